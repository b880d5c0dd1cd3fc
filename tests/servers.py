"""Servers as processes on loopback: our own, Oxigraph, Virtuoso and OpenRefine."""

import http.client
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sysconfig
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

import psutil
from cases import COMMAND, started

SCRIPT = "<script>document.title='x'</script><img src=x>"


class Server:
    def __init__(self, port, process_id=None):
        self.process_id = process_id
        self.port, self.url = port, f"http://127.0.0.1:{port}"

    def ask(self, path, method="GET", body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
        response = connection.getresponse()
        return response.status, response.headers.get_content_type(), response.read().decode()

    def deleted_files_held(self):
        """The files of a store that it or a worker still has open, although they are gone. Only Linux tells."""
        held = []
        for process in [psutil.Process(self.process_id), *psutil.Process(self.process_id).children(recursive=True)]:
            for descriptor in Path(f"/proc/{process.pid}/fd").glob("*"):
                with suppress(OSError):
                    held.append(str(descriptor.readlink()))
        return [name for name in held if "/data-" in name and name.endswith("(deleted)")]

    def sparql(self, query, **headers):
        return self.ask(f"/sparql?{urlencode({'query': query})}", **headers)


@contextmanager
def serving(*arguments, command=COMMAND, cwd=None):
    with started(
        [*command, "serve", "--port", "0", *map(str, arguments)], stderr=subprocess.PIPE, text=True, cwd=cwd
    ) as process:
        try:
            port = next(
                found.group(1) for line in process.stderr if (found := re.search(r"http://127.0.0.1:(\d+)/", line))
            )
            yield Server(int(port), process.pid)
        finally:
            process.terminate()
        assert "Traceback" not in process.stderr.read()


def free_ports(count):
    listeners = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports


@contextmanager
def _running(command, port, **options):
    with started(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options) as process:
        try:
            while True:
                assert process.poll() is None, f"{command[0]} did not start"
                with suppress(OSError, http.client.HTTPException):
                    if Server(port).sparql("ASK {}")[0] in (200, 404):
                        break
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def running_oxigraph():
    (port,) = free_ports(1)
    program = shutil.which("oxigraph", path=sysconfig.get_path("scripts"))
    return _running([program, "serve", "--bind", f"127.0.0.1:{port}"], port)


def running_virtuoso(folder, *, most_rows):
    """Its login is dba, dba."""
    sql_port, port = free_ports(2)
    settings = [
        "[Database]",
        "DatabaseFile = store.db",
        "[Parameters]",
        f"ServerPort = 127.0.0.1:{sql_port}",
        "DisableUnixSocket = 1",
        "CaseMode = 2",
        "NumberOfBuffers = 10000",
        "[HTTPServer]",
        f"ServerPort = 127.0.0.1:{port}",
        "ServerThreads = 4",
        "Charset = UTF-8",
        "[SPARQL]",
        f"ResultSetMaxRows = {most_rows}",
    ]
    (folder / "virtuoso.ini").write_text("\n".join(settings) + "\n")
    return _running(["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"], port, cwd=folder)


class OpenRefine(Server):
    """It is driven by the commands that its pages send. No page is opened, since they would call Wikidata."""

    def get(self, command, **values):
        return json.loads(self.ask(f"/command/core/{command}?{urlencode(values)}")[2])

    def _address(self, command, **values):
        return f"/command/core/{command}?{urlencode(values | {'csrf_token': self.get('get-csrf-token')['token']})}"

    def new_project(self, table):
        """Takes a table as CSV, and returns the project's ID."""
        part = 'Content-Disposition: form-data; name="project-file"; filename="table.csv"'
        body = f"--cut\r\n{part}\r\n\r\n{table}\r\n--cut--\r\n".encode()
        options = json.dumps({"encoding": "UTF-8", "separator": ","})
        address = self._address("create-project-from-upload", options=options)
        self.ask(address, "POST", body, Content_Type="multipart/form-data; boundary=cut")
        (project,) = self.get("get-all-project-metadata")["projects"]
        return project

    def run(self, command, project, **form):
        """Starts an operation on all rows, and waits for its end."""
        body = urlencode(form | {"engine": json.dumps({"facets": [], "mode": "row-based"})})
        kind = "application/x-www-form-urlencoded; charset=UTF-8"
        answer = json.loads(self.ask(self._address(command, project=project), "POST", body, Content_Type=kind)[2])
        assert answer["code"] in ("ok", "pending"), answer
        while self.get("get-processes", project=project)["processes"]:
            time.sleep(0.1)


@contextmanager
def running_openrefine(folder):
    (port,) = free_ports(1)
    command = ["openrefine", "-i", "127.0.0.1", "-p", str(port), "-d", folder]
    command += ["-x", "refine.display.new.version.notice=false"]
    environment = os.environ | {"HOME": str(folder), "JAVA_OPTIONS": "-Drefine.headless=true"}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with started(command, env=environment, start_new_session=True, **quiet) as process:
        try:
            refine = OpenRefine(port)
            while True:
                assert process.poll() is None, "OpenRefine did not start"
                with suppress(OSError, ValueError, http.client.HTTPException):
                    refine.get("get-version")
                    break
                time.sleep(0.2)
            yield refine
        finally:
            os.killpg(process.pid, signal.SIGKILL)  # Java is the script's child
