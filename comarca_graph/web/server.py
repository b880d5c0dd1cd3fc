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
from .pages.visit import language
from .queries import HttpFailure
from .query_pool import ADMITTED, WORKERS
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
    """Returns a socket that listens on this host and port."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        raise ComarcaError(f"cannot listen on {host}, port {port}: {error}; try another --port or --host") from None


def is_loopback(listener: socket.socket) -> bool:
    """Tells whether only this machine can reach the socket."""
    return is_loopback_name(listener.getsockname()[0])


def _set_up_templates(app: Flask) -> None:
    """Makes the templates translate their texts into each visitor's language."""
    for code in offered():
        Language.named(code)  # so that a faulty gettext catalogue is reported at the start

    def gettext(message: str) -> str:
        return language().gettext(message)

    def ngettext(singular: str, plural: str, count: int) -> str:
        return language().ngettext(singular, plural, count)

    app.jinja_env.add_extension("jinja2.ext.i18n")
    app.jinja_env.install_gettext_callables(gettext, ngettext, newstyle=True)  # type: ignore[attr-defined]
    app.jinja_env.trim_blocks = True
    app.jinja_env.lstrip_blocks = True


def create_app(site: Site, *, loopback: bool, imprint: Imprint | None = None) -> Flask:
    """Returns the application that serves a site. With `loopback`, it answers only requests made to localhost."""
    app = Flask(__name__, static_folder=ASSETS, static_url_path="/assets")
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST
    app.url_map.merge_slashes = False
    _set_up_templates(app)
    app.register_blueprint(endpoint)
    app.register_blueprint(pages)
    app.register_blueprint(reconciliation)

    @app.before_request
    def admit() -> None:
        # A page elsewhere can point its own name at 127.0.0.1, and would then read what is private.
        if loopback and not is_loopback_name(_host_name()):
            abort(Response("This server answers only to localhost.\n", 403, mimetype="text/plain"))
        g.site = site
        g.imprint = imprint or Imprint()
        g.held = ExitStack()  # keeps the store's generation open until the request has ended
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

    @app.errorhandler(HttpFailure)
    def failed(failure: HttpFailure) -> Response:
        return Response(f"{failure.message}\n", failure.status, mimetype="text/plain")

    @app.errorhandler(404)
    def not_found(error: HTTPException) -> tuple[str, int]:
        # One of our routes says what it misses. An address that fits no route gets the page's own words.
        message = error.description if request.url_rule else ""
        return render_template("missing.html", message=message), 404

    return app


def _host_name() -> str:
    """Returns the name in the request's Host header, or "" if that is missing or malformed."""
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
    """Serves the records until it is stopped. A server that other machines can reach gives only public data."""
    imprint = read_imprint(site)
    with listen(host, port) as listener:
        loopback = is_loopback(listener)
        public = public or not loopback
        workers = WORKERS if source.is_jobs_default else min(source.jobs, WORKERS)
        with store_to_serve(source, base_iri=base_iri, infer=infer, public=public) as store:
            served = Site(store, public=public, seconds=timeout, jobs=source.jobs, workers=workers, partial=partial)
            with closing(served):
                served.pool.start_a_worker()
                app = create_app(served, loopback=loopback, imprint=imprint)
                _serve(app, listener, public=public)


def _serve(app: Flask, listener: socket.socket, *, public: bool) -> None:
    """Says where the server listens, and answers requests until it is stopped."""
    server = waitress.create_server(
        app,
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
    if ":" in host:  # an IPv6 address
        host = f"[{host}]"
    return f"http://{host}:{port}/"
