"""`publish` and `query --endpoint`, against Oxigraph's own server on loopback."""

import threading
import urllib.request
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest
import requests
from cases import CONOR_EXAMPLE, FAULTS_EXAMPLE, SGC_EXAMPLE
from servers import running_oxigraph

import comarca_graph
from comarca_graph.sparql import client, cookbook, uploading

COUNT = "SELECT (COUNT(*) AS ?n) { ?r a cm:Record }"


@pytest.fixture
def oxigraph():
    with running_oxigraph() as url:
        yield url


@pytest.fixture
def answer(comarca, oxigraph):
    return lambda *options: comarca(
        "query", "--endpoint", f"{oxigraph}/query", "--format", "csv", *options
    ).out.split()[1:]


@pytest.fixture
def gate(oxigraph):
    """A proxy before Oxigraph that notes what passes, and can be told to fail or to redirect an upload."""

    class Gate(BaseHTTPRequestHandler):
        seen, uploads_allowed, refusal, loses = [], 1000, 500, ""

        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"] or 0))
            path = self.path.replace("/odd", "/store")
            Gate.seen.append((path, self.headers["Authorization"]))
            Gate.uploads_allowed -= path.startswith("/store")
            status, kind, answer = Gate.refusal, "text/plain", b""
            if Gate.loses and Gate.loses in f"{self.command} {path} {body[:200]}":
                status = 200
            elif Gate.uploads_allowed >= 0 or not path.startswith("/store"):
                headers = {name: self.headers[name] for name in ("Content-Type", "Accept")}
                response = requests.request(self.command, oxigraph + path, data=body, headers=headers)
                status, kind, answer = response.status_code, response.headers.get("Content-Type"), response.content
            self.send_response(status)
            self.send_header("Content-Type", kind)
            self.send_header("Location", f"{Gate.url}/elsewhere")
            self.end_headers()
            self.wfile.write(answer)

        do_PUT = do_GET = do_POST

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Gate) as server:
        Gate.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield Gate
        server.shutdown()


@pytest.mark.slow
def test_the_cookbook_gives_the_same_answers_there(comarca, oxigraph, example_store):
    assert comarca("publish", example_store, "--to", f"{oxigraph}/store").status == 0
    for name in cookbook.recipes():
        assert comarca("query", "--endpoint", f"{oxigraph}/query", "-n", name) == comarca(
            "query", example_store, "-n", name
        ), name
    for query in ("ASK { ?a cm:spouse ?b }", "CONSTRUCT WHERE { ?a cm:spouse ?b }"):
        assert comarca("query", "--endpoint", f"{oxigraph}/query", "-q", query) == comarca(
            "query", example_store, "-q", query
        )


def test_publishing_again_replaces_that_database_alone(comarca, oxigraph, answer):
    comarca("publish", SGC_EXAMPLE, CONOR_EXAMPLE, "--to", f"{oxigraph}/store")
    comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/store")
    assert answer("-q", COUNT) == ["41"]


def test_from_python(oxigraph):
    published = comarca_graph.publish(CONOR_EXAMPLE, f"{oxigraph}/store", public=True)
    assert "https://example.org/conor" in published.graphs and repr(published) == "<Published 3 graphs>"
    assert [int(row.n) for row in comarca_graph.query(text=COUNT, endpoint=f"{oxigraph}/query")] == [27]


def test_the_thesaurus_goes_beside_the_records(comarca, oxigraph, answer):
    to = ["--to", f"{oxigraph}/store"]
    comarca("publish", FAULTS_EXAMPLE, *to, "--layers", "meaning")
    assert (
        "published <https://example.org/sgc/>\n" in comarca("publish", SGC_EXAMPLE, *to, "--skos", "--release", "7").err
    )
    size = answer("-q", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "--graph", "https://example.org/sgc/")
    codes = answer("-q", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "--graph", "urn:empty")
    assert int(size[0]) - int(codes[0]) == len(comarca_graph.skos(SGC_EXAMPLE, release="7"))
    assert answer("-q", COUNT) == ["14"] and answer("-q", "SELECT ?f { ?r cm:field ?f }") == []
    assert "give --skos too" in comarca("publish", SGC_EXAMPLE, *to, "--release", "7").err


def test_a_graph_of_ones_own_and_public_data(comarca, oxigraph, answer):
    comarca("publish", CONOR_EXAMPLE, "--to", f"{oxigraph}/store", "--graph", "urn:mine", "--public")
    assert answer("-q", COUNT) == ["0"] and answer("-q", COUNT, "--graph", "urn:mine") == ["27"]
    assert answer("-q", "SELECT ?r { ?r cm:f830 [] }", "--graph", "urn:mine") == []


@pytest.mark.parametrize("refusal", [500, 302])
def test_a_failed_upload_leaves_the_earlier_graph(comarca, oxigraph, gate, answer, monkeypatch, refusal):
    comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/store")
    monkeypatch.setattr(uploading, "_BATCH", 1000)
    gate.uploads_allowed, gate.refusal = 2, refusal
    outcome = comarca("publish", SGC_EXAMPLE, CONOR_EXAMPLE, "--to", f"{gate.url}/store")
    assert outcome.status == 2 and str(refusal) in outcome.err
    assert answer("-q", COUNT) == ["14"] and not any("elsewhere" in path for path, _ in gate.seen)
    graphs = urllib.request.urlopen(f"{oxigraph}/query?query=SELECT+*+%7BGRAPH+%3Fg+%7B%7D%7D").read().decode()
    assert "example.org/sgc" in graphs and "staging" not in graphs


def test_batches_add_up_to_the_whole(comarca, gate, answer, monkeypatch):
    monkeypatch.setattr(uploading, "_BATCH", 1000)
    assert comarca("publish", SGC_EXAMPLE, FAULTS_EXAMPLE, "--to", f"{gate.url}/store").status == 0
    assert answer("-q", COUNT) == ["132"] and sum(path.startswith("/store") for path, _ in gate.seen) == 6


def test_a_partial_read_is_not_published(comarca, oxigraph, answer, file):
    comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/store")
    outcome = comarca("publish", file(SGC_EXAMPLE.read_bytes()[:50_000]), "--to", f"{oxigraph}/store")
    assert outcome.status == 2 and "nothing was published" in outcome.err and answer("-q", COUNT) == ["14"]


@pytest.mark.parametrize(
    ("variables", "header"),
    [
        ({"COMARCA_USER": "ana", "COMARCA_PASSWORD": "č"}, "Basic YW5hOsSN"),
        ({"COMARCA_TOKEN": "abc"}, "Bearer abc"),
    ],
)
def test_credentials_come_from_the_environment(comarca, gate, monkeypatch, variables, header):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert comarca("publish", FAULTS_EXAMPLE, "--to", f"{gate.url}/store").status == 0
    assert {authorization for _, authorization in gate.seen} == {header}


def test_faulty_addresses_and_queries(comarca, oxigraph):
    with_password = comarca("publish", FAULTS_EXAMPLE, "--to", oxigraph.replace("//", "//ana:secret@"))
    assert "COMARCA_USER" in with_password.err and "secret" not in with_password.err
    assert "no http" in comarca("query", "--endpoint", "file:///x", "-q", COUNT).err
    assert "--update-url" in comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/nothing").err
    assert "400" in comarca("query", "--endpoint", f"{oxigraph}/query", "-q", "SELECT {").err


def graphs_of(oxigraph):
    return {
        str(row.g)
        for row in comarca_graph.query(
            text="SELECT ?g { GRAPH ?g {} }", endpoint=f"{oxigraph}/query", base_iri="urn:x:"
        )
    }


@pytest.mark.parametrize(
    ("lost", "said"),
    [
        ("PUT /store", "took a trial triple, which then was not in the store"),
        ("update=MOVE", "did not move a trial graph"),
        ("POST /store", "nothing was published"),
        ("%3A0%3E+TO", "THAT GRAPH IS NOT WHOLE"),
    ],
)
@pytest.mark.slow
def test_a_server_that_says_yes_and_does_nothing(comarca, oxigraph, gate, answer, monkeypatch, lost, said):
    comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/store")
    monkeypatch.setattr(uploading, "_BATCH", 1000)
    gate.loses = lost
    outcome = comarca("publish", SGC_EXAMPLE, FAULTS_EXAMPLE, "--to", f"{gate.url}/store")
    assert outcome.status == 2 and said in outcome.err and "published <" not in outcome.err
    assert answer("-q", COUNT) == ["14"] and not any("staging" in graph for graph in graphs_of(oxigraph))


def test_what_a_killed_run_has_left_is_cleared(comarca, oxigraph):
    left = "INSERT DATA { GRAPH <urn:comarca:staging:0a1b:0> { <a:a> <a:a> 1 } GRAPH <urn:theirs> { <a:a> <a:a> 1 } }"
    requests.post(f"{oxigraph}/update", {"update": left})
    assert "an earlier run" in comarca("publish", FAULTS_EXAMPLE, "--infer", "--to", f"{oxigraph}/store").err
    assert {graph for graph in graphs_of(oxigraph) if graph.startswith("urn:")} == {"urn:theirs"}


def test_addresses_of_no_known_kind_are_read_back_too(comarca, gate, answer):
    outcome = comarca("publish", FAULTS_EXAMPLE, "--to", f"{gate.url}/odd", "--update-url", f"{gate.url}/update")
    assert outcome.status == 0 and "cannot be listed" in outcome.err and answer("-q", COUNT) == ["14"]


def test_a_wait_is_told_of_and_a_cut_answer_is_no_success(comarca, monkeypatch):
    told = threading.Event()
    monkeypatch.setattr(client, "_FIRST_WORD", 0)
    monkeypatch.setattr(client, "notices", SimpleNamespace(warning=lambda text: "still waiting" in text and told.set()))

    class Slow(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            told.wait(60)
            self.send_response(200)
            self.send_header("Content-Type", "application/sparql-results+json")
            self.send_header("X-SQL-State", "S1TAT")
            self.end_headers()
            self.wfile.write(b'{"head": {"vars": ["n"]}, "results": {"bindings": []}}')

    with HTTPServer(("127.0.0.1", 0), Slow) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        outcome = comarca(
            "query", "--endpoint", f"http://127.0.0.1:{server.server_port}/", "--graph", "urn:g", "-q", COUNT
        )
        server.shutdown()
    assert told.is_set() and outcome.status == 1 and "NOT WHOLE: the server stopped early (S1TAT" in outcome.err


def test_a_prefix_in_a_comment_is_no_declaration(comarca, oxigraph, answer):
    comarca("publish", FAULTS_EXAMPLE, "--to", f"{oxigraph}/store")
    assert answer("-q", f"# PREFIX cm: <urn:old#> and CONSTRUCT\n{COUNT}") == ["14"]
