import io
import re
import string
import unicodedata

import pytest
from cases import CONOR_EXAMPLE, fields_of, reading_of, topic, tries, zipped
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.files.encodings import UNDECODED
from comarca_graph.files.forms import marcxml, plain_xml
from comarca_graph.files.forms.cutting import Unreadable
from comarca_graph.files.writing import write_records
from comarca_graph.records.model import Field, Record

FORMS = ["xml", "mrc", "mrk", "json"]
AWKWARD = [
    *"$\\{}<>&\"' \t\n\r≠\x88\x9c\x85\u2028\ufeffčЖ😀",
    "{dollar}",
    "</record>",
    "]]>",
    "<!--",
    '{"fields":',
    "&amp;",
    "&#x41;",
    "{acute}",
    "\n\n=250  ",
]
text = st.lists(
    st.sampled_from(AWKWARD) | st.characters(min_codepoint=32, exclude_categories=["Cs", "Cn"]), max_size=8
).map(lambda parts: unicodedata.normalize("NFC", "".join(parts)))
subfields = st.lists(st.tuples(st.sampled_from(string.ascii_lowercase + string.digits), text), max_size=4)
fields = st.builds(Field, st.integers(10, 999).map("{:03}".format), st.text(" 012|", min_size=2, max_size=2), subfields)
records = st.builds(
    lambda id, label, control, rest: Record(
        [
            Field("000", "  ", [("x", id)]),
            Field("001", "  ", [("a", "n"), ("b", "x"), *label]),
            Field("005", "  ", [], control),
            *rest,
        ],
        database="sgc",
    ),
    text,
    subfields,
    text,
    st.lists(fields, max_size=5),
)


def written(batch, form):
    stream = io.BytesIO()
    write_records(batch, form, stream)
    return stream.getvalue()


@tries(200)
@given(st.lists(records, min_size=1, max_size=3))
def test_records_come_back_unchanged_from_every_form(file, batch):
    for form in FORMS:
        assert fields_of(file(written(batch, form))) == [record.fields for record in batch]
    assert fields_of(file(written(list(reading_of(file(written(batch, "xml"))).records()), "mrk"))) == [
        r.fields for r in batch
    ]


edits = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 30),
        st.binary(max_size=3) | st.sampled_from([b"\x1d", b"\x1e", b"\x1f", b"<", b"$", b"\n", b'"', b"9"]),
    ),
    min_size=1,
    max_size=4,
)


def mutated(data, changes):
    for place, length, new in changes:
        start = int(place * len(data))
        data = data[:start] + new + data[start + length :]
    return data


SAMPLE = list(reading_of(CONOR_EXAMPLE).records())[:5]


@pytest.mark.parametrize("form", FORMS)
@tries(300)
@given(changes=edits)
def test_mutated_bytes_give_records_or_clear_findings(file, caplog, form, changes):
    path = file(mutated(written(SAMPLE, form), changes))
    try:
        report = comarca_graph.check(path)
        comarca_graph.skos(path, skip_damaged=True)
    except comarca_graph.ComarcaError as error:
        assert str(error).startswith(str(path)) and not UNDECODED.search(str(error))
    else:
        assert report.summary["records"] >= 1
        assert all(finding.file == str(path) and finding.message for finding in report.findings)
        assert not any(UNDECODED.search(f"{finding.message}{finding.record}") for finding in report.findings)
    assert not UNDECODED.search(caplog.text)


@tries(500)
@given(records, st.just([]) | edits)
def test_the_xml_short_cut_agrees_with_lxml(record, changes):
    source = mutated(marcxml.write(record).strip().encode(), changes).decode(errors="replace")
    try:
        slow = marcxml.parse_any(source, 1)
    except Unreadable:
        slow = None
    assert plain_xml.parse(source) in (None, slow)


def test_the_xml_short_cut_takes_ordinary_records():
    assert [plain_xml.parse(marcxml.write(record).strip()).fields for record in SAMPLE] == [r.fields for r in SAMPLE]


WORDS = [f"Qq{letter}qq" for letter in "abcdefghi"]
MARKED = "".join(topic(n, WORDS[n], f"450 ## $a{WORDS[n + 3]} $x{WORDS[n + 6]}") for n in range(3))
MARKED_FORMS = {
    "typed": lambda _: MARKED.encode(),
    "display": lambda _: re.sub(r" ?\$(.)", r" [\1]", MARKED.replace(" ##", "  ")).encode(),
    "aleph": lambda records: "".join(
        f"{n:09} {field.tag}   L {''.join(f'$${code}{value}' for code, value in field.subfields)}\n"
        for n, record in enumerate(records)
        for field in record.fields
    ).encode(),
    "harvest": lambda records: "<OAI-PMH>{}</OAI-PMH>".format(
        "".join(
            f"<record><header><identifier>{r.id}</identifier><datestamp>2020</datestamp></header>"
            f"<metadata>{marcxml.write(r)}</metadata></record>"
            for r in records
        )
    ).encode(),
    "zip": lambda _: zipped({"a": MARKED}),
    **{form: lambda records, form=form: written(records, form) for form in FORMS},
}


@pytest.mark.parametrize("form", MARKED_FORMS)
@tries(400)
@given(changes=st.just([]) | edits)
def test_a_word_that_is_still_in_the_file_is_read_or_its_loss_is_reported(file, caplog, form, changes):
    data = mutated(MARKED_FORMS[form](list(reading_of(file(MARKED)).records())), changes)
    caplog.clear()
    try:
        reading = reading_of(file(data))
        text = str([(record.leader, *map(str, record.fields)) for record in reading.records()])
    except comarca_graph.ComarcaError:
        assert changes
    else:
        expected = WORDS if form == "zip" else [word for word in WORDS if word.encode() in data]
        assert all(word[1:] in text for word in expected) or (changes and (reading.losses or caplog.text))


SOUND_XML = '<record><datafield tag="250"><subfield code="a">A</subfield></datafield></record>'


@pytest.mark.parametrize(
    ("start", "unit"),
    [
        ("250 ## $aA\n\n12", " "),
        ("250 ## $aA\n\n250 ## $a", "{acute}"),
        ("250 ## $aA\n\n250 ## $a" + "B" * 200_000, "\n a"),
        (f"{SOUND_XML}<record><leader>", "record "),
        (SOUND_XML, "<?"),
        (SOUND_XML, "<a "),
    ],
    ids=range(6),
)
@pytest.mark.slow
def test_long_runs_are_got_through(file, start, unit):
    """At this size, a parser that takes quadratic time would not end."""
    assert next(reading_of(file(start + unit * 60_000)).records()).get("250", "a") == "A"


search_parts = [*'()"*/=, ', " AND ", " OR ", "NOT ", "PN=", "ID=", "/PNR", "/XX", "Bor", "č", "\0", "^", "NEAR", "-"]


@tries(500)
@given(st.lists(st.sampled_from(search_parts), max_size=8).map("".join))
def test_any_search_gives_hits_or_a_clear_error(example_store, expression):
    try:
        assert all(hit.id for hit in comarca_graph.search(example_store, expression))
    except comarca_graph.ComarcaError as error:
        assert "the search" in str(error) or "index" in str(error)
