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
from typing import Any
from urllib.parse import urlsplit

import requests
from requests.auth import AuthBase, HTTPDigestAuth

from ..errors import ComarcaError, notices

_FORM = "application/x-www-form-urlencoded; charset=UTF-8"
_UNKNOWN_AUTHORITY = (2, 18, 19, 20, 21)  # OpenSSL's codes for it
_TO_CONNECT, LONG, SHORT = 20, 3600, 30  # seconds; moving a large graph takes long
_FIRST_WORD, _NEXT_WORD = 10, 30  # seconds of waiting, after which the user is told


def checked_url(url: str) -> str:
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
    return response.headers.get("Content-Type", "").partition(";")[0].strip().lower()


class _FromEnvironment(AuthBase):
    """A token or Basic login, or none. Without it, requests would look in .netrc."""

    def __init__(self) -> None:
        self.user, self.password = os.environ.get("COMARCA_USER", ""), os.environ.get("COMARCA_PASSWORD", "")
        self._token = os.environ.get("COMARCA_TOKEN", "").strip()
        if not re.fullmatch("[!-~]*", self._token):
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
    answered, start = threading.Event(), time.monotonic()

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


def _cause(error: BaseException) -> str:
    """The system's own words, which requests wraps several times."""
    while inner := error.__cause__ or error.__context__:
        error = inner
    if isinstance(error, ssl.SSLCertVerificationError) and error.verify_code in _UNKNOWN_AUTHORITY:
        return (
            "its certificate comes from a certificate authority that is not known here; set the variable "
            "REQUESTS_CA_BUNDLE to a PEM file with that authority's certificate"
        )
    return str(getattr(error, "strerror", None) or error)


class Client:
    def __init__(self) -> None:
        self._login = _FromEnvironment()
        self._digest = HTTPDigestAuth(self._login.user, self._login.password) if self._login.user else None
        self._wants_digest = False

    def ask(self, method: str, url: str, *, purpose: str, seconds: float = LONG, **details: Any) -> requests.Response:
        """Whatever its status. A redirect is not followed, since it could carry the credentials elsewhere."""
        address = url.partition("?")[0]
        host = urlsplit(url).hostname or ""
        if is_loopback_name(host):  # a proxy would take it for its own machine
            details["proxies"] = {"no_proxy": host}
        if isinstance(details.get("data"), list | dict):  # without the charset, Tomcat reads a form as Latin-1
            details["headers"] = {"Content-Type": _FORM, **details.get("headers", {})}

        def attempt(auth: AuthBase) -> requests.Response:
            timeout = (_TO_CONNECT, seconds)
            return requests.request(method, url, auth=auth, timeout=timeout, allow_redirects=False, **details)

        # Virtuoso's "-auth" addresses take Digest, and need never see the password. To Basic they give no challenge.
        logins: list[AuthBase] = [self._login]
        if self._digest:
            logins.insert(0 if self._wants_digest or address.endswith("-auth") else 1, self._digest)
        try:
            with _telling_of_the_wait(address, purpose):
                for login in logins:
                    if (response := attempt(login)).status_code != 401:
                        self._wants_digest = login is self._digest
                        break
        except (OSError, ValueError) as error:
            raise ComarcaError(f"{address}: no answer from the server: {_cause(error)}") from None
        return response

    def send(self, method: str, url: str, **details: Any) -> requests.Response:
        """Raises unless it succeeds."""
        response = self.ask(method, url, **details)
        if (status := response.status_code) < 300:
            return response
        said = " ".join(response.content[:300].decode(errors="replace").split())
        if status in (401, 403):
            said += " (set COMARCA_USER and COMARCA_PASSWORD, or COMARCA_TOKEN)"
        elif status < 400:
            said = f"it redirects to {response.headers.get('Location')}; give that address"
        raise ComarcaError(f"{url.partition('?')[0]}: the server answered {status} {response.reason}: {said}")
