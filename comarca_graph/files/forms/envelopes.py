"""Reads the XML around the records: a collection, or what an OAI-PMH or SRU server has answered.

marcxml.py cuts the MARC records out of a file, and gives every stretch between them to an `Envelope`. A server wraps
each MARC record in an element that is also called <record>. Here that one is an *item*:

    <record>                                 an item of OAI-PMH
      <header>
        <identifier>oai:x:1</identifier>     the header becomes the `Version` of the MARC record
        <datestamp>2024-05-01</datestamp>
      </header>                              from here on, a MARC record is awaited
      <metadata> ... </metadata>             it is cut out here, and marcxml.py calls `delivered`
    </record>                                if it is still awaited, that is a fault

An item whose header has status="deleted" awaits no record, and is yielded as a deletion. An item of SRU has no header,
and awaits its record from <recordData> on. A server may *pack* a record as a string, with &lt; or in CDATA.

A *complaint* is a server's message of failure: OAI-PMH's <error> or SRU's <diagnostic>. What the answer says of the
whole list, such as its size and the token for its next page, is noted in the window's `Page`.
"""

import html
import re
from collections.abc import Callable, Iterator

from ...messages import say
from .cutting import MAX_DEPTH, GiveUp, RecordText, Version, Window

PREFIX = r"(?:[\w.-]{1,50}:)?"  # of an element's name, such as "marc:"
RESPONSE = re.compile(rf"<{PREFIX}(?:OAI-PMH|searchRetrieveResponse|datestamp)\b")
_MARKUP = re.compile(
    r"<\?[^<>]*+>"  # a processing instruction, which fills no group
    rf"|<(/?){PREFIX}([\w.-]++)((?:\s[^<>]*+|/)?)>"  # a tag: the slash of an end tag, the name and the attributes
    r"|([^<]+|<)"  # text
)
_HEADER_FOLLOWS = re.compile(rf"\s*+<{PREFIX}header\b")
_DELETED = re.compile(r"""\sstatus\s*=\s*["']deleted["']""")
_TOKEN_ASKED = re.compile(r"""\sresumptionToken\s*=\s*(["'])(?P<token>.*?)\1""")
_LIST_SIZE = re.compile(r"""\scompleteListSize\s*=\s*["']([0-9]{1,12})["']""")
_ERROR_CODE = re.compile(r"""\scode=["'](\w+)""")
_COUNT = re.compile("[0-9]{1,12}")
_MARC_ELEMENTS = ("leader", "controlfield", "datafield", "subfield")
_PARENTS_OF_A_MARC_RECORD = ("recordData", "metadata")  # in SRU and in OAI-PMH
_TEXTS_KEPT = ("request", "identifier", "datestamp", "responseDate")
_BLANKS = "\ufeff\x1a \t\r\n"
_LONGEST_COMPLAINT = 300  # characters
_LONGEST_ITEM = 100  # characters of an item's identifier in a message


class Envelope:
    """Follows the markup around the records, to notice a cut-off file, a stray record and one that never came.

    Its generators yield a RecordText for each fault, each deletion, and each record that was packed as a string.
    """

    def __init__(self, window: Window, unpack: Callable[[str], Iterator[RecordText]] | None) -> None:
        """Starts outside all elements. `unpack`, if given, splits records that are packed as a string."""
        self.open_elements: list[str] = []  # their names, the outermost first
        self._window = window
        self._unpack = unpack
        self._texts = dict.fromkeys(_TEXTS_KEPT, "")  # the latest text of each of these elements
        self._is_deleted = False  # whether the latest header says so
        self._version: Version | None = None  # what the latest header says, until its record has come
        self._awaits_record = False  # whether the item that we are in has yet to deliver its MARC record
        self._complaint: list[str] | None = None  # the words of the server's message, while one is being read

    def delivered(self, record_text: RecordText) -> RecordText:
        """Notes that the awaited record has come, and returns it with what the header before it has said."""
        version = self._version
        self._version = None
        self._awaits_record = False
        if version:
            return record_text._replace(version=version)
        return record_text

    def read(self, stretch: RecordText) -> Iterator[RecordText]:
        """Takes in a stretch of the file that lies outside the MARC records.

        Pieces of a broken record end up here too. However many there are, the stretch gets one fault for them, and
        after the first no start tag is followed.
        """
        fault = ""
        line = stretch.line
        for found in _MARKUP.finditer(stretch.text):
            is_end_tag, name, attributes, text = found.groups()
            parent = self._innermost() or "collection"  # records may also stand in a file with nothing around them
            here = RecordText("", line, stretch.offset + found.start())
            line += found.group().count("\n")
            if text:
                if parent == "collection" and text.strip(_BLANKS):
                    fault = fault or say("there is text outside any record")
                else:
                    yield from self.read_text(html.unescape(text), here)
            elif name in _MARC_ELEMENTS:  # this says the most, so it replaces an earlier fault
                fault = say("there are fields outside any record: a <record> tag is missing or broken")
                self._awaits_record = False
            elif name == "record" and _is_meant_as_marc(found, parent):
                fault = fault or say("a record is empty, or does not begin with a field")
            elif is_end_tag:
                yield from self._close(name, here)
            elif name and not fault:
                self._open(name, attributes, parent)
                if attributes.endswith("/"):  # an empty element, such as <resumptionToken/>
                    yield from self._close(name, here)
        if fault:
            yield stretch._replace(fault=fault, line=_first_line_with_text(stretch))

    def read_text(self, text: str, here: RecordText) -> Iterator[RecordText]:
        """Takes in an element's text, with its references resolved. `here` is its place in the file."""
        text = text.strip()
        if not text:
            return
        parent = self._innermost()
        is_packed_record = parent in _PARENTS_OF_A_MARC_RECORD and text.startswith("<")
        if is_packed_record and self._unpack:
            for record_text in self._unpack(text):
                yield self.delivered(record_text._replace(line=here.line, offset=here.offset))
        elif self._complaint is not None:
            self._complaint.append(text)
        elif parent in _TEXTS_KEPT:
            self._texts[parent] = text
        elif parent == "resumptionToken":
            self._window.page.token_given = text
        elif parent == "numberOfRecords" and _COUNT.fullmatch(text):
            self._window.page.promised = int(text)

    def _innermost(self) -> str:
        """Returns the name of the element that we are in, or "" outside all elements."""
        return self.open_elements[-1] if self.open_elements else ""

    def _open(self, name: str, attributes: str, parent: str) -> None:
        """Takes in a start tag."""
        self.open_elements.append(name)
        if len(self.open_elements) > MAX_DEPTH:
            raise GiveUp(say("elements are nested more than %(limit)s deep, which is over the limit", limit=MAX_DEPTH))
        page = self._window.page
        if name in ("ListRecords", "searchRetrieveResponse"):
            page.is_answer = True
        elif name == "header" and parent == "record":  # an item of OAI-PMH
            page.delivered += 1
            self._texts |= {"identifier": "", "datestamp": ""}
            self._is_deleted = bool(_DELETED.search(attributes))
        elif name == "recordData":  # an item of SRU
            page.delivered += 1
            self._awaits_record = True
        elif name == "request":
            if asked := _TOKEN_ASKED.search(attributes):
                page.token_asked = html.unescape(asked["token"]).strip()
        elif name == "resumptionToken":
            if size := _LIST_SIZE.search(attributes):
                page.promised = int(size.group(1))
        elif _is_complaint(name, attributes, parent):
            self._complaint = _ERROR_CODE.findall(attributes)

    def _close(self, name: str, here: RecordText) -> Iterator[RecordText]:
        """Takes in an end tag. It also closes the elements within that were left open."""
        if name not in self.open_elements:
            return
        while self.open_elements.pop() != name:
            pass
        if name == "header" and self._innermost() == "record":
            self._close_header()
        elif name in ("diagnostic", "error"):
            yield from self._close_complaint(here)
        elif name == "record":
            yield from self._close_item(here)

    def _close_header(self) -> None:
        """Keeps what an OAI-PMH header has said, for the record that is to follow it."""
        item = self._texts["identifier"]
        if not item:
            return
        if not item.startswith("oai:"):  # then it is unique only in its repository, whose address <request> has
            item = f"{self._texts['request']} {item}".strip()
        self._version = Version(item, self._texts["datestamp"], self._is_deleted, self._texts["responseDate"])
        self._awaits_record = not self._is_deleted

    def _close_complaint(self, here: RecordText) -> Iterator[RecordText]:
        """Yields the server's message as a fault, or makes a remark of it if it has cost no record."""
        if self._complaint is None:
            return
        words = "; ".join(self._complaint)[:_LONGEST_COMPLAINT]
        self._complaint = None
        self._awaits_record = False
        # SRU's remarks on a whole answer follow its records. One about a single record takes that record's place.
        if self._innermost() == "diagnostics" and self._window.page.delivered:
            self._window.remark("messages", f'the server sent a message beside its records: "{words}"')
        else:
            yield here._replace(fault=say('the server sent a message in place of records: "%(words)s"', words=words))

    def _close_item(self, here: RecordText) -> Iterator[RecordText]:
        """Ends an item, the server's own <record>. If no MARC record was in it, yields a fault or a deletion."""
        if self._awaits_record:
            which = say("an item")
            if self._version:
                which = say("the item %(item)s", item=self._version.item[-_LONGEST_ITEM:])
            fault = say("%(which)s holds no MARC record", which=which)
            yield self.delivered(here)._replace(fault=fault, version=None)
        elif self._version:
            yield self.delivered(here)  # a deletion, which has no text


def _is_meant_as_marc(record_tag: re.Match[str], parent: str) -> bool:
    """Tells whether a tag of <record> stands where MARC records do, and is not OAI-PMH's own, which has a header."""
    return parent == "collection" and not _HEADER_FOLLOWS.match(record_tag.string, record_tag.end())


def _is_complaint(name: str, attributes: str, parent: str) -> bool:
    """Tells whether a start tag begins a server's message of failure. An empty list is no failure."""
    if name == "error" and parent == "OAI-PMH":
        return "noRecordsMatch" not in attributes
    return name == "diagnostic"


def _first_line_with_text(stretch: RecordText) -> int:
    leading_blanks = len(stretch.text) - len(stretch.text.lstrip())
    return stretch.line + stretch.text.count("\n", 0, leading_blanks)
