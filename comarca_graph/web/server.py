"""The web application, and the server that runs it."""

import socket
from contextlib import ExitStack, closing
from pathlib import Path
from urllib.parse import urlsplit

import waitress
from flask import Flask, Response, abort, g, render_template, request
from werkzeug.exceptions import HTTPException

from ..display.language import Language, offered
from ..errors import ComarcaError, notices
from ..jobs.serve import store_to_serve
from ..jobs.source import Source
from ..reports.templates import ASSETS
from ..sparql.client import is_loopback_name
from .endpoint import endpoint
from .imprint import Imprint, read_imprint
from .pages import pages
from .pages.common import language
from .queries import ADMITTED, WORKERS, Failure
from .reconciliation import reconciliation
from .site import Site

MAX_REQUEST = 200_000  # bytes
_PAGE_THREADS = 4
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
        "form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        raise ComarcaError(f"cannot listen on {host}, port {port}: {error}; try another --port or --host") from None


def is_loopback(listener: socket.socket) -> bool:
    return is_loopback_name(listener.getsockname()[0])


def create_app(site: Site, *, loopback: bool, imprint: Imprint | None = None) -> Flask:
    app = Flask(__name__, static_folder=ASSETS, static_url_path="/assets")
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST
    app.url_map.merge_slashes = False
    for code in offered():
        Language.named(code)  # a faulty catalogue is named now
    app.jinja_env.add_extension("jinja2.ext.i18n")
    app.jinja_env.install_gettext_callables(  # type: ignore[attr-defined]
        lambda message: language().gettext(message), lambda *forms: language().ngettext(*forms), newstyle=True
    )
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.register_blueprint(endpoint)
    app.register_blueprint(pages)
    app.register_blueprint(reconciliation)

    @app.before_request
    def admit() -> None:
        # A page elsewhere can point its own name at 127.0.0.1, and would then read what is private.
        if loopback and not is_loopback_name(_host_name()):
            abort(Response("This server answers only to localhost.\n", 403, mimetype="text/plain"))
        g.site, g.held, g.imprint = site, ExitStack(), imprint or Imprint()
        g.store = g.held.enter_context(site.store())

    @app.teardown_request
    def release(_: BaseException | None) -> None:
        if "held" in g:
            g.held.close()

    @app.after_request
    def protect(response: Response) -> Response:
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        if site.public:  # else any page that an editor visits could read what is private
            response.headers["Access-Control-Allow-Origin"] = "*"
            response.headers.setdefault("Access-Control-Allow-Headers", "Accept, Content-Type")
        if "language" in g:
            response.vary.add("Accept-Language")
        return response

    @app.errorhandler(Failure)
    def failed(failure: Failure) -> Response:
        return Response(f"{failure.message}\n", failure.status, mimetype="text/plain")

    @app.errorhandler(404)
    def not_found(error: HTTPException) -> tuple[str, int]:
        return render_template("missing.html", message=error.description if request.url_rule else ""), 404

    return app


def _host_name() -> str:
    try:
        return urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
    except ValueError:
        return ""


def run(
    source: Source,
    *,
    host: str,
    port: int,
    timeout: float,
    base_iri: str | None,
    infer: bool,
    public: bool,
    partial: bool,
    site: Path | None,
) -> None:
    imprint = read_imprint(site)
    with listen(host, port) as listener:
        loopback = is_loopback(listener)
        public = public or not loopback
        workers = WORKERS if source.is_jobs_default else min(source.jobs, WORKERS)
        with (
            store_to_serve(source, base_iri=base_iri, infer=infer, public=public) as store,
            closing(
                Site(store, public=public, seconds=timeout, jobs=source.jobs, workers=workers, partial=partial)
            ) as served,
        ):
            server = waitress.create_server(
                create_app(served, loopback=loopback, imprint=imprint),
                sockets=[listener],
                threads=ADMITTED + _PAGE_THREADS,
                ident="comarca",
                max_request_body_size=MAX_REQUEST,
                max_request_header_size=MAX_REQUEST,
            )
            address = _address(listener)
            remark = ", public data only" if public else ""
            notices.warning(f"serving {address} (SPARQL at {address}sparql){remark}; Ctrl-C stops it")
            server.run()


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
