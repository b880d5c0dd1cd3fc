"""The XML around the records: a collection, or what an OAI-PMH or SRU server has answered."""

import html
import re
from collections.abc import Callable, Iterator

from ...messages import say
from .cutting import MAX_DEPTH, GiveUp, RecordText, Version, Window

NAME = r"(?:[\w.-]{1,50}:)?"
RESPONSE = re.compile(rf"<{NAME}(?:OAI-PMH|searchRetrieveResponse|datestamp)\b")
_MARKUP = re.compile(rf"<\?[^<>]*+>|<(/?){NAME}([\w.-]++)((?:\s[^<>]*+|/)?)>|([^<]+|<)")
_HEADER_FOLLOWS = re.compile(rf"\s*+<{NAME}header\b")
_DELETED = re.compile(r"""\sstatus\s*=\s*["']deleted["']""")
_PLACES_OF_A_RECORD = ("recordData", "metadata")  # in SRU and in OAI-PMH
_TEXTS_KEPT = ("request", "identifier", "datestamp", "responseDate")
_TOKEN_ASKED = re.compile(r"""\sresumptionToken\s*=\s*(["'])(.*?)\1""")
_LIST_SIZE = re.compile(r"""\scompleteListSize\s*=\s*["']([0-9]{1,12})["']""")


class Envelope:
    """Follows the markup, to notice a file that is cut off, a record that went astray and one that never came."""

    def __init__(self, window: Window, unpack: Callable[[str], Iterator[RecordText]] | None) -> None:
        """`unpack` splits records that are packed as a string."""
        self.open: list[str] = []
        self._window, self._unpack = window, unpack
        self._texts = dict.fromkeys(_TEXTS_KEPT, "")
        self._is_deleted = False
        self._version: Version | None = None
        self._awaits_record = False
        self._complaint: list[str] | None = None  # the words of the server's message that is being read

    def delivered(self, record: RecordText) -> RecordText:
        """The record, with what the header before it has said."""
        version, self._version, self._awaits_record = self._version, None, False
        return record._replace(version=version) if version else record

    def read(self, record_text: RecordText) -> Iterator[RecordText]:
        fault, line = "", record_text.line
        for found in _MARKUP.finditer(record_text.text):
            closing, name, attributes, text = found.groups()
            parent = self.open[-1] if self.open else "collection"
            here = RecordText("", line, record_text.offset + found.start())
            line += found.group().count("\n")
            if text and parent == "collection" and text.strip("\ufeff\x1a \t\r\n"):
                fault = fault or say("there is text outside any record")
            elif text:
                yield from self.text(html.unescape(text), here)
            elif name in ("leader", "controlfield", "datafield", "subfield"):
                fault = say("there are fields outside any record: a <record> tag is missing or broken")
                self._awaits_record = False
            elif (
                name == "record" and parent == "collection" and not _HEADER_FOLLOWS.match(record_text.text, found.end())
            ):
                fault = fault or say("a record is empty, or does not begin with a field")
            elif closing:
                yield from self._close(name, here)
            elif name and not fault:
                self._open(name, attributes, parent)
                if attributes.endswith("/"):
                    yield from self._close(name, here)
        if fault:
            blank = record_text.text[: len(record_text.text) - len(record_text.text.lstrip())]
            yield record_text._replace(fault=fault, line=record_text.line + blank.count("\n"))

    def text(self, text: str, here: RecordText) -> Iterator[RecordText]:
        """Takes an element's text, with its references resolved."""
        text, parent = text.strip(), self.open[-1] if self.open else ""
        if self._unpack and text.startswith("<") and parent in _PLACES_OF_A_RECORD:
            for record_text in self._unpack(text):
                yield self.delivered(record_text._replace(line=here.line, offset=here.offset))
        elif text and self._complaint is not None:
            self._complaint.append(text)
        elif text and parent in _TEXTS_KEPT:
            self._texts[parent] = text
        elif text and parent == "resumptionToken":
            self._window.page.token_given = text
        elif parent == "numberOfRecords" and re.fullmatch("[0-9]{1,12}", text):
            self._window.page.promised = int(text)

    def _note_paging(self, name: str, attributes: str, parent: str) -> None:
        page = self._window.page
        if name in ("ListRecords", "searchRetrieveResponse"):
            page.is_answer = True
        elif name == "recordData" or (name, parent) == ("header", "record"):
            page.delivered += 1
        elif name == "request" and (asked := _TOKEN_ASKED.search(attributes)):
            page.token_asked = html.unescape(asked[2]).strip()
        elif name == "resumptionToken" and (size := _LIST_SIZE.search(attributes)):
            page.promised = int(size[1])

    def _open(self, name: str, attributes: str, parent: str) -> None:
        self.open.append(name)
        if len(self.open) > MAX_DEPTH:
            raise GiveUp(say("elements are nested more than %(limit)s deep, which is over the limit", limit=MAX_DEPTH))
        self._note_paging(name, attributes, parent)
        if name == "header" and parent == "record":
            self._texts |= {"identifier": "", "datestamp": ""}
            self._is_deleted = bool(_DELETED.search(attributes))
        elif name == "recordData":
            self._awaits_record = True
        elif name == "diagnostic" or (name == "error" and parent == "OAI-PMH" and "noRecordsMatch" not in attributes):
            self._complaint = re.findall(r"""\scode=["'](\w+)""", attributes)

    def _close(self, name: str, here: RecordText) -> Iterator[RecordText]:
        if name not in self.open:
            return
        while self.open.pop() != name:
            pass
        if name == "header" and self.open[-1:] == ["record"] and self._texts["identifier"]:
            item = self._texts["identifier"]
            if not item.startswith("oai:"):
                item = f"{self._texts['request']} {item}".strip()
            self._version = Version(item, self._texts["datestamp"], self._is_deleted, self._texts["responseDate"])
            self._awaits_record = not self._is_deleted
        elif name in ("diagnostic", "error") and self._complaint is not None:
            words, self._complaint, self._awaits_record = "; ".join(self._complaint)[:300], None, False
            # SRU's remarks on a whole answer follow its records. One about a single record takes that record's place.
            if self.open[-1:] == ["diagnostics"] and self._window.page.delivered:
                self._window.remark("messages", f'the server sent a message beside its records: "{words}"')
            else:
                yield here._replace(
                    fault=say('the server sent a message in place of records: "%(words)s"', words=words)
                )
        elif name == "record" and self._awaits_record:
            which = say("the item %(item)s", item=self._version.item[-100:]) if self._version else say("an item")
            yield self.delivered(here)._replace(fault=say("%(which)s holds no MARC record", which=which), version=None)
        elif name == "record" and self._version:
            yield self.delivered(here)  # a deletion, which has no text
