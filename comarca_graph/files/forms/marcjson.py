"""Reads and writes MARC-in-JSON: an array of records, or one record after another."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ...messages import say
from ...records.model import Field, Record
from .cutting import LONG_RECORD, MAX_FIELDS, RecordText, Unreadable, Window
from .fields import checked_field, control_field, field_from_data
from .leaders import leader_or_none

# The start of a record: an object with the key "leader" or "fields", after at most nine keys with simple values.
# Inside a string every quotation mark is escaped, so this cannot match there.
START = re.compile(
    r'\{\s*+(?:"[^"]{0,99}"\s*+:\s*+(?:"[^"\\]{0,999}"|[\w.-]{1,99})\s*+,\s*+){0,9}"(?:leader|fields)"\s*+:'
)
_FILLER = "\ufeff \t\r\n,[]"  # what may stand around the records
_END_OF_ARRAY = re.compile(r"\}\s*,?\s*\]\s*$")
_END_WITHIN = 1000  # characters from the end of the file
_HALF_OF_A_PAIR = re.compile("[\ud800-\udfff]")
_MOST_OBJECTS = 10 * MAX_FIELDS  # in one record, arrays included


class _Object(list[tuple[str, Any]]):
    """A JSON object as its pairs, so that a repeated key loses nothing."""


_DECODER = json.JSONDecoder(object_pairs_hook=_Object)


def split(window: Window) -> Iterator[RecordText]:
    """Yields the text of each record, which reaches to the start of the next."""
    found = window.find(START)
    opening = window.take_up_to(found)
    if opening.text.strip(_FILLER):
        yield opening._replace(fault=say("the text before the first record is no record"))
    last = opening
    while found:
        found = window.find(START, skip=1)
        last = window.take_up_to(found)
        yield last
    is_array = "[" in opening.text
    if is_array and not _END_OF_ARRAY.search(last.text[-_END_WITHIN:]):
        yield window.take()._replace(fault=say("the file ends before the array does, so records may be missing"))


def parse(text: str, first_line: int, problems: list[str]) -> Record:
    """Returns the record that a text begins with. Any other text after it is a problem."""
    if len(text) > LONG_RECORD and text.count("{") + text.count("[") > _MOST_OBJECTS:
        raise Unreadable(say("it has more than %(limit)s objects, which is over the limit", limit=_MOST_OBJECTS))
    try:
        pairs, end = _DECODER.raw_decode(text)
    except json.JSONDecodeError as error:
        line = first_line + error.lineno - 1
        raise Unreadable(say("broken JSON on line %(line)s: %(cause)s", line=str(line), cause=error.msg)) from None
    except (RecursionError, ValueError):
        raise Unreadable(say("its JSON is nested too deep, or holds a number that is over the limit")) from None
    if rest := text[end:].strip(_FILLER):
        problems.append(say('it is followed by text that is no record and was not read: "%(text)s"', text=rest[:40]))
    fields = []
    for key, value in pairs:
        if key == "fields":
            fields += [_field(tag, content) for tag, content in _members(value, "fields")]
    leader = dict(pairs).get("leader") or ""
    return Record(fields, leader_or_none(_string(leader, say("the leader"))))


def _members(objects: Any, name: str) -> list[tuple[str, Any]]:
    """Returns the keys and values of all the objects in a list. `name` is the list's key, for the message."""
    if type(objects) is not list:  # not `isinstance`, since an _Object is a list too
        raise _no_list_of_objects(name)
    pairs: list[tuple[str, Any]] = []
    for item in objects:
        if not isinstance(item, _Object):
            raise _no_list_of_objects(name)
        pairs += item
    return pairs


def _no_list_of_objects(name: str) -> Unreadable:
    return Unreadable(say('"%(name)s" is not a list of objects, as MARC-in-JSON has it', name=name))


def _string(value: Any, name: str) -> str:
    """Returns a value if it is a sound string, and else raises Unreadable. `name` says whose value it is."""
    if not isinstance(value, str):
        raise Unreadable(say("%(name)s is not a string", name=name))
    if _HALF_OF_A_PAIR.search(value):
        raise Unreadable(say("%(name)s holds half of a Unicode surrogate pair", name=name))
    return value


def _field(tag: str, content: Any) -> Field:
    """Returns the field with this tag, whose content is an object or, for a control field, a string."""
    if not isinstance(content, _Object):
        text = _string(content, tag)
        if text[2:3] == "\x1f":  # pymarc writes COMARC's 000 and 001 as ISO 2709 holds them
            return field_from_data(tag, text)
        return control_field(tag, text)
    parts = dict(content)
    repeats_a_key = len(parts) != len(content)
    if repeats_a_key or parts.keys() - {"ind1", "ind2", "subfields"}:
        raise Unreadable(say('%(tag)s has keys other than one "ind1", "ind2" and "subfields"', tag=tag))
    first = _string(parts.get("ind1") or " ", f"{tag} ind1")
    second = _string(parts.get("ind2") or " ", f"{tag} ind2")
    members = _members(parts.get("subfields"), "subfields")
    subfields = [(code, _string(value, f"{tag} ${code}")) for code, value in members]
    return checked_field(tag, first + second, subfields)


def _content(field: Field) -> object:
    if field.data is not None:
        return field.data
    subfields = [{code: value} for code, value in field.subfields]
    return {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}


def write(record: Record) -> str:
    """Returns a record as one JSON object."""
    fields = [{field.tag: _content(field)} for field in record.fields]
    return json.dumps({"leader": record.leader, "fields": fields}, ensure_ascii=False)
