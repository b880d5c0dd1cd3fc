"""HTTP requests to another triple store, with the credentials from the environment."""

import base64
import ipaddress
import os
import re
import ssl
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

import requests
from requests.auth import AuthBase, HTTPDigestAuth

from ..errors import ComarcaError, notices

_FORM = "application/x-www-form-urlencoded; charset=UTF-8"
_UNKNOWN_AUTHORITY = (2, 18, 19, 20, 21)  # OpenSSL's codes for a certificate authority that it does not know
_VISIBLE_ASCII = re.compile("[!-~]*")
_MOST_QUOTED = 300  # bytes of a server's refusal
# Time limits, in seconds.
_TO_CONNECT = 20
SHORT = 30
LONG = 3600  # moving a large graph takes long
# Seconds of waiting, after which the user is told for the first time, and then again.
_FIRST_WORD = 10
_NEXT_WORD = 30


def checked_url(url: str) -> str:
    """Returns the address, or raises ComarcaError if it holds credentials or is no http or https address."""
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if parts.username or parts.password:
        raise ComarcaError("the address holds credentials; put them in COMARCA_USER and COMARCA_PASSWORD instead")
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise ComarcaError(f'"{url}" is no http or https address')
    return url


def is_loopback_name(host: str) -> bool:
    """Tells whether a host's name or address means this very machine."""
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def media_type(response: requests.Response) -> str:
    """Returns a response's Content-Type in lower case, without parameters such as the charset."""
    content_type = response.headers.get("Content-Type", "")
    return content_type.partition(";")[0].strip().lower()


def is_from_virtuoso(response: requests.Response) -> bool:
    return response.headers.get("Server", "").startswith("Virtuoso")


class _FromEnvironment(AuthBase):
    """The login in the environment: a token, a Basic login, or none. Without it, requests would look in .netrc."""

    def __init__(self) -> None:
        self.user = os.environ.get("COMARCA_USER", "")
        self.password = os.environ.get("COMARCA_PASSWORD", "")
        self._token = os.environ.get("COMARCA_TOKEN", "").strip()
        if not _VISIBLE_ASCII.fullmatch(self._token):
            raise ComarcaError("COMARCA_TOKEN holds characters that no token has")

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        if self._token:
            request.headers["Authorization"] = f"Bearer {self._token}"
        elif self.user:
            pair = base64.b64encode(f"{self.user}:{self.password}".encode()).decode()
            request.headers["Authorization"] = f"Basic {pair}"
        return request


@contextmanager
def _telling_of_the_wait(address: str, purpose: str) -> Iterator[None]:
    """Tells the user now and then that a server has not answered yet, for as long as the `with` block runs."""
    answered = threading.Event()
    start = time.monotonic()

    def tell() -> None:
        pause = _FIRST_WORD
        while not answered.wait(pause):
            notices.warning(f"{address}: still waiting for it to {purpose}, after {time.monotonic() - start:.0f} s")
            pause = _NEXT_WORD

    threading.Thread(target=tell, daemon=True).start()
    try:
        yield
    finally:
        answered.set()


def _innermost(error: BaseException) -> BaseException:
    while True:
        inner = error.__cause__ or error.__context__
        if not inner:
            return error
        error = inner


def _cause(error: BaseException) -> str:
    """Returns why a request has failed, in the system's own words, which requests wraps several times."""
    error = _innermost(error)
    if isinstance(error, ssl.SSLCertVerificationError) and error.verify_code in _UNKNOWN_AUTHORITY:
        return (
            "its certificate comes from a certificate authority that is not known here; set the variable "
            "REQUESTS_CA_BUNDLE to a PEM file with that authority's certificate"
        )
    return str(getattr(error, "strerror", None) or error)


class Client:
    """Makes requests to one server, and remembers which kind of login it takes."""

    def __init__(self) -> None:
        self._login = _FromEnvironment()
        self._digest = HTTPDigestAuth(self._login.user, self._login.password) if self._login.user else None
        self._wants_digest = False

    def ask(self, method: str, url: str, *, purpose: str, seconds: float = LONG, **details: Any) -> requests.Response:
        """Makes a request and returns the response, whatever its status. `purpose` ends "waiting for it to ...".

        A redirect is not followed, since it could carry the credentials elsewhere.
        """
        address = url.partition("?")[0]
        host = urlsplit(url).hostname or ""
        if is_loopback_name(host):  # a proxy would take it for its own machine
            details["proxies"] = {"no_proxy": host}
        if isinstance(details.get("data"), list | dict):  # without the charset, Tomcat reads a form as Latin-1
            details["headers"] = {"Content-Type": _FORM, **details.get("headers", {})}
        timeout = (_TO_CONNECT, seconds)
        try:
            with _telling_of_the_wait(address, purpose):
                for login in self._logins_to_try(address):
                    response = requests.request(
                        method, url, auth=login, timeout=timeout, allow_redirects=False, **details
                    )
                    if response.status_code != HTTPStatus.UNAUTHORIZED:
                        self._wants_digest = login is self._digest
                        break
        except (OSError, ValueError) as error:
            raise ComarcaError(f"{address}: no answer from the server: {_cause(error)}") from None
        return response

    def _logins_to_try(self, address: str) -> list[AuthBase]:
        if not self._digest:
            return [self._login]
        # Virtuoso's "-auth" addresses take Digest, and need never see the password. To Basic they give no challenge.
        if self._wants_digest or address.endswith("-auth"):
            return [self._digest, self._login]
        return [self._login, self._digest]

    def send(self, method: str, url: str, **details: Any) -> requests.Response:
        """Makes a request as `ask` does, but raises ComarcaError unless it succeeds."""
        response = self.ask(method, url, **details)
        status = response.status_code
        if status < HTTPStatus.MULTIPLE_CHOICES:  # the first status that is no success
            return response
        body = response.content[:_MOST_QUOTED].decode(errors="replace")
        reason = " ".join(body.split())
        if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
            reason += " (set COMARCA_USER and COMARCA_PASSWORD, or COMARCA_TOKEN)"
        elif status < HTTPStatus.BAD_REQUEST:
            reason = f"it redirects to {response.headers.get('Location')}; give that address"
        address = url.partition("?")[0]
        raise ComarcaError(f"{address}: the server answered {status} {response.reason}: {reason}")
