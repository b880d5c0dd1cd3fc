"""Where a batch of records comes from: all that a worker must know to turn its record texts into records."""

import re
import string
from dataclasses import dataclass

from ..findings import ERROR, UNREADABLE, Finding
from ..messages import say
from ..records import unimarc
from ..records.characters import as_latin
from ..records.model import Harvested, Record, find_id, mark_deleted
from . import dialects, encodings, iso5426
from .forms import aleph, iso2709, lines, marcjson, marcxml
from .forms.cutting import MAX_FIELDS, RecordText, Unreadable

_PARSERS = {"xml": marcxml.parse, "lines": lines.parse, "json": marcjson.parse, "aleph": aleph.parse}
_CODES = frozenset(string.ascii_letters + string.digits)
_SWITCH_OF_CHARACTER_SET = re.compile("[\x0e\x1b]")  # "shift out" and "escape"
# Finds the ID in the text of a record that could not be parsed.
_ID_IN_WRECK = re.compile(
    r"""(?:tag=["']000["'].{0,80}?code=["']x["']>"""  # after 000 $x in XML,
    r"|\x1e  \x1fx"  # in ISO 2709
    r"|000[ #_\\□]{1,6}\$x ?"  # or in a line,
    r"|\bID=)(\w+)",  # or on a line of its own
    re.DOTALL,
)
_ID_WITHIN = 2000  # characters from the start of a record


@dataclass(frozen=True)
class Origin:
    """Where some records of one database come from. This base class serves records that need no parsing."""

    file: str
    database: str

    def record(self, record_text: RecordText, _problems: list[str], /) -> Record:
        """Returns the record in a text, or raises Unreadable. Damage that was worked around is added to the list."""
        raise Unreadable(record_text.fault)

    def loss(self, _record_text: RecordText, cause: str, /) -> Finding:
        """Returns the finding for a record text that is Unreadable."""
        return Finding(UNREADABLE, ERROR, cause, database=self.database, file=self.file)

    def place(self, record_text: RecordText) -> str:
        """Returns where a record text stands in its file, such as "line 12"."""
        return say("line %(line)s", line=str(record_text.line))

    def original(self, record_text: RecordText) -> bytes:
        """Returns the bytes that a record text had in its file."""
        return record_text.text.encode()


@dataclass(frozen=True)
class FileOrigin(Origin):
    """A record file, with the form and the encoding in which its record texts are to be parsed."""

    form: str
    encoding: str

    def record(self, record_text: RecordText, problems: list[str]) -> Record:
        """Parses a record text. Raises Unreadable also if its format does not fit the file's database."""
        record = self.parse(record_text, problems)
        if other := dialects.misfit(record, self.database):
            raise Unreadable(
                say("it is a %(other)s record among %(database)s records", other=other, database=self.database)
            )
        return record

    def parse(self, record_text: RecordText, problems: list[str]) -> Record:
        """Returns the record in a text, even if its format does not fit the file's database. Raises Unreadable."""
        if record_text.fault:
            raise Unreadable(record_text.fault)
        if self.form == "iso2709":
            record = iso2709.parse(record_text.text, lambda text: self._decoded(text, problems), problems)
        else:
            text = self._decoded(record_text.text, problems)
            record = _PARSERS[self.form](text, record_text.line, problems)
            record.line = record_text.line
        _check_fields(record, problems)
        if self.encoding == encodings.ISO_5426:
            record.fields = unimarc.declaring_unicode(record.fields)
        # This runs for every record, so one comprehension gathers the codes and nothing more is done if all are sound.
        codes = {code for field in record.fields for code, _ in field.subfields}
        if not codes <= _CODES:
            _mend_codes(record, problems)
        if version := record_text.version:
            record.harvested = Harvested(version.item, version.datestamp)
            if version.is_deleted:
                mark_deleted(record)
        record.file = self.file
        record.database = self.database
        record.id = find_id(record.fields)
        return record

    def _decoded(self, text: str, problems: list[str]) -> str:
        """Finishes the decoding of some of a record's text. An undecodable byte becomes U+FFFD, and a problem."""
        if self.encoding == encodings.ISO_5426 and _SWITCH_OF_CHARACTER_SET.search(text):
            problems.append(say("it switches from ISO 5426 to another character set, whose letters were not decoded"))
        if text.isascii():
            return text
        if self.encoding == encodings.ISO_5426:
            text = iso5426.decode(text)
        elif self.form == "iso2709":
            text = text.encode("latin-1").decode(self.encoding, encodings.KEEP_BYTES)
        try:
            text.encode()  # fails at the first byte that is carried as a lone surrogate
        except UnicodeEncodeError as error:
            byte = ord(text[error.start]) & 0xFF
            problems.append(
                say(
                    "the byte 0x%(byte)s is not %(encoding)s and was read as \ufffd "
                    "(if the file is in another encoding, give --encoding)",
                    byte=format(byte, "02X"),
                    encoding=encodings.display_name(self.encoding),
                )
            )
            return encodings.as_text(text)
        return text

    def loss(self, record_text: RecordText, cause: str) -> Finding:
        """Returns the finding for an Unreadable record text, with its place and, if it can be found, its ID."""
        if record_text.fault:
            message = say("at %(place)s, %(cause)s", place=self.place(record_text), cause=cause)
        else:
            message = say("the record at %(place)s was not read: %(cause)s", place=self.place(record_text), cause=cause)
        finding = super().loss(record_text, message)
        if found := _ID_IN_WRECK.search(record_text.text[:_ID_WITHIN]):
            finding.record = found.group(1)
        if self.form != "iso2709":
            finding.line = record_text.line
        return finding

    def place(self, record_text: RecordText) -> str:
        if self.form == "iso2709":
            return say("byte %(byte)s", byte=str(record_text.offset))
        return super().place(record_text)

    def original(self, record_text: RecordText) -> bytes:
        encoding = "latin-1" if self.form == "iso2709" else self.encoding
        return encodings.original_bytes(record_text.text, encoding)


def _check_fields(record: Record, problems: list[str]) -> None:
    """Raises Unreadable for a record with no fields or too many, and notes a second 000 as a problem."""
    if not record.fields:
        raise Unreadable(say("it has no fields"))
    if len(record.fields) > MAX_FIELDS:
        raise Unreadable(say("it has more than %(limit)s fields, which is over the limit", limit=MAX_FIELDS))
    id_fields = [field for field in record.fields if field.tag == "000"]
    if len(id_fields) > 1:
        problems.append(
            say("it has a second 000 (%(field)s), so two records may have run together", field=str(id_fields[1]))
        )


def _mend_codes(record: Record, problems: list[str]) -> None:
    """Notes each subfield code that is no Latin letter or digit as a problem, and mends those that look like one."""
    for field in record.fields:
        for place, (code, value) in enumerate(field.subfields):
            if code in _CODES:
                continue
            meant = as_latin(code)
            if meant in _CODES:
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
