"""/reconcile/{database}, as OpenRefine and other clients call it."""

import json
from urllib.parse import urlencode

import pytest
from cases import link, person, topic, tries, unimarc
from hypothesis import example, given
from hypothesis import strategies as st
from py_reconciliation_service_api import build_reconciliation_service
from py_reconciliation_service_api.models.reconciliation import ReconciliationQuery

from comarca_graph.matching import keys, terms
from comarca_graph.matching.comparison import compare
from comarca_graph.records.names import read_text
from comarca_graph.web import reconciliation

ISNI = "0000 0001 2103 5067"
ORCID = "0000-0002-1825-0097"
PEOPLE = [
    person(1, "Novak $bJanez $f1901-1980"),
    person(2, "Novak $bJanez $f1950-", f"010 ## $a{ISNI}"),
    person(3, "Đorđević $bMilica", "400 #1 $aDordevič Kos $bMila"),
    person(4, "Cankar $bIvan $f1876-1918"),
    person(5, "Trošan $bIvan", status="d", by="4"),
    person(6, "Hribar $bSpomenka Ana"),
    person(7, "Kos $bTomaž", "120 ## $bb"),
    person(11, "Pajsli $bIvo $cml."),
    person(12, "Paisley $bOwen $cJr."),
    person(13, "Zorec $bMeta $f1901-1980", "190 11 $a1901 $b03 $c04", f"017 7# $a{ORCID} $2orcid"),
    person(14, "Duval $bArmand $cfils"),
    person(15, "Ford $bHenry"),
]


class Service:
    def __init__(self, client, database):
        self.client, self.root = client, f"/reconcile/{database}"

    def post(self, **form):
        return self.client.post(self.root, data={name: json.dumps(value) for name, value in form.items()})

    def get(self, path, **values):
        return self.client.get(f"{self.root}{path}?{urlencode(values)}")

    def ask(self, query, type=None, **properties):
        asked = {"query": query, "type": type, "properties": [{"pid": pid, "v": v} for pid, v in properties.items()]}
        return self.post(queries={"q": asked}).json["q"]["result"]

    def first(self, *arguments, **properties):
        return next(((each["id"], each["match"]) for each in self.ask(*arguments, **properties)), None)


@pytest.fixture(scope="module")
def people(tmp_path_factory, web_client):
    path = tmp_path_factory.mktemp("people") / "people.txt"
    path.write_text("".join(PEOPLE), encoding="utf-8")
    return Service(web_client(path), "conor")


@pytest.mark.parametrize(
    ("query", "properties", "first"),
    [
        ("Cankar, Ivan", {}, ("4", True)),
        ("ivan cankar", {}, ("4", True)),
        ("Иван Цанкар (1876–1918)", {}, ("4", True)),
        ("4", {}, ("4", True)),
        ("Trošan, Ivan", {}, ("4", True)),
        ("5", {}, ("4", True)),
        ("Cankar, I.", {}, ("4", False)),
        ("Cankar, I.", {"birthYear": 1876.0}, ("4", True)),
        ("Cankar", {}, ("4", False)),
        ("Cankra, Ivan", {}, ("4", False)),
        ("Cankar, Ivan", {"deathYear": "1999"}, ("4", False)),
        ("Cankar, Izidor", {}, ("4", False)),
        ("Milica Djordjevic", {}, ("3", True)),
        ("Mila Dordevič Kos", {}, ("3", True)),
        ("Hribar, Spomenka", {}, ("6", True)),
        ("Novak, Janez", {}, ("1", False)),
        ("Novak, Janez, 1950-", {}, ("2", True)),
        ("Janez Novak", {"birthDate": "1950-02-03"}, ("2", True)),
        ("Janez Novak", {"isni": ISNI.replace(" ", "")}, ("2", True)),
        ("", {"isni": f"https://isni.org/isni/{ISNI.replace(' ', '')}"}, ("2", True)),
        ("Kos, Tomaž", {}, ("7", False)),  # it stands for several people
        ("Pajsli, Ivo, st.", {}, ("11", False)),
        ("Pajsli, Ivo, ml.", {}, ("11", True)),
        ("Paisley, Owen, Sr.", {}, ("12", False)),
        ("Owen Paisley Sr.", {}, ("12", False)),
        ("Owen Paisley Jr.", {}, ("12", True)),
        ("Duval, Armand, père", {}, ("14", False)),
        ("Ford, Henry, II", {}, ("15", False)),
        ("Zorec, Meta (*1955)", {}, ("13", False)),
        ("Zorec, Meta (*1901)", {}, ("13", True)),
        ("Zorec, Meta, d. 1850", {}, ("13", False)),
        ("Zorec, Meta, 16. st.", {}, ("13", False)),
        ("Zorec, Meta, letnik 55", {}, ("13", False)),
        ("Zorec, Meta, 1955-", {"birthYear": 1901}, ("13", False)),
        ("Meta Zorec", {"birthyear": 1975}, ("13", False)),
        ("Meta Zorec", {"birthyear": 1901}, ("13", True)),
        ("Meta Zorec", {"Year of birth or beginning": "1901"}, ("13", True)),
        ("Meta Zorec", {"shoe size": 38}, ("13", False)),
        ("Meta Zorec", {"shoe size": ""}, ("13", True)),
        ("Meta Zorec", {"birthYear": "okoli novega leta"}, ("13", False)),
        ("Meta Zorec", {"birthYear": "197?"}, ("13", False)),
        ("Meta Zorec", {"birthDate": "1901-03-04T00:00:00Z"}, ("13", True)),
        ("Meta Zorec", {"birthDate": "5. 3. 1901"}, ("13", False)),
        ("Meta Zorec", {"isni": "unknown"}, ("13", False)),
        ("Meta Zorec", {"variant": "Kos, Meta"}, ("13", False)),
        ("Milica Djordjevic", {"variant": "Dordevič Kos, Mila"}, ("3", True)),
        ("Shakespeare, William", {"isni": ISNI}, ("2", False)),
        (ISNI, {}, ("2", True)),
        (f"ISNI {ISNI}", {}, ("2", True)),
        (f"https://isni.org/isni/{ISNI.replace(' ', '')}", {}, ("2", True)),
        (ORCID, {}, ("13", True)),
        (f"https://orcid.org/{ORCID}", {}, ("13", True)),
        (ORCID, {"birthYear": 1975}, ("13", False)),
        ("https://example.org/conor/4", {}, ("4", True)),
        ("http://localhost/conor/5", {}, ("4", True)),
        ("https://example.org/sgc/4", {}, None),
        ("Shakespeare, William", {}, None),
        ('" OR * (', {}, None),
    ],
)
def test_the_first_candidate_and_whether_it_is_a_match(people, query, properties, first):
    assert people.first(query, **properties) == first


def test_properties_raise_and_lower_the_score_and_types_filter(people):
    scores = [people.ask("Cankar, Ivan", **given)[0]["score"] for given in ({"birthYear": 1876}, {}, {"birthYear": 1})]
    assert 100 >= scores[0] > scores[1] > scores[2] > 0
    assert people.first("Cankar, Ivan", "Person") and not people.first("Cankar, Ivan", ["CorporateBody"])


def test_an_isni_is_found_in_unimarc_too(web_client, file):
    path = file(unimarc("A1", f"010 ## $a{ISNI.replace(' ', '')}", "200 #1 $aEliot $bT. S. $gThomas Stearns"))
    service = Service(web_client(path), "unimarc")
    assert service.first(ISNI) == service.first("Thomas Stearns Eliot") == ("A1", True)


def test_terms_suggestions_and_extension(web_client, file):
    birds = topic(2, "Ptice", link(1, "g", "Živali"), "450 ## $2lc $3sh 85014310 $aBirds", "750 ## $8eng $aBirds")
    service = Service(
        web_client(file(topic(1, "Živali"), birds, topic(3, "Ptice pevke"), topic(4, "Pust (šega)"))), "sgc"
    )
    assert [service.first(text) for text in ("ptica", "bird", "pevke, ptice", "zivali", "Pust")] == [
        *[("2", True)] * 2,
        ("3", True),
        ("1", True),
        ("4", False),
    ]
    assert [each["name"] for each in service.get("/suggest/entity", prefix="pti").json["result"]] == [
        "Ptice",
        "Ptice pevke",
    ]
    assert service.get("/suggest/entity", prefix="pti", cursor=1).json["result"][0]["id"] == "3"
    assert service.get("/suggest/type", prefix="topi").json["result"] == [{"id": "Topic", "name": "topical subject"}]
    offered = [each["id"] for each in service.get("/properties", type="Topic").json["properties"]]
    extended = service.post(extend={"ids": ["2", "9"], "properties": [{"id": name} for name in offered]}).json
    assert [each["id"] for each in extended["meta"]] == offered and not any(extended["rows"]["9"].values())
    assert {name: values for name, values in extended["rows"]["2"].items() if values} == {
        "broader": [{"id": "1", "name": "Živali"}],
        "lcsh": [{"str": "sh85014310"}],
        "englishHeading": [{"str": "Birds"}],
    }


def test_a_private_server_answers_as_a_public_one(web_client, file):
    private = [
        "120 ## $aa",
        "190 11 $a1975$b08$c02",
        "830 ## $aTajno",
        "400 #1 $aKos $bAna $f1975-",
        "400 #1 $aSkrita 1975",
    ]
    path = file(person(1, "Novak $bAna", *private), person(2, "Novak $bA. $f1975-", status="d", by="1"))

    def answers(service):
        everything = [{"id": name} for name in reconciliation.PROPERTIES]
        return [
            *(service.ask(text, birthYear=year) for text in ("Novak, Ana", "Novak, A.") for year in (1975, 1976)),
            *(service.ask(text) for text in ("Kos, Ana, 1975-", "Skrita", "Novak, A., 1975-", "Tajno")),
            *(service.get("/suggest/entity", prefix=text).json for text in ("nov", "1975", "kos ana 1975", "skr")),
            *(service.get("/preview", id=id).text for id in (1, 2)),
            service.post(extend={"ids": ["1", "2"], "properties": everything}).json,
        ]

    own = answers(Service(web_client(path), "conor"))
    assert own == answers(Service(web_client(path, public=True), "conor")) and own[0] == own[1] != []
    assert not any(secret in json.dumps(own) for secret in ("1975", "Tajno", "female", "Skrita"))


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ({"queries": {str(number): {"query": "a"} for number in range(reconciliation.MOST_QUERIES + 1)}}, 413),
        ({"queries": []}, 400),
        ({"queries": {"q": "a"}}, 400),
        ({"queries": {"q": {"query": ["a"]}}}, 400),
        ({"queries": {"q": {"query": "a", "limit": "x"}}}, 400),
        ({"queries": {"q": {"query": "a", "properties": [1]}}}, 400),
        ({"queries": {"q": {"query": "\ud800\u0000", "limit": 1e999, "properties": [{"pid": "x", "v": None}]}}}, 200),
        ({"extend": {"ids": ["1"], "properties": [{"id": "x"}]}}, 400),
        ({}, 400),
    ],
)
def test_faulty_requests_get_json_that_any_origin_may_read(people, form, status):
    response = people.post(**form)
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (status, "*") and response.json


def test_only_these_routes_are_open_to_other_origins(people):
    assert "frame-ancestors" not in people.get("/preview", id=5).headers["Content-Security-Policy"]
    assert "Cankar" in people.get("/preview", id=5).text and people.client.get("/reconcile/sgc").status_code == 404
    for path in ("/conor/1", "/suggest?q=no", "/sparql?query=ASK{}"):
        assert "Access-Control-Allow-Origin" not in people.client.get(path).headers


@pytest.mark.slow
def test_a_real_client(server):
    service = build_reconciliation_service(f"{server.url}/reconcile/conor", httpx_args={"trust_env": False})
    queries = [ReconciliationQuery(query=text, type="Person") for text in ("Matej Bor", "Tinkara Novak")]
    bor, novak = (answer.result for answer in service.reconcile_batch(queries))
    assert (bor[0].id, bor[0].match) == ("201", True)
    assert [(each.name[:21], each.match) for each in novak[:2]] == [
        (f"Novak, Tinkara, {year}-", False) for year in (1962, 1985)
    ]


ODD_TEXT = st.text(st.sampled_from(list("aAčЂьъİßﬁ²_+#,.-( )'ʻ\"*≠19\u0301\u0345\u200b\n中")), max_size=14)


@tries(300)
@given(ODD_TEXT, ODD_TEXT)
@example("1,\n", "Novak,\t,\u00a0")
def test_any_two_texts_can_be_compared_and_asked_for(people, one, other):
    for is_personal in (True, False):
        first, second = read_text(one, is_personal=is_personal), read_text(other, is_personal=is_personal)
        forth, back = compare(first, second, language="slv"), compare(second, first, language="slv")
        assert forth.likeness.score == pytest.approx(back.likeness.score) and 0 <= forth.likeness.score <= 1
        assert forth.contradicts == back.contradicts
    assert keys.of_person(one) and terms.keys(one)
    assert all(0 < each["score"] <= 100 for each in people.ask(one, birthYear=other, isni=other, lcsh=other))
    assert people.get("/suggest/entity", prefix=one).status_code == 200
    assert people.client.get("/suggest", query_string={"q": one}).status_code == 200
    assert people.client.get("/", query_string={"q": one}).status_code in (200, 400)
