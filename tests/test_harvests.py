"""What OAI-PMH and SRU servers answer."""

from xml.sax.saxutils import escape

import pytest
from cases import CM, UNIMARC, reading_of, zipped

import comarca_graph


def marc(id, heading):
    return (
        f'<record><leader>00000nx  j2200000   450 </leader><controlfield tag="001">{id}</controlfield>'
        f'<datafield tag="250" ind1=" " ind2=" "><subfield code="a">{heading}</subfield></datafield></record>'
    )


def item(id, day, heading=None, metadata=None):
    header = f"<identifier>oai:x:{id}</identifier><datestamp>2020-01-{day:02}</datestamp></header>"
    if heading or metadata:
        return f"<record><header>{header}<metadata>{metadata or marc(id, heading)}</metadata></record>"
    return f'<record><header status="deleted">{header}</record>'


def page(*items, repository="http://x.example/oai"):
    return f"<OAI-PMH><request>{repository}</request><ListRecords>{''.join(items)}</ListRecords></OAI-PMH>"


def sru(*contents, after=""):
    records = "".join(f"<s:record><s:recordData>{content}</s:recordData></s:record>\n" for content in contents)
    return f"<s:searchRetrieveResponse><s:records>{records}</s:records>{after}</s:searchRetrieveResponse>"


def read(*paths):
    reading = reading_of(*paths)
    records = [(record.id, record.get("250", "a"), record.leader[5]) for record in reading.records()]
    return sorted(records), [loss.message for loss in reading.losses]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("pages", "records", "notice"),
    [
        ([[item(1, 1, "A")], [item(1, 2)]], [("1", "A", "d")], "deletes 1 record, now with the status d"),
        ([[item(1, 1, "A")], [item(1, 2, "B")]], [("1", "B", "n")], "1 earlier one left out"),
        ([[item(1, 2, "B"), item(1, 1, "A")]], [("1", "B", "n")], "1 earlier one left out"),
        ([[item(1, 1, "A")], [item(1, 1, "A")]], [("1", "A", "n")], "1 earlier one left out"),
        ([[item(1, 1, "A")], [item(1, 2)], [item(1, 3, "B")]], [("1", "B", "n")], "1 earlier one left out"),
        ([[item(1, 1, "A")], [item(n, 2) for n in range(2, 202)]], [("1", "A", "n")], "200 records that none of"),
    ],
)
def test_the_later_datestamp_wins(file, caplog, pages, records, notice, order):
    assert read(*[file(page(*items)) for items in pages][::order]) == (records, [])
    assert notice in caplog.text


def test_a_deleted_record_is_not_live_in_an_archive_or_in_utf_16(file):
    pages = {"1.xml": page(item(1, 1, "A"), item(2, 1, "B")), "2.xml": page(item(1, 2)).encode("utf-16")}
    graph = comarca_graph.to_graph(file(zipped(pages)))
    assert [graph.value(UNIMARC[id], CM.live).value for id in "12"] == [False, True]


def test_a_deleted_comarc_record(file):
    label = '<datafield tag="001"><subfield code="a">n</subfield><subfield code="b">x</subfield></datafield>'
    (record,) = reading_of(file(page(item(1, 1, metadata=f"<record>{label}</record>"), item(1, 2)))).records()
    assert (str(record.fields[0]), record.leader) == ("001 ## $a d $b x", None)


def test_two_repositories_may_use_one_identifier(file):
    other = page(item(1, 2), repository="http://y.example/oai")
    pages = [text.replace("oai:x:", "") for text in (page(item(1, 1, "A")), other)]
    assert read(*map(file, pages)) == ([("1", "A", "n")], [])


def test_items_that_were_saved_without_their_pages(file):
    assert read(file(item(1, 1, "A")), file(item(1, 2))) == ([("1", "A", "d")], [])


def test_deletions_alone_are_no_input(file):
    with pytest.raises(comarca_graph.ComarcaError, match="only deletions"):
        read(file(page(item(1, 2))))


DIAGNOSTIC = "<d:diagnostic><d:uri>info:srw/diagnostic/1/64</d:uri><d:message>Try later</d:message></d:diagnostic>"


@pytest.mark.parametrize(
    ("pages", "causes"),
    [
        ([sru(marc(1, "A"), DIAGNOSTIC, DIAGNOSTIC)], ["1/64; Try later"] * 2),
        ([sru(marc(1, "A"), escape(DIAGNOSTIC))], ["Try later"]),
        ([sru(marc(1, "A")), sru(after=f"<s:diagnostics>{DIAGNOSTIC}</s:diagnostics>")], ["Try later"]),
        ([sru(DIAGNOSTIC), sru(marc(1, "A"))], ["Try later"]),
        ([sru("", marc(1, "A"))], ["an item holds no MARC record"]),
        ([page(item(2, 1, metadata="<dc><title>B</title></dc>"), item(1, 1, "A"))], ["oai:x:2 holds no MARC record"]),
        ([page(item(1, 1, "A")), '<OAI-PMH><error code="badResumptionToken"/></OAI-PMH>'], ["badResumptionToken"]),
        ([page(item(1, 1, "A")), '<OAI-PMH><error code="noRecordsMatch">None</error></OAI-PMH>'], []),
    ],
)
def test_a_record_that_never_came_is_a_loss(file, pages, causes):
    records, losses = read(*map(file, pages))
    assert records == [("1", "A", "n")]
    assert all(cause in loss for cause, loss in zip(causes, losses, strict=True))


def test_a_diagnostic_alone_is_the_error(file):
    with pytest.raises(comarca_graph.ComarcaError, match="Try later"):
        read(file(sru(DIAGNOSTIC)))


@pytest.mark.parametrize("pack", [escape, "<![CDATA[{}]]>".format, lambda text: text.replace("<", "&#60;")])
def test_a_collection_packed_as_a_string(file, pack):
    packed = pack(f'<?xml version="1.0"?>\n<collection>{marc(1, "A")}{marc(2, "B")}</collection>')
    assert read(file(sru(packed))) == ([("1", "A", "n"), ("2", "B", "n")], [])
    assert read(file(page(item(1, 1, metadata=pack(marc(1, "A")))))) == ([("1", "A", "n")], [])
