"""Each rule written by hand: a record that breaks it gives exactly that finding, and its near miss none."""

import pytest
import rdflib
from cases import CM, ROOT, link, reading_of, topic, unimarc

import comarca_graph
from comarca_graph.format import tables
from comarca_graph.records.authority import Authority
from comarca_graph.validation.engines import ENGINES
from comarca_graph.validation.validator import Validator

PERSON = ("conor", "001 ## $an $bx $ca", "100 ## $ba $cslv $gba", "200 #1 $aBor")
BODY = ("conor", "001 ## $an $bx $cb", "100 ## $ba $cslv $gba", "210 02 $aZavod")
_SGC = ("100 ## $ba $cslv $gba", "106 ## $a2", "675 ## $a39")
TOPIC = ("sgc", "001 ## $an $bx $cj", *_SGC, "250 ## $aPust", "750 ## $2sgce $8eng $aCarnival")
PLACE = ("sgc", "001 ## $an $bx $cc", *_SGC, "215 ## $aKras", "715 ## $2sgce $8eng $aKarst")
WORK = ("sgc", "001 ## $an $bx $ch", *_SGC, "240 ## $aKogoj $tČrne maske")
REFERENCE = (
    "sgc",
    "001 ## $an $by $cj",
    "100 ## $bx $cslv $gba",
    "250 ## $aA $yB",
    "310 1# $aRabi $bA",
    "675 ## $a39",
    "750 ## $2sgce $8eng $aA",
)
DELETED = ("conor", "001 ## $ad $bx $ca $x2", *PERSON[2:])


def corners(d="e0140000", e="e0150000", f="n0460000", g="n0450000"):
    return f"123 ## $d{d} $e{e} $f{f} $g{g}"


# The record, the lines that replace those with their tags ("-200" removes), the finding, and the near miss.
BREACHES = [
    (PERSON, "001 ## $ad $bx $ca", "missing-replacement 001 x", "001 ## $ad $bx $ca $x2"),
    (PERSON, "001 ## $ar $bx $ca", "missing-replacement 001 x", "001 ## $a| $bx $ca"),
    (PERSON, "001 ## $ad $bx $ca $x2, 3", "replacement-count 001 x", "001 ## $ar $bx $ca $x2, 3"),
    (PERSON, "001 ## $ar $bx $ca $x2", "replacement-count 001 x", "001 ## $ar $bx $ca $x2,3,4"),
    (PERSON, "001 ## $ar $bx $ca $x2; 3", "replacement-form 001 x", ""),
    (PERSON, "001 ## $ac $bx $ca $x2", "replacement-in-live-record 001 x", ""),
    (PERSON, "100 ## $bx $cslv $gba", "heading-status 100 b", "100 ## $b| $cscr $g||"),
    (REFERENCE, "100 ## $bc $cslv $gba", "heading-status 100 b", ""),
    (TOPIC, "310 1# $aRabi $bA", "note-for-record-type 310", ""),
    (TOPIC, "320 ## $aBesedilo", "note-for-record-type 320", ""),
    (REFERENCE, "320 ## $aBesedilo", "note-for-record-type 320", ""),
    (PERSON, "835 ## $d20200101", "field-for-status 835", "836 ## $d20200101;320 ## $aBesedilo"),
    (DELETED, "836 ## $d20200101", "field-for-status 836", "835 ## $d20200101"),
    (PERSON, "-200", "missing-field 2XX", ""),
    (PERSON, "210 02 $aZavod", "several-headings 2XX", ""),
    (PERSON, "200 #1 $aA;200 #1 $aB", "repeated-heading 200", "200 #1 $7ca $aA;200 #1 $7ba $aB"),
    (PERSON, "200 #1 $7ba $aA;200 #1 $aB", "repeated-heading 200", "200 #1 $7ca $aA;200 #1 $7ba $aB;200 #1 $7ga $aC"),
    (
        BODY,
        "210 02 $7ba $aA;210 02 $7ca $aB;210 02 $7ba $aC",
        "repeated-heading 210",
        "210 02 $7ba $aA;210 02 $7cb $aB",
    ),
    (PERSON, "001 ## $an $bx $cb", "entity-type-mismatch 001 c", "001 ## $an $bx $c|"),
    (PERSON, "200 #0 $aBor $bMatej", "name-form-indicator 200 b", "200 #| $aBor $bMatej"),
    (PERSON, "200 #1 $aFranc $dII", "name-form-indicator 200 d", "200 #0 $aFranc $dII"),
    (TOPIC, "250 ## $nb $mc3 $aA", "subcategory-mismatch 250 m", "250 ## $nc $mc3 $aA"),
    (TOPIC, "250 ## $aA $yB", "subdivision-in-heading 250", "550 ## $32 $5g $aA $yB"),
    (PERSON, "400 #1 $aA $5f", "control-subfield-order 400", "400 #1 $9ger $5f $aA"),
    (TOPIC, "450 ## $3sh 1 $aA", "number-without-system 450 3", "450 ## $2lc $3sh 85000001 $aA"),
    (TOPIC, "450 ## $aA $xB", "subdivision-in-variant 450", "450 ## $2lc $aA $xB"),
    (PERSON, "010 ## $z0000000121035068", "missing-subfield 010 a", "010 ## $y0000000121035068"),
    (PERSON, "010 ## $a0000000121035068", "invalid-isni 010 a", "010 ## $a000000036862981X"),
    (PERSON, "010 ## $a00000001210350AB", "invalid-isni 010 a", ""),
    (PERSON, "017 7# $a0000-0002-1825-0098 $2orcid", "invalid-orcid 017 a", "017 7# $a0000-0002-1825-0098 $2other"),
    (PERSON, "017 8# $a1 $2viaf", "identifier-system 017 2", "017 8# $a1"),
    (PERSON, "017 7# $a1", "identifier-system 017 2", "017 7# $z0000 $2orcid"),
    (PERSON, "017 ## $a1", "identifier-type-blank 017", ""),
    (PERSON, "035 ## $a123", "unusual-form 035 a", "035 ## $a(OCoLC)123"),
    (PERSON, "035 ## $z123", "unusual-form 035 z", ""),
    (REFERENCE, "450 ## $aC $jB", "subdivision-in-variant 450", "450 ## $aC $zB"),
    (TOPIC, "856 1# $fa $fb $s1 $s2", "unusual-form 856 s", "856 1# $fa $s1 $fb $s2"),
    (PERSON, "102 ## $bcs $asrb", "locality-order 102 b", "102 ## $asrb $bcs $asrb $bvj $axxx $azzz"),
    (PERSON, "102 ## $asrb $bcs $bvj", "locality-order 102 b", ""),
    (PLACE, corners(d="n0132300"), "invalid-coordinate 123 d", corners(d="w1800000")),
    (PLACE, corners(e="e0136000"), "invalid-coordinate 123 e", ""),
    (PLACE, corners(f="n0910000"), "invalid-coordinate 123 f", corners(f="s0900000", g="s0900000")),
    (PLACE, corners(g="n045250x"), "invalid-coordinate 123 g", ""),
    (PLACE, "160 ## $ae-qq---", "unlisted-code 160 a", "160 ## $ae-xv--- $ae-xv-ok $be-it-ts"),
    (PLACE, "160 ## $ae-au--", "subfield-length 160 a", ""),
    (WORK, "128 ## $ac", "unusual-form 128 a", "128 ## $aco $dfxm"),
    (WORK, "128 ## $dh", "unusual-form 128 d", "128 ## $d13"),
    (TOPIC, "192 ## $aca", "subtype-mismatch 192 a", "192 ## $ajg"),
    (WORK, "192 ## $aja", "subtype-mismatch 192 a", "192 ## $afb;190 11 $a1929"),
    (PERSON, "190 11 $a13xx", "invalid-date 190 a", "190 00 $a13??"),
    (PERSON, "191 11 $a1900 $b13", "invalid-date 191 b", ""),
    (PERSON, "190 11 $a1900 $b01 $c32", "invalid-date 190 c", ""),
    (PERSON, "190 11 $a1999 $b02 $c29", "invalid-date 190 c", "190 11 $a1700 $b02 $c29;191 01 $a17?? $b02 $c29"),
    (PERSON, "190 11 $a1900;191 11 $a1899", "date-order 191", "190 01 $a19??;191 11 $a1900"),
    (
        PERSON,
        "190 11 $a1900 $b05 $c02;191 11 $a1900 $b05 $c01",
        "date-order 191",
        "190 11 $a1900 $b05 $c02;191 11 $a1900",
    ),
    (PERSON, "190 10 $a0043;191 10 $a0106", "date-order 191", "190 10 $a0106;191 10 $a0043"),
    (PERSON, "190 11 $a0014;191 10 $a0063", "date-order 191", "190 10 $a0063;191 11 $a0014"),
    (PERSON, "990 ## $a20230229 $b1 $n2", "invalid-date 990 a", "990 ## $a20240229 $b1 $n2"),
    (TOPIC, "801 #0 $c19000229", "invalid-date 801 c", "801 #0 $aUS $c20000229"),
    (PERSON, "836 ## $d1.1.2020", "invalid-date 836 d", ""),
    (PERSON, "990 ## $a2023 $b1 $n2", "incomplete-date 990 a", ""),
    (TOPIC, "991 ## $c202301", "incomplete-date 991 c", ""),
    (PERSON, "836 ## $d2023", "incomplete-date 836 d", ""),
    (TOPIC, "801 #0 $aqqq", "invalid-code 801 a", "801 #0 $asvn"),
    (TOPIC, "856 4# $e202001012460", "invalid-date 856 e", ""),
    (TOPIC, "856 4# $e20200101", "incomplete-date 856 e", ""),
    (TOPIC, "856 3# $jfast", "unusual-form 856 j", "856 3# $j-9600"),
    (TOPIC, "856 3# $rX", "unusual-form 856 r", "856 3# $rN--1"),
    (TOPIC, "856 7# $uftp://a", "missing-subfield 856 y", "856 7# $uftp://a $yftp"),
    (PERSON, "001 ## $an $by $ca;100 ## $bx $cslv $gba", "no-mask 001", ""),
    (PERSON, "299 ## $aA", "undefined-field 299", ""),
]
# Those of consistency.ttl and text.ttl. Each near miss is a lawful look-alike.
ADVICE = [
    (TOPIC, "450 ## $aPust", "variant-is-heading 450", "450 ## $9hrv $aPust;450 ## $2lc $5n $aPust;450 ## $aPUST"),
    (PERSON, "400 #1 $aBor", "variant-is-heading 400", "400 #1 $aBor;700 #1 $32 $9bul $aBor"),
    (TOPIC, "450 ## $aA;450 ## $aA", "duplicate-field 450", "450 ## $aA;450 ## $9eng $aA"),
    (TOPIC, "550 ## $32 $5g $aA;550 ## $32 $5g $aB", "duplicate-field 550", "550 ## $32 $5a $aA;550 ## $32 $5z $aA"),
    (PERSON, "500 #1 $32 $aA;500 #1 $32 $aA", "duplicate-field 500", "500 #1 $32 $7ba $aAna;500 #1 $32 $7cb $aАна"),
    (
        TOPIC,
        "801 #0 $bX $c20200101;801 #2 $bX $c20200101",
        "duplicate-field 801",
        "801 #0 $bX $c20200101;801 #2 $bX $c20210101",
    ),
    (PERSON, "001 ## $ar $bx $ca $x3, 3", "repeated-id 001 x", "001 ## $ar $bx $ca $x3, 33"),
    (PERSON, "990 ## $b7 $n1;990 ## $b7 $n2", "repeated-id 990 b", "990 ## $b7 $n1;990 ## $b8 $n2"),
    (
        PERSON,
        "010 ## $a0000000121035067 $z0000000121035067",
        "contradicting-fields 010 z",
        "010 ## $a0000000121035067 $z0000000121035068",
    ),
    (PERSON, "035 ## $a(X)1 $z(X)1", "contradicting-fields 035 z", "035 ## $a(X)1 $z(X)2"),
    (PERSON, "990 ## $a20200101 $b1", "incomplete-field 990 n", "990 ## $b1 $b2 $n3"),
    (PERSON, "990 ## $a20200101 $n1", "incomplete-field 990 b", "990 ## $b1 $n3"),
    (PERSON, "686 ## $a303", "incomplete-field 686 2", "686 ## $a303 $2MŠZŠ"),
    (PERSON, "017 7# $2viaf", "incomplete-field 017 a", "017 7# $z1"),
    (TOPIC, "950 ## $2lc $5z $aPots", "incomplete-field 950 3", "950 ## $5z $aLonci;950 ## $2Lonci $5g"),
    (PLACE, "123 ## $de0140000 $fn0460000", "incomplete-field 123", corners(e="e0140000", g="n0460000")),
    (BODY, "210 02 $aLipa $hin sinovi", "incomplete-field 210 h", "210 00 $aLipa $gJ. $hin sinovi"),
    (PERSON, "191 11 $a1950 $c12", "incomplete-date 191 c", "191 11 $a1950 $b12"),
    (PERSON, "400 #0 $aKos $bIvo", "name-form-indicator 400 b", "400 #0 $aIvo Kos;400 #| $aKos $bIvo"),
    (PERSON, "500 #1 $aFranc $dII", "name-form-indicator 500 d", "500 #0 $aFranc $dII"),
    (BODY, "410 02 $aHrast $gJ.", "name-form-indicator 410 g", "410 00 $aHrast $gJ."),
    (BODY, "150 ## $ay $b0;210 12 $aDnevi", "contradicting-fields 150 b", "150 ## $ay $b1;210 02 $aZavod $bPosvet"),
    (PERSON, "120 ## $bb;200 #1 $aBor $r1", "contradicting-fields 120 b", "120 ## $ba;200 #1 $aBor $r1"),
    (PERSON, "120 ## $bb;200 #1 $aBor $f1950-", "contradicting-fields 120 b", "120 ## $bb"),
    (PERSON, "190 11 $a1914;200 #1 $aBor $f1867-", "contradicting-fields 190 a", "190 11 $a1868;200 #1 $aBor $f1867?-"),
    (
        PERSON,
        "191 11 $a1988;200 #1 $aBor $f1867-1932",
        "contradicting-fields 191 a",
        "190 10 $a0106;191 10 $a0043;200 #1 $aBor $f106-43",
    ),
    (PERSON, "200 #1 $aBor $f1950-1900", "date-order 200 f", "200 #1 $aBor $f1479-1425 pr. n. št."),
    (
        PERSON,
        "400 #1 $aB $f1950-1900",
        "date-order 400 f",
        "190 10 $a1479;200 #1 $aBor $f1479-1425;400 #1 $aB $f427-347",
    ),
    (PERSON, "190 11 $a19??", "contradicting-fields 190 a", "190 01 $a19??;191 01 $a1990"),
    (PERSON, "102 ## $asvn $aaut $aita $ahun", "too-many-countries 102 a", "102 ## $asvn $aaut $asrb $bcs $asrb $bvj"),
    (PERSON, "102 ## $asvn $bvj", "contradicting-fields 102 b", "102 ## $asvn $ascg $bvj $abih $brs"),
    (PERSON, "102 ## $asrb $brs", "contradicting-fields 102 b", "102 ## $ayug $brs"),
    (PLACE, corners(f="n0450000", g="n0460000"), "contradicting-fields 123 f", corners(d="e1770000", e="w1780000")),
    (PLACE, corners(f="s0460000", g="s0450000"), "contradicting-fields 123 f", corners(f="s0450000", g="s0460000")),
    (PLACE, corners(f="s0010000", g="n0020000"), "contradicting-fields 123 f", corners(f="n0010000", g="s0020000")),
    (TOPIC, "450 ## $5xxxe $aA", "variant-relationship 450 5", "450 ## $5a $aA;550 ## $5xxxs $aB"),
    (TOPIC, "450 ## $2lc $5g $aA", "variant-relationship 450 5", "450 ## $2lc $5n $aA"),
    (
        TOPIC,
        "450 ## $2lc $3FRBNF11936675 $aA",
        "unusual-form 450 3",
        "450 ## $2lc $3sh 85-5249 $aA;450 ## $2naf $3no2001012345 $aB",
    ),
    (
        TOPIC,
        "950 ## $2ram $3FRBNF119 $aA",
        "unusual-form 950 3",
        "950 ## $2ram $3FRBNF11937798X $aA;950 ## $2sears $3SSEA1 $aB",
    ),
    (TOPIC, "950 ## $2xyz $31 $aA", "unlisted-code 950 2", "950 ## $2gnd $34074335-4 $aA"),
    (
        TOPIC,
        "750 ## $2sgce $8slv $aA",
        "parallel-in-same-language 750 8",
        "100 ## $ba $chrv $gba;750 ## $2sgce $8slv $aA",
    ),
    (TOPIC, "675 ## $anot a number", "unusual-form 675 a", '675 ## $a821.163.6-1Prešeren F.:(497.4)"19"=111'),
    (TOPIC, "675 ## $aUDK", "unusual-form 675 a", "675 ## $a(497.4)"),
    (TOPIC, "856 4# $uglej splet", "unusual-form 856 u", "856 ## $uurn:nbn:si:1"),
    (
        TOPIC,
        "856 4# $umailto:a@example.org",
        "contradicting-fields 856 u",
        "856 0# $umailto:a@example.org;856 4# $uHTTPS://example.org/",
    ),
    (
        TOPIC,
        "856 4# $uhttp://example.org/ $ygopher",
        "contradicting-fields 856 y",
        "856 7# $ugopher://example.org/ $ygopher",
    ),
    (TOPIC, "001 ## $ac $bx $cj;991 ## $aPreveri", "field-for-status 991", "991 ## $aPreveri"),
    (TOPIC, "250 ## $aPu\u200bst", "invisible-character 250 a", "450 ## $aمی\u200cخواهم"),
    (PERSON, "400 #1 $aBor $bMa\u00adtej", "invisible-character 400 b", "400 #1 $aBor $bMa-tej"),
    (TOPIC, "250 ## $aP\u0443st", "mixed-scripts 250 a", "250 ## $aβ-karoten;450 ## $aPDF-формат;450 ## $aПетар I"),
    (
        TOPIC,
        "250 ## $a≠The Beehive",
        "unpaired-non-sort-mark 250 a",
        "250 ## $a≠The ≠Beehive;450 ## $a\x98The \x9cHive",
    ),
    (TOPIC, "450 ## $9eng", "missing-text 450", "450 ## $a1984"),
    (TOPIC, "550 ## $32 $5g $a", "missing-text 550", "540 ## $32 $5z $aKogoj $tČrne maske"),
    (TOPIC, "250 ## $a--", "missing-text 250", "250 ## $aC++"),
    (TOPIC, "950 ## $5z", "missing-text 950", "950 ## $2lc $3sh 85000001 $5z"),
    (PERSON, "200 #1 $aBor, $bMatej", "typed-punctuation 200 a", "200 #1 $aBor $bM. $cml."),
    (PERSON, "200 #1 $7cb $aPetrović", "script-mismatch 200 7", "200 #1 $7cb $aПетровић;400 #1 $7cb $aIBM"),
    (PERSON, "400 #1 $7ba $aПетровић", "script-mismatch 400 7", "400 #1 $7ga $aΠέτροβιτς;400 #1 $7ba $aŠoš"),
]
BREACHES += ADVICE


def typed(base, change):
    _, *lines = base
    new = [line for line in change.replace("; ", "\0").split(";") if line]
    new = [line.replace("\0", "; ") for line in new]
    lines = [line for line in lines if line[:3] not in {other.lstrip("-")[:3] for other in new}]
    return "\n".join(
        ["000 ## $x1", *sorted(lines + [line for line in new if line[0] != "-"], key=lambda line: line[:3])]
    )


def outcomes(file, base, change):
    records = reading_of(file(typed(base, change)), database=base[0]).records()
    return Validator.default()([Authority(record) for record in records])


@pytest.mark.parametrize(("base", "breach", "expected", "near_miss"), BREACHES, ids=[case[1] for case in BREACHES])
def test_a_breach_gives_exactly_its_finding(file, base, breach, expected, near_miss):
    findings = [finding for finding, _ in outcomes(file, base, breach)]
    assert [" ".join(filter(None, (f.check, f.tag, f.subfield))) for f in findings] == [expected]
    assert outcomes(file, base, near_miss) == []


def test_every_rule_written_by_hand_is_broken_above(file):
    shapes = (ROOT / "shapes" / "comarc-a.ttl").read_text(encoding="utf-8")
    prefixes = "".join(line for line in shapes.splitlines(keepends=True) if line.startswith("@prefix"))
    rules = rdflib.Graph().parse(
        data=prefixes + "".join(path.read_text(encoding="utf-8") for path in (ROOT / "shapes" / "src").glob("*.ttl"))
    )
    broken = {result.shape for base, breach, _, _ in BREACHES for _, result in outcomes(file, base, breach)}
    # A typed record cannot have spaces around a code. test_slips.py has that rule.
    assert set(map(str, rules.subjects(CM.check))) - broken == {"https://w3id.org/comarca/shapes#padded-code"}


def test_advice_never_fails_a_run(file):
    assert {finding.severity for case in ADVICE for finding, _ in outcomes(file, *case[:2])} == {"warning", "info"}


@pytest.mark.slow
@pytest.mark.parametrize("database", ["sgc", "conor"])
def test_the_engines_agree_on_every_rule(file, database):
    changes = [(base, change) for base, breach, _, miss in BREACHES if base[0] == database for change in (breach, miss)]
    path = file("\n\n".join(typed(*case).replace("$x1\n", f"$x{n}\n", 1) for n, case in enumerate(changes)))
    native, reference = (comarca_graph.validate(path, database=database, engine=name) for name in ENGINES)
    assert native.findings == reference.findings and len(native.findings) > 40


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Pu\u200bst", "Pu<U+200B>st"),
        ("P\u0443st", "P<Cyrillic \u0443>st"),
        ("\u041fy\u0441\u0442", "\u041f<Latin y>\u0441\u0442"),
    ],
)
def test_the_offending_character_is_pointed_out_and_no_cure_copies_it(file, text, shown):
    ((finding, _),) = outcomes(file, TOPIC, f"250 ## $a{text}")
    assert finding.message.endswith(f'(found "{shown}")') and finding.value == text
    for make in (topic, lambda id, name, *fields: unimarc(id, f"250 ## $a{name}", *fields)):
        path = file(make(1, text, link(2, "z", "B")), make(2, "B", "550 ## $31 $5a"))
        repairs = comarca_graph.fix(path, ignore="invisible-character")
        assert repairs.changes == [] and not any(text in finding.suggestion for finding in repairs.left)


def test_a_clean_link_to_a_tainted_heading_is_no_second_fault(file):
    for text in ("Pu\u200bst", "P\u0443sto"):
        assert (
            comarca_graph.audit(
                file(topic(1, text), topic(2, "B", link(1, "g", text.replace("\u200b", "").replace("\u0443", "y"))))
            ).findings
            == []
        )


def test_every_format_check_is_explained():
    assert {row["check"] for row in tables.rows("checks")} == Validator.default().checks
