import pytest
from cases import CM, UNIMARC, fields_of, unimarc
from rdflib import RDF, RDFS, SKOS, Literal

import comarca_graph


def test_status_types_id_and_language(file):
    graph = comarca_graph.to_graph(
        file(
            unimarc(
                1,
                "200 #1 $7ba0yba0y $8fre $920 $aHugo $bVictor",
                "400 #1 $7ba0yca0y $8frerus $aГюго",
                "700 #1 $8engeng $aHugo, V.",
            ),
            unimarc(2, "250 ## $aOiseaux", leader="dy  a"),
            unimarc(3, "216 ## $aLivraphone", "=103  \\\\$a 19031001  19890425", leader="     "),
            unimarc(4, "241 ## $aHugo, Victor $tLes misérables"),
        )
    )
    assert set(graph.objects(UNIMARC["1"], RDFS.label)) == {
        Literal("Hugo, Victor", "fr"),
        Literal("Hugo, V.", "en"),
    }
    assert graph.value(UNIMARC["1"], CM.variant) == Literal("Гюго", "ru")
    assert set(graph.objects(UNIMARC["2"], RDF.type)) == {
        CM.Record,
        CM.UnimarcRecord,
        CM.Topic,
        CM.ReferenceRecord,
    }
    assert graph.value(UNIMARC["2"], CM.live).value is False
    assert {CM.Trademark, CM.AuthorityRecord} < set(graph.objects(UNIMARC["3"], RDF.type))
    assert graph.value(UNIMARC["3"], CM.endYear).value == 1989
    assert graph.value(UNIMARC["4"], CM.heading).value == "Hugo, Victor. Les misérables"


@pytest.mark.parametrize(
    ("heading", "tag", "code", "edge"),
    [
        ("250", "550", "g|xxx", "broader"),
        ("250", "550", "z0", "related"),
        ("210", "510", "x|xqx", "largerBody"),
        ("250", "550", "xxe", "seeAlso"),
        ("200", "510", "xxxk", "memberOf"),
        ("200", "510", "xxxl", "memberOf"),
        ("210", "500", "xxxk", "member"),
        ("210", "500", "xxxl", "member"),
        ("200", "510", "xxxm", "founderOf"),
        ("210", "500", "xxxn", "founder"),
        ("210", "510", "xxxk", "member"),
        ("210", "510", "xxxl", "memberOf"),
    ],
)
def test_positional_relationship_codes(file, heading, tag, code, edge):
    graph = comarca_graph.to_graph(file(unimarc(1, f"{heading} ## $aA", f"{tag} ## $32 $5{code} $aB")))
    assert list(graph.predicates(UNIMARC["1"], UNIMARC["2"])) == [CM[edge]]


def test_bnf_short_numbers_resolve_in_every_job(comarca, file):
    path = file(
        unimarc("FRBNF114472535", "250 ## $aA", "550 ## $313876179 $5g $aB"),
        unimarc("FRBNF138761797", "250 ## $aB"),
    )
    assert comarca_graph.audit(path).findings == []
    assert (UNIMARC.FRBNF114472535, SKOS.broader, UNIMARC.FRBNF138761797) in comarca_graph.skos(path)
    assert [str(row.broader) for row in comarca_graph.query(path, name="path-to-top", params={"heading": "A"})] == ["B"]
    assert "FRBNF114472535" in comarca("search", "FA=FRBNF138761797", path).out


def test_fix_and_show_use_bnf_short_numbers(comarca, file):
    path = file(
        unimarc("FRBNF114472535", "250 ## $aA", "550 ## $313876179 $5z $aB"), unimarc("FRBNF138761797", "250 ## $aB")
    )
    assert "550 ## $3 11447253 $5 z $a A" in comarca("fix", path, "--dry-run").out
    assert comarca("show", 13876179, path).out == "B\n"


def test_validate_says_that_the_rules_do_not_apply(comarca, file):
    status, out, err = comarca("validate", file(unimarc(1, "216 ## $aA")))
    assert status == 0 and "0 errors, 0 warnings" in out and "rules do not apply" in err


@pytest.mark.parametrize("form", ["xml", "mrc", "mrk", "json"])
def test_unimarc_survives_every_form(comarca, file, tmp_path, form):
    source = file(unimarc(1, "=250  \\\\$8fre   $9 0 $aA", leader="dy  j"))
    comarca("convert", source, "-o", tmp_path / f"out.{form}")
    assert fields_of(tmp_path / f"out.{form}") == fields_of(source)
    assert comarca("convert", tmp_path / f"out.{form}") == comarca("convert", source)
