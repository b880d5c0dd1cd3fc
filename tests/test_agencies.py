"""UNIMARC as Koha, the BnF and IdRef write it."""

import pytest
from cases import CM, UNIMARC, fields_of, in_process, unimarc
from rdflib import RDFS, SKOS, Literal, URIRef

import comarca_graph
from comarca_graph.records.other_systems import other_iri

INSECTS = unimarc(1, "250 ## $aInsectes")


def findings(*paths):
    return [(finding.check, finding.record) for finding in comarca_graph.audit(paths).findings]


def fixed_fields(path, tmp_path):
    comarca_graph.fix(path, tmp_path / "fixed.xml")
    return [str(field) for fields in fields_of(tmp_path / "fixed.xml") for field in fields if field.tag[0] == "5"]


def test_koha_links_by_9(file):
    bees = unimarc(2, "250 ## $aAbeilles", "550 ## $311931372 $5g $91 $aInsectes")
    path = file(INSECTS, bees, unimarc(3, "250 ## $aGuêpes", "550 ## $5g $977 $aHyménoptères"))
    assert (UNIMARC["2"], CM.broader, UNIMARC["1"]) in comarca_graph.to_graph(path)
    (broken,) = comarca_graph.audit(path).findings
    assert (broken.check, broken.subfield) == ("broken-link", "9") and broken.message.startswith("550 $9 77")


def test_fix_links_as_koha_does(file, tmp_path):
    path = file(INSECTS, unimarc(2, "250 ## $aAbeilles", "550 ## $5z $91 $aInsectes"))
    assert fixed_fields(path, tmp_path) == ["550 ## $9 2 $5 z $a Abeilles", "550 ## $5 z $9 1 $a Insectes"]


def test_another_agencys_9_is_no_link_and_a_file_without_links_gets_a_notice(comarca, file):
    path = file(INSECTS, unimarc(2, "250 ## $aAbeilles", "550 ## $5g $90y $aInsectes"))
    outcome = comarca("convert", path, "--public", "--format", "ntriples")
    assert "vocab#broader>" not in outcome.out and outcome.err.count(f"{path}: no 5XX has a record's ID") == 1
    assert "no 5XX" not in comarca("convert", file(INSECTS)).err


BNF = unimarc("FRBNF900000016", "250 ## $aInsectes")
LOCAL = unimarc("L7", "250 ## $aAbeilles", "550 ## $390000001 $5g $aInsectes")


def test_a_short_number_resolves_from_any_record_file_or_store(file, tmp_path):
    paths = [file(LOCAL), file(BNF)]
    comarca_graph.load(paths, tmp_path / "store")
    for sources in (paths, tmp_path / "store"):
        assert comarca_graph.audit(sources).findings == []
        assert (UNIMARC.L7, CM.broader, UNIMARC.FRBNF900000016) in comarca_graph.to_graph(sources)
        assert "Insectes" in str(comarca_graph.show(sources, "L7", tree=True))
    assert comarca_graph.query(tmp_path / "store", "ASK { ?r cm:broader/cm:id 'FRBNF900000016' }").askAnswer


@pytest.mark.slow
def test_the_pass_for_short_numbers_leaves_standard_input_where_it_was():
    filler = "".join(unimarc(f"F{n}", f"250 ## $a{'x' * 2000}{n}") for n in range(1200))
    outcome = in_process("audit", "-", "--jobs", "1", input=(LOCAL + filler + BNF).encode())
    assert b"1,202 records: 0 errors" in outcome.stdout


def test_a_record_that_has_the_eight_digits_for_its_id_keeps_its_links(file):
    graph = comarca_graph.to_graph(file(LOCAL, BNF, unimarc(90000001, "250 ## $aInsectes")))
    assert list(graph.objects(UNIMARC.L7, CM.broader)) == [UNIMARC["90000001"]]


def survivor(id, heading="Insectes", source="sudoc"):
    return unimarc(id, f"035 ## $a027000001 $9{source}", f"250 ## $a{heading}")


TO_MERGED = unimarc("028", "250 ## $aAbeilles", "550 ## $3027000001 $5g $aInsectes")


def test_a_link_to_a_merged_id(file, tmp_path):
    path = file(survivor("029"), TO_MERGED)
    (finding,) = comarca_graph.audit(path).findings
    assert finding.check == "link-to-deleted" and 'was merged into 029 "Insectes"' in finding.message
    assert fixed_fields(path, tmp_path) == ["550 ## $3 029 $5 g $a Insectes"]


@pytest.mark.parametrize(
    ("records", "check"),
    [
        ([survivor("029", source="bnf")], "broken-link"),
        ([survivor("029"), survivor("030", "Hexapodes")], "link-to-deleted"),
        ([survivor("029", "Oiseaux")], "link-to-deleted"),
    ],
)
def test_a_doubtful_merger_is_left_to_an_editor(file, tmp_path, records, check):
    path = file(*records, TO_MERGED)
    assert (check, "028") in findings(path)
    assert fixed_fields(path, tmp_path) == ["550 ## $3 027000001 $5 g $a Insectes"]


@pytest.mark.parametrize(
    ("field", "heading"),
    [
        ("241 #1 $3P1 $oISNI 0000 0001 $aRoux, Anne $tLe phare", "Roux, Anne. Le phare"),
        ("200 #1 $aRoux $bAnne $pUniversité $4070 $Rhttp://x.example $wb", "Roux, Anne"),
        ("299 ## $aRoux $wb", "Roux"),
        (
            "240 ## $1001P1 $1200 1 $aRoux $bAnne $f1901-1980 $1230 $aLe phare $mAnglais",
            "Roux, Anne, 1901-1980. Le phare. Anglais",
        ),
        ("240 ## $121002 $aOpéra $cParis $oISNI 1 $1230 $aStatuts $xHistoire", "Opéra (Paris). Statuts -- Histoire"),
        ("230 ## $a<<Le >>phare << 2", "Le phare << 2"),
    ],
)
def test_heading_text(file, field, heading):
    assert comarca_graph.to_graph(file(unimarc(1, field))).value(UNIMARC["1"], CM.heading) == Literal(heading)


def test_the_language_of_a_heading_is_in_8(file):
    dogs = unimarc(1, "250 ## $aChiens", "750 ## $8freeng $aDogs", "750 ## $2rameau $3FRBNF11931372 $8ita $aCani")
    name = unimarc(2, "200 #1 $7ba0yba0a $8frerus $aGogol", "200 #1 $7ba0yca0y $8frerus $aГоголь")
    graph = comarca_graph.to_graph(file(dogs, name))
    labels = {(str(label), label.language) for label in graph.objects(None, RDFS.label)}
    assert {("Chiens", "fr"), ("Dogs", "en"), ("Cani", "it")} < labels
    assert {(text, tag.lower()) for text, tag in labels} > {("Gogol", "ru-latn"), ("Гоголь", "ru")}
    assert graph.value(UNIMARC["1"], SKOS.closeMatch) == URIRef(other_iri("ram", "FRBNF11931372"))


@pytest.mark.parametrize(
    ("system", "number", "iri"),
    [
        ("lcsh", "sh 85-5249", "http://id.loc.gov/authorities/subjects/sh85005249"),
        ("LCSH", "(DLC)sh2002-123", "http://id.loc.gov/authorities/subjects/sh2002000123"),
        ("lcnaf", "n  79-21164", "http://id.loc.gov/authorities/names/n79021164"),
        ("gnd", "(DE-588)4074335-4", "https://d-nb.info/gnd/4074335-4"),
        ("rameau", "frBNF11907966", "http://data.bnf.fr/ark:/12148/cb11907966z"),
        ("bnf", "ark:/12148/cb11907966z", "http://data.bnf.fr/ark:/12148/cb11907966z"),
        ("gnd", "(DE-101)4074335-4", None),
        ("lcsh", "sh 85-52490000", None),
    ],
)
def test_the_usual_spellings_of_other_systems(system, number, iri):
    assert other_iri(system, number) == iri
