"""`serve`, as a process of its own on loopback."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import quote, urlencode

import pytest
import rdflib
from cases import CM, COMMAND, FAULTS_EXAMPLE, SGC, SGC_EXAMPLE, person, topic
from servers import serving
from SPARQLWrapper import GET, JSON, POST, POSTDIRECTLY, URLENCODED, SPARQLWrapper

from comarca_graph.web import server as web

PUST = 'SELECT ?id { ?r cm:heading "Pust" ; cm:id ?id }'
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


@pytest.mark.parametrize(("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)])
def test_a_real_client(server, method, encoding):
    client = SPARQLWrapper(f"{server.url}/sparql", returnFormat=JSON)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery('SELECT ?id { ?r cm:heading "Človeška ribica" ; cm:id ?id }')
    assert client.queryAndConvert()["results"]["bindings"] == [{"id": {"type": "literal", "value": "1047"}}]


@pytest.mark.parametrize(
    ("accept", "query", "kind", "holds"),
    [
        ("*/*", PUST, "application/sparql-results+json", '"1070"'),
        (
            "text/csv;q=0.9, application/sparql-results+xml",
            PUST,
            "application/sparql-results+xml",
            "<literal>1070<",
        ),
        ("text/csv", PUST, "text/csv", "id\r\n1070"),
        ("text/tab-separated-values", PUST, "text/tab-separated-values", '?id\n"1070"'),
        ("application/json", "ASK {}", "application/json", "true"),
        ("*/*", f"DESCRIBE <{SGC['1070']}>", "text/turtle", '"Pust"'),
        ("application/ld+json", f"DESCRIBE <{SGC['1070']}>", "application/ld+json", '"Pust"'),
        ("application/rdf+xml", f"DESCRIBE <{SGC['1070']}>", "application/rdf+xml", ">Pust<"),
        ("text/csv; charset=utf-8", PUST, "text/csv", "1070"),
        (
            "text/csv;q=0.1, application/sparql-results+xml; charset=UTF-8",
            PUST,
            "application/sparql-results+xml",
            "1070",
        ),
        ("image/png", PUST, "text/plain", "can be had as"),
    ],
)
def test_content_negotiation(server, accept, query, kind, holds):
    status, found, text = server.sparql(query, Accept=accept)
    assert (status, found) == (406 if kind == "text/plain" else 200, kind) and holds in text


def test_the_protocols_dataset_is_honoured(server):
    query = urlencode({"query": "ASK { cm:spouse rdfs:label [] }"})
    assert "false" in server.ask(f"/sparql?{query}")[2]
    assert "true" in server.ask(f"/sparql?{query}&default-graph-uri={quote(str(CM).rstrip('#'))}")[2]


def test_an_empty_dataset_parameter_counts_as_none(server):
    assert "1070" in server.ask(f"/sparql?{urlencode({'query': PUST})}&default-graph-uri=&named-graph-uri=")[2]


@pytest.mark.parametrize("accept", ["*/*", "application/rdf+xml", "application/ld+json"])
def test_a_bare_get_describes_the_service(server, accept):
    status, kind, text = server.ask("/sparql", Accept=accept)
    sd = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
    endpoints = list(rdflib.Graph().parse(data=text, format=kind).objects(None, sd.endpoint))
    assert (status, endpoints) == (200, [rdflib.URIRef(f"{server.url}/sparql")])
    assert server.ask("/sparql", Accept="text/html,application/xml;q=0.9,*/*;q=0.8")[0] == 302


@pytest.mark.parametrize("public", [True, False])
@pytest.mark.slow
def test_only_a_public_server_lets_other_origins_read(web_client, public):
    client = web_client(FAULTS_EXAMPLE, public=public)
    for response in (client.options("/sparql"), client.get("/sparql?query=ASK{}"), client.get("/sparql?query=x")):
        assert response.headers.get("Access-Control-Allow-Origin") == ("*" if public else None)
        assert ("Content-Type" in response.headers.get("Access-Control-Allow-Headers", "")) == public


@pytest.mark.slow
def test_a_program_is_told_that_the_record_layer_is_missing(web_client):
    client = web_client(FAULTS_EXAMPLE)
    assert "--layers meaning" in client.get("/sparql?query=ASK{[] cm:f250 []}").headers["Comarca-Notice"]
    assert "Comarca-Notice" not in client.get("/sparql?query=ASK{[] cm:id []}").headers


def test_faulty_requests(server):
    assert (
        server.sparql("SELECT {")[0] == server.ask("/sparql?query=ASK%7B%7D&query=ASK%7B%7D")[0] == 400
        and "line 1, column" in server.sparql("SELECT {")[2]
    )
    assert server.ask("/sparql", "POST", "x", Content_Type="text/plain")[0] == 415
    assert (
        server.ask(
            "/sparql",
            "POST",
            Content_Type="application/sparql-query",
            Content_Length=str(web.MAX_REQUEST + 1),
        )[0]
        == 413
    )
    assert (
        server.ask("/sparql", "POST", "ASK " + "{" * 90_000 + "}" * 90_000, Content_Type="application/sparql-query")[0]
        == 400
    )
    assert server.sparql(PUST)[0] == 200


def test_the_size_of_a_result_is_limited(server):
    status, _, text = server.sparql(f'SELECT ("{"x" * 5000}" AS ?x) {{ ?s ?p ?o . ?r cm:spouse [] }}')
    assert status == 413 and "larger than" in text


def test_updates_are_refused(server):
    update = "DELETE WHERE { ?s ?p ?o }"
    assert server.ask("/sparql", "POST", update, Content_Type="application/sparql-update")[0] == 403
    assert (
        server.ask("/sparql", "POST", urlencode({"update": update}), Content_Type="application/x-www-form-urlencoded")[
            0
        ]
        == 403
    )
    assert server.sparql(update)[0] == 403 and "1070" in server.sparql(PUST)[2]


def test_service_is_refused_and_no_request_is_made(server):
    requests = []

    class Listener(BaseHTTPRequestHandler):
        def do_POST(self):
            requests.append(self.path)
            self.send_error(500)

    with HTTPServer(("127.0.0.1", 0), Listener) as other:
        threading.Thread(target=other.serve_forever, daemon=True).start()
        target = f"http://127.0.0.1:{other.server_port}/"
        patterns = [
            f"SERVICE <{target}> {{ ?s ?p ?o }}",
            f"sErViCe SILENT<{target}>{{}}",
            "SERVICE:x {}",
            "?s ?p true.SERVICE:x{}",
            f"\\u0053ERVICE <{target}> {{}}",
            f"FILTER EXISTS {{ SERVICE <{target}> {{}} }}",
            "FILTER(1<2)SERVICE:x#>\n{}",
        ]
        statuses = [server.sparql(f"PREFIX : <{target}> SELECT * {{ {pattern} }}")[0] for pattern in patterns]
        page = server.ask(f"/query?{urlencode({'query': f'ASK {{ {patterns[0]} }}'})}")
        other.shutdown()
    assert statuses[0] == page[0] == 403 and set(statuses) <= {400, 403} and requests == []
    assert (
        server.sparql(
            'PREFIX service: <a:service> SELECT ?service { ?service service:x "SERVICE <a:b> {}" } # service'
        )[0]
        == 200
    )


@pytest.mark.slow
def test_a_runaway_query_is_stopped_while_others_are_answered(example_store):
    with serving(example_store, "--timeout", 8) as server, ThreadPoolExecutor() as pool:
        runaway, answered = pool.submit(server.sparql, RUNAWAY), 0
        while not runaway.done():
            assert server.sparql(PUST)[0] == server.ask("/sgc/1070")[0] == 200
            answered += not runaway.done()
        assert runaway.result()[0] == 503 and "time limit" in runaway.result()[2] and answered > 1
        assert "1070" in server.sparql(PUST)[2]


def test_the_host_header_is_checked_on_loopback(server):
    hosts = {
        "localhost": 200,
        f"localhost:{server.port}": 200,
        "[::1]:80": 200,
        "evil.example": 403,
        "127.0.0.1.evil.example": 403,
    }
    assert {host: server.ask("/", Host=host)[0] for host in hosts} == hosts


def test_a_record_answers_in_turtle_and_json_ld(server):
    for kind in ("text/turtle", "application/ld+json"):
        status, found, text = server.ask("/sgc/1070", Accept=kind)
        assert (status, found) == (200, kind) and str(
            rdflib.Graph().parse(data=text, format=kind).value(SGC["1070"], CM.heading)
        ) == "Pust"
    assert server.ask("/sgc/0")[0] == server.ask("/unimarc/1")[0] == 404


# The server still listens on loopback, but is told that its address is another.
ELSEWHERE = [
    COMMAND[0],
    "-c",
    (
        "from comarca_graph import cli; from comarca_graph.web import server; server.is_loopback = lambda _: "
        "False; cli.main()"
    ),
]


@pytest.mark.parametrize("stored", [False, True], ids=["files", "store"])
@pytest.mark.slow
def test_on_any_other_address_only_public_data_is_served(comarca, file, tmp_path, stored):
    source = file(person(1, "Bor", "830 ## $asecret", "856 4# $uopen $ksecret", "992 ## $bsecret"))
    if stored:
        comarca("load", source, "--store", source := tmp_path / "store")
    with serving(source, command=ELSEWHERE) as server:
        everything = server.sparql("SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }", Host="library.example")[
            2
        ]
        for text in (everything, server.ask("/conor/1")[2], server.ask("/conor/1?format=turtle")[2]):
            assert "open" in text and "secret" not in text
        assert "0 records" in server.ask("/?q=secret+OR+BI%3Dsecret")[2]


def test_which_addresses_are_loopback():
    class Bound:
        def __init__(self, address):
            self.getsockname = lambda: (address, 80)

    assert [web.is_loopback(Bound(address)) for address in ("127.0.0.1", "::1", "0.0.0.0", "::", "192.0.2.1")] == [
        True,
        True,
        False,
        False,
        False,
    ]


@pytest.mark.slow
@pytest.mark.slow
def test_a_running_server_follows_a_reload_but_never_into_private_data(comarca, file, tmp_path):
    comarca("load", SGC_EXAMPLE, "--store", store := tmp_path / "store", "--public")
    with serving(store, "--public") as server:
        assert "1070" in server.sparql(PUST)[2]
        comarca("load", FAULTS_EXAMPLE, "--store", store, "--public")
        assert json.loads(server.sparql(PUST)[2])["results"]["bindings"][0]["id"]["value"] == "4"
        for number in range(2):
            # A load keeps a store public, so only someone who copies another store over it can bring private data.
            comarca("load", file(topic(4, "Pust", "830 ## $asecret")), "--store", other := tmp_path / f"other-{number}")
            (generation,) = other.glob("data-*")
            generation.rename(store / generation.name)
            (other / "comarca-store.json").replace(store / "comarca-store.json")
            assert "secret" not in server.ask("/sgc/4")[2] and "Festivali" in server.sparql(f"DESCRIBE <{SGC['3']}>")[2]
