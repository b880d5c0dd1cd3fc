"""Mnemonics, declared character sets, and text that was encoded twice."""

import pytest
from cases import fields_of, iso2709, person

from comarca_graph.files import garbling


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("Wa{lstrok}{ogon}eski", "Wałęski"),
        ("S{ostrok}rb{aelig}k Ren{eacute} {THORN}{oacute}r", "Sørbæk René Þór"),
        ("Erd{dblac}os B{breve}arbu {Scommab}tefan {Idot}l{inodot}", "Erdős Bărbu Ștefan İlı"),
        ("Vi{dotb}{circ}et {acute}{ostrok} {hooka}{uhorn}", "Việt ǿ ử"),
        ("Dvo&#x0159;&#225;k {U+1F600} {E9}c{B3} {gjecy}", "Dvořák 😀 čđ ǵ"),
        ("{copy}{deg}{softsign}{mllhring}{pipe}{amp}{dollar}{lcub}acute{rcub}", "©°ʹʻ|&${acute}"),
        ("A &#xD800; & B", "A &#xD800; & B"),
    ],
)
def test_mnemonics(file, caplog, written, text):
    assert fields_of(file(f"=200  \\1$a{written}"))[0][0].get("a") == text
    assert caplog.text == ""


def test_an_unknown_mnemonic_stays_and_gets_a_notice(file, caplog):
    assert fields_of(file("=200  \\1$aA\n=400  \\1$a{umlaut}a"))[0][1].get("a") == "{umlaut}a"
    assert "line 2: {umlaut} is no known mnemonic" in caplog.text


def declaring(sets, heading):
    general = f"  \x1fa20200101afrey{sets:8}ba0".encode()
    return iso2709(("001", b"1"), ("100", general), ("250", b"  \x1fa" + heading), leader="00000nx  j2200000   450 ")


@pytest.mark.parametrize("heading", ["Médecine générale", "Café", "Müller", "España", "Città", "Bogotá", "Sjöfart"])
def test_latin_1_that_declares_iso_5426(comarca, file, heading):
    path = file(declaring("0103", heading.encode("latin-1")))
    refused = comarca("convert", path, "--format", "mrk")
    assert refused.status == 2 and "give --encoding" in refused.err
    assert heading in comarca("convert", path, "--format", "mrk", "--encoding", "latin-1").out


@pytest.mark.parametrize(
    ("data", "heading"), [(b"S\xf9ren", "Søren"), (b"\xec\xc2or\xf3ur", "Þórður"), (b"\xeauvre", "Œuvre")]
)
def test_iso_5426_with_few_accents_is_no_contradiction(file, data, heading):
    assert fields_of(file(declaring("0103", data)))[0][2].get("a") == heading


@pytest.mark.parametrize("form", ["mrc", "xml"])
def test_what_is_written_declares_unicode(comarca, file, form):
    out = comarca("convert", file(declaring("0103", "Pêche".encode())), "--format", form).out
    assert "afrey50      ba0" in out and "Pêche" in out


@pytest.mark.parametrize(
    ("sets", "data", "name"),
    [
        ("0105", b"\xcf\xa2\xe6\xee\xec\xf6\xf6\xe1", "ISO 5428 (Greek)"),
        ("0102", "Пчёлы".encode("koi8-r"), "ISO-IR 37"),
    ],
)
def test_a_set_that_is_not_read_is_refused_by_name(comarca, file, sets, data, name):
    outcome = comarca("audit", file(declaring(sets, data)))
    assert outcome.status == 2 and name in outcome.err


def test_a_switch_to_another_set_is_damage(comarca, file):
    outcome = comarca("audit", file(declaring("010305", b"\x1bnAbc\x0f")))
    assert outcome.status == 1 and "another character set" in " ".join(outcome.out.split())


NAMES = ["Pavšič", "Črnomelj", "Müller", "Wałęsa", "Ștefan", "Ødegård", "Bērziņš", "Толстой", "Σεφέρης", "Émile"]


@pytest.mark.parametrize("page", ["latin-1", "cp1252", "cp1250", "cp1251"])
@pytest.mark.parametrize("name", NAMES)
def test_text_that_was_encoded_twice(name, page):
    garbled = "".join(bytes([byte]).decode(page, "ignore") or chr(byte) for byte in name.encode())
    assert f'where "{name}" is meant' in garbling.remark_on(f"$a {garbled}, ", is_utf16=False)


@pytest.mark.parametrize(
    "text", [*NAMES, "PÄŤ", "Рівне", "Сёмин", "»CAFÉ«", "SÃO", "ČŠŽ", "Đžemal", "Р. Ё", "«ÎLE»", "Ä–Ö"]
)
def test_sound_text_is_not_called_garbled(text):
    assert garbling.remark_on(text, is_utf16=True) is None


@pytest.mark.parametrize("page", ["cp852", "cp850"])
def test_our_output_after_the_redirection_of_powershell(comarca, file, page):
    written = comarca("convert", file(person(1, "Pavšič")), "--format", "xml").out
    err = comarca("audit", file(written.encode().decode(page).encode("utf-16"))).err
    assert '"Pavšič" is meant: Windows PowerShell' in err and "-o FILE" in err


def test_a_garbled_file_with_a_byte_order_mark(comarca, file):
    assert "an earlier conversion" in comarca("audit", file("\ufeff", person(1, "MÃ¼ller"))).err


@pytest.mark.parametrize("declared", ["ISO-5426", "ISO-8859-2"])
def test_a_declaration_that_the_letters_contradict_is_refused(comarca, file, declared):
    field = '<datafield tag="250" ind1=" " ind2=" "><subfield code="a">Žužki in šege</subfield></datafield>'
    text = f'<?xml version="1.0" encoding="{declared}"?><record>{field}</record>'
    outcome = comarca("check", file(text.encode("cp1250")))
    assert outcome.status == 2 and "but looks like windows-1250" in outcome.err
