"""MARC-in-JSON: an array of records, or one record after another."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ...messages import say
from ...records.model import Field, Record
from .cutting import MAX_FIELDS, RecordText, Unreadable, Window, checked_field, field_from_data, leader_or_none

# Inside a string every quotation mark is escaped, so this cannot match there.
START = re.compile(
    r'\{\s*+(?:"[^"]{0,99}"\s*+:\s*+(?:"[^"\\]{0,999}"|[\w.-]{1,99})\s*+,\s*+){0,9}"(?:leader|fields)"\s*+:'
)
_FILLER = "\ufeff \t\r\n,[]"


class _Object(list[tuple[str, Any]]):
    """A JSON object as its pairs, so that a repeated key loses nothing."""


_DECODER = json.JSONDecoder(object_pairs_hook=_Object)


def split(window: Window) -> Iterator[RecordText]:
    found = window.find(START)
    last = opening = window.take(found.start() if found else None)
    if opening.text.strip(_FILLER):
        yield opening._replace(fault=say("the text before the first record is no record"))
    while found:
        found = window.find(START, 1)
        last = window.take(found.start() if found else None)
        yield last
    if "[" in opening.text and not re.search(r"\}\s*,?\s*\]\s*$", last.text[-1000:]):
        yield window.take()._replace(fault=say("the file ends before the array does, so records may be missing"))


def parse(text: str, line: int, problems: list[str]) -> Record:
    if len(text) > 500_000 and text.count("{") + text.count("[") > 10 * MAX_FIELDS:
        raise Unreadable(say("it has more than %(limit)s objects, which is over the limit", limit=10 * MAX_FIELDS))
    try:
        pairs, end = _DECODER.raw_decode(text)
    except json.JSONDecodeError as error:
        raise Unreadable(
            say("broken JSON on line %(line)s: %(cause)s", line=str(line + error.lineno - 1), cause=error.msg)
        ) from None
    except (RecursionError, ValueError):
        raise Unreadable(say("its JSON is nested too deep, or holds a number that is over the limit")) from None
    if rest := text[end:].strip(_FILLER):
        problems.append(say('it is followed by text that is no record and was not read: "%(text)s"', text=rest[:40]))
    fields = [_field(*pair) for key, value in pairs if key == "fields" for pair in _members(value, "fields")]
    return Record(fields, leader_or_none(_string(dict(pairs).get("leader") or "", say("the leader"))))


def _members(objects: Any, name: str) -> list[tuple[str, Any]]:
    if type(objects) is not list or not all(isinstance(item, _Object) for item in objects):
        raise Unreadable(say('"%(name)s" is not a list of objects, as MARC-in-JSON has it', name=name))
    return [pair for item in objects for pair in item]


def _string(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise Unreadable(say("%(name)s is not a string", name=name))
    if re.search("[\ud800-\udfff]", value):
        raise Unreadable(say("%(name)s holds half of a Unicode surrogate pair", name=name))
    return value


def _field(tag: str, content: Any) -> Field:
    if not isinstance(content, _Object):
        text = _string(content, tag)
        # pymarc writes COMARC's 000 and 001 as ISO 2709 holds them.
        return field_from_data(tag, text) if text[2:3] == "\x1f" else checked_field(tag, "  ", [], text)
    parts = dict(content)
    if len(parts) != len(content) or parts.keys() - {"ind1", "ind2", "subfields"}:
        raise Unreadable(say('%(tag)s has keys other than one "ind1", "ind2" and "subfields"', tag=tag))
    indicators = "".join(_string(parts.get(key) or " ", f"{tag} {key}") for key in ("ind1", "ind2"))
    subfields = [
        (code, _string(value, f"{tag} ${code}")) for code, value in _members(parts.get("subfields"), "subfields")
    ]
    return checked_field(tag, indicators, subfields)


def _content(field: Field) -> object:
    if field.data is not None:
        return field.data
    first, second = field.indicators[0], field.indicators[1]
    return {"ind1": first, "ind2": second, "subfields": [{code: value} for code, value in field.subfields]}


def write(record: Record) -> str:
    fields = [{field.tag: _content(field)} for field in record.fields]
    return json.dumps({"leader": record.leader, "fields": fields}, ensure_ascii=False)
