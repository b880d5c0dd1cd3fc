"""Where a batch of records comes from: all that a worker must know to turn its pieces into records."""

import re
import string
from dataclasses import dataclass

from ..findings import ERROR, UNREADABLE, Finding
from ..messages import say
from ..records import unimarc
from ..records.characters import as_latin
from ..records.model import Harvested, Record, find_id, mark_deleted
from . import dialects, encodings
from .forms import aleph, iso2709, lines, marcjson, marcxml
from .forms.cutting import MAX_FIELDS, RecordText, Unreadable

_PARSERS = {"xml": marcxml.parse, "lines": lines.parse, "json": marcjson.parse, "aleph": aleph.parse}
_CODES = frozenset(string.ascii_letters + string.digits)
_ID_IN_WRECK = re.compile(
    r"""(?:tag=["']000["'].{0,80}?code=["']x["']>|\x1e  \x1fx|000[ #_\\□]{1,6}\$x ?|\bID=)(\w+)""", re.DOTALL
)


@dataclass(frozen=True)
class Origin:
    """One database's records from one place. This plain kind serves records that need no parsing."""

    file: str
    database: str

    def record(self, record_text: RecordText, problems: list[str]) -> Record:
        """Raises Unreadable. Damage that could be worked around is added to `problems`."""
        raise Unreadable(record_text.fault)

    def loss(self, record_text: RecordText, cause: str) -> Finding:
        """The finding for a piece that is Unreadable."""
        return Finding(UNREADABLE, ERROR, cause, database=self.database, file=self.file)

    def place(self, record_text: RecordText) -> str:
        return say("line %(line)s", line=str(record_text.line))

    def original(self, record_text: RecordText) -> bytes:
        return record_text.text.encode()


@dataclass(frozen=True)
class FileOrigin(Origin):
    form: str
    encoding: str

    def record(self, record_text: RecordText, problems: list[str]) -> Record:
        record = self.parse(record_text, problems)
        if other := dialects.misfit(record, self.database):
            raise Unreadable(
                say("it is a %(other)s record among %(database)s records", other=other, database=self.database)
            )
        return record

    def parse(self, record_text: RecordText, problems: list[str]) -> Record:
        """The record, whatever its format."""
        if record_text.fault:
            raise Unreadable(record_text.fault)
        if self.form == "iso2709":
            record = iso2709.parse(record_text.text, lambda text: self._decoded(text, problems), problems)
        else:
            record = _PARSERS[self.form](self._decoded(record_text.text, problems), record_text.line, problems)
            record.line = record_text.line
        if not record.fields:
            raise Unreadable(say("it has no fields"))
        if len(record.fields) > MAX_FIELDS:
            raise Unreadable(say("it has more than %(limit)s fields, which is over the limit", limit=MAX_FIELDS))
        if len(labels := [field for field in record.fields if field.tag == "000"]) > 1:
            problems.append(
                say("it has a second 000 (%(field)s), so two records may have run together", field=str(labels[1]))
            )
        if self.encoding == encodings.ISO_5426:
            record.fields = unimarc.declaring_unicode(record.fields)
        if not _CODES.issuperset([code for field in record.fields for code, _ in field.subfields]):
            _mend_codes(record, problems)
        if record_text.version:
            record.harvested = Harvested(record_text.version.item, record_text.version.datestamp)
            if record_text.version.is_deleted:
                mark_deleted(record)
        record.file, record.database, record.id = self.file, self.database, find_id(record.fields)
        return record

    def _decoded(self, text: str, problems: list[str]) -> str:
        if self.encoding == encodings.ISO_5426 and re.search("[\x0e\x1b]", text):
            problems.append(say("it switches from ISO 5426 to another character set, whose letters were not decoded"))
        if text.isascii():
            return text
        if self.encoding == encodings.ISO_5426:
            text = encodings.from_iso_5426(text)
        elif self.form == "iso2709":
            text = text.encode("latin-1").decode(self.encoding, encodings.KEEP_BYTES)
        try:
            text.encode()
        except UnicodeEncodeError as error:
            problems.append(
                say(
                    "the byte 0x%(byte)s is not %(encoding)s and was read as \ufffd "
                    "(if the file is in another encoding, give --encoding)",
                    byte=format(ord(text[error.start]) & 0xFF, "02X"),
                    encoding=encodings.display_name(self.encoding),
                )
            )
            return encodings.as_text(text)
        return text

    def loss(self, record_text: RecordText, cause: str) -> Finding:
        if record_text.fault:
            message = say("at %(place)s, %(cause)s", place=self.place(record_text), cause=cause)
        else:
            message = say("the record at %(place)s was not read: %(cause)s", place=self.place(record_text), cause=cause)
        finding = super().loss(record_text, message)
        if found := _ID_IN_WRECK.search(record_text.text[:2000]):
            finding.record = found.group(1)
        if self.form != "iso2709":
            finding.line = record_text.line
        return finding

    def place(self, record_text: RecordText) -> str:
        if self.form == "iso2709":
            return say("byte %(byte)s", byte=str(record_text.offset))
        return super().place(record_text)

    def original(self, record_text: RecordText) -> bytes:
        return encodings.original_bytes(record_text.text, "latin-1" if self.form == "iso2709" else self.encoding)


def _mend_codes(record: Record, problems: list[str]) -> None:
    for field in record.fields:
        for place, (code, value) in enumerate(field.subfields):
            if code in _CODES:
                continue
            if (meant := as_latin(code)) in _CODES:
                field.subfields[place] = (meant, value)
                problems.append(
                    say(
                        "%(tag)s has U+%(character)s for a subfield code, which was read as $%(meant)s",
                        tag=field.tag,
                        character=format(ord(code), "04X"),
                        meant=meant,
                    )
                )
            else:
                problems.append(
                    say(
                        '%(tag)s has "%(code)s" where a subfield code should be, before "%(text)s"',
                        tag=field.tag,
                        code=code,
                        text=value[:20],
                    )
                )
