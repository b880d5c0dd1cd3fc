"""Every command names the same successors for a deleted, split or merged record."""

import json
import re

import pytest
from cases import link, topic, unimarc
from lxml import html
from rdflib import DCTERMS, SKOS, URIRef

import comarca_graph


def term(id, name, *fields, deleted=False):
    return unimarc(id, f"250 ## $a{name}", *fields, leader="dx  j" if deleted else "nx  j")


def child_of(id):
    return link(id, "g", f"Staro {'ABCDEFGHIJ'[id % 10]}")


# For each database: the records that are live throughout, those that end, and each one's successors.
NEW = {21: "Novo", 22: "Drugo"}
COMARC = {
    1: ({"status": "d", "by": "21"}, ["21"]),
    2: ({"status": "d", "by": "1"}, ["21"]),  # a chain
    3: ({"status": "r", "by": "21,22"}, ["21", "22"]),
    4: ({"status": "d", "by": "3"}, ["21", "22"]),  # a chain that splits
    5: ({"status": "d"}, []),
}
UNIMARC = {
    1: (["835 ## $bNovo"], ["21"]),
    2: (["835 ## $bStaro B"], ["21"]),  # a chain of headings
    3: (["835 ## $bNovo $bDrugo"], ["21", "22"]),
    4: ([], ["22"]),  # merged, and still there
    5: (None, ["22"]),  # merged, and gone
    6: (["835 ## $bNeznano"], []),
}


def old_name(id):
    return f"Staro {'ABCDEFGHIJ'[id]}"


def states(database):
    """Returns the records before and after, and the successors by ID."""
    if database == "sgc":
        live = [topic(id, name) for id, name in NEW.items()]
        live += [topic(30 + id, f"Otrok {id}", child_of(id)) for id in COMARC]
        before = live + [topic(id, old_name(id)) for id in COMARC]
        after = live + [topic(id, old_name(id), **label) for id, (label, _) in COMARC.items()]
        return before, after, {str(id): successors for id, (_, successors) in COMARC.items()}
    live = [term(21, "Novo")] + [term(30 + id, f"Otrok {id}", child_of(id)) for id in UNIMARC]
    before = [*live, term(22, "Drugo"), *[term(id, old_name(id)) for id in UNIMARC]]
    after = [*live, term(22, "Drugo", "035 ## $a4 $9sudoc", "035 ## $a5 $9sudoc", f"450 ## $a{old_name(5)}")]
    after += [
        term(id, old_name(id), *fields, deleted=True) for id, (fields, _) in UNIMARC.items() if fields is not None
    ]
    return before, after, {str(id): successors for id, (_, successors) in UNIMARC.items()}


def new_ids_in(text):
    return sorted(set(re.findall(r"\b2[12]\b", text or "")))


def deprecations(changes):
    return {change["record"]: new_ids_in(change["after"]) for change in changes if change["change"] == "deprecated"}


@pytest.mark.parametrize("database", ["sgc", "unimarc"])
def test_all_commands_name_the_same_successors(comarca, file, tmp_path, web_client, database):
    before, after, expected = states(database)
    old, new = file(*before), file(*after)
    single = {id: successors for id, successors in expected.items() if len(successors) == 1}
    space = f"https://example.org/{database}/"

    findings = comarca_graph.audit(new, only="link-to-deleted").findings
    assert {finding.value: new_ids_in(finding.suggestion) for finding in findings} == expected

    changes = comarca_graph.fix(new).changes
    assert {str(int(change.record) - 30): new_ids_in(change.after) for change in changes} == single

    comarca("skos", old, "-o", tmp_path / "previous.ttl")
    release = comarca_graph.skos(new, previous=tmp_path / "previous.ttl")

    def objects(id, name):
        return sorted(iri.removeprefix(space) for iri in release.objects(URIRef(f"{space}{id}"), name))

    assert {id: objects(id, DCTERMS.isReplacedBy) for id in expected} == expected
    assert {id: objects(30 + int(id), SKOS.broader) for id in single} == single

    assert deprecations(comarca("diff", old, new, "--format", "json").json["changes"]) == expected

    updated = comarca_graph.load(old, tmp_path / "updated").store
    comarca_graph.load(new, updated, update=True, report=tmp_path / "changes.json")
    assert deprecations(json.loads((tmp_path / "changes.json").read_bytes())["changes"]) == expected

    for store in (updated, comarca_graph.load(new, tmp_path / "loaded").store):
        client = web_client(store)
        for id, successors in expected.items():
            shown = comarca_graph.show(store, id)
            is_gone = "was merged into" in shown.text
            assert ([NEW_IDS[shown.heading]] if is_gone else new_ids_in(shown.text)) == successors
            page = client.get(f"/{database}/{id}")
            addresses = [page.location] if is_gone else html.fromstring(page.text).xpath("//*[@id='use']//a/@href")
            assert new_ids_in(" ".join(addresses)) == successors
            answer = client.post(
                f"/reconcile/{database}", data={"queries": json.dumps({"q": {"query": f"{space}{id}"}})}
            )
            assert sorted(candidate["id"] for candidate in answer.json["q"]["result"]) == successors


NEW_IDS = {name: str(id) for id, name in NEW.items()}


def test_an_835_that_fits_two_records_names_no_successor(file):
    path = file(term(1, "Staro", "835 ## $bNovo", deleted=True), term(2, "Novo"), term(3, "Novo"))
    assert list(comarca_graph.skos(path).objects(None, DCTERMS.isReplacedBy)) == []


def test_a_release_of_one_branch_loses_no_iri(comarca, file, tmp_path):
    first = file(
        topic(1, "Živali"), topic(2, "Ptice", link(1, "g", "Živali")), topic(4, "Raki", link(1, "g", "Živali"))
    )
    second = file(topic(1, "Živali"), topic(2, "Ptice", status="d", by="3"), topic(3, "Ribe"), topic(4, "Raki"))
    release = tmp_path / "release.ttl"
    comarca("skos", first, "--root", 1, "-o", release)
    (tmp_path / "sub").mkdir()
    assert (
        comarca("skos", second, "--root", 1, "-o", release, "--previous", tmp_path / "sub/../release.ttl").status == 0
    )
    text = release.read_text(encoding="utf-8")
    assert "Ptice" in text and "Raki" in text and text.count("owl:deprecated true") == 2
    assert "dct:isReplacedBy <https://example.org/sgc/3>" in text
