"""What our requests are like, as a small server on loopback sees them."""

import shutil
import ssl
import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest


class Endpoint(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.content_types.append(self.headers["Content-Type"])
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(200)
        self.send_header("Content-Type", "application/sparql-results+json")
        self.end_headers()
        self.wfile.write(b'{"head": {}, "boolean": true}')

    def log_message(self, *_):
        pass


@contextmanager
def listening(context=None):
    with HTTPServer(("127.0.0.1", 0), Endpoint) as server:
        server.content_types = []
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def test_a_form_names_its_charset_and_loopback_never_goes_to_a_proxy(comarca, monkeypatch):
    with listening() as server, listening() as proxy:
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("http_proxy", f"http://127.0.0.1:{proxy.server_port}")
        assert comarca("query", "--endpoint", f"http://127.0.0.1:{server.server_port}/", "-q", "ASK {}").out == "true\n"
    assert set(server.content_types) == {"application/x-www-form-urlencoded; charset=UTF-8"}
    assert proxy.content_types == []


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")
def test_an_unknown_certificate_authority_is_named_with_its_cure(comarca, tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    options = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *options.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    with listening(context) as server:
        query = ["query", "--endpoint", f"https://127.0.0.1:{server.server_port}/", "-q", "ASK {}"]
        assert "REQUESTS_CA_BUNDLE" in comarca(*query).err
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
        assert comarca(*query).out == "true\n"
