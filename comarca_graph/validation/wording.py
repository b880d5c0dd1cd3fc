"""Turns a SHACL result into a finding: where in the record it is, and what a cataloguer is told.

A result speaks of RDF: "the node of field 3 has the value "q" for cm:sa, which this shape forbids". A cataloguer needs
"102 $a", the text that was typed there, and a sentence. `finding` gets them in three steps:

1. The place: tag, field and subfield. They come from the shape's `Rule` where it names them, and else from the result's
   focus and the shape's path.
2. The value. The engine's own, here called `reported`, may be something that nobody typed, such as the order of a
   field's codes or a fact from graph/facts.py. Then the value is taken from the field.
3. The message: the shape's, or a default one, with the place and the value added where they help.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import orjson
import pyoxigraph as ox

from ..findings import ERROR, Finding, quoted
from ..graph.terms import CM
from ..messages import Label, Message, from_json, joined, say
from ..records.authority import Authority
from ..records.characters import revealed
from ..records.model import Field
from .engines import ShaclResult
from .shapes import LOCAL_CHECK, SEVERITY_OF, Rule

_PATH_TO_A_FIELD = re.compile(r"f\d{3}")  # as in cm:f200
_PATH_TO_A_SUBFIELD = re.compile("s[a-z0-9]")  # as in cm:sa
_ANY_SUBFIELD = "*"  # the cm:subfield of a shape on all of a field's text
_PATHS_TO_TYPED_TEXT = ("indicators", "repeatedId")  # besides the subfields, these hold what the cataloguer typed


class _ResultPlace(NamedTuple):
    """Where in a record a result stands. What is not known is empty."""

    tag: str
    field: Field | None
    subfield: str
    path: str  # the cm: property that the shape looked at, without its namespace


def finding(rule: Rule, result: ShaclResult, authority: Authority, position: int) -> Finding:
    """Returns the finding of a result in a record. `position` is that of the field in focus, or 0 if the record is."""
    fields = authority.record.fields
    reported = _reported_text(result)
    tag = _tag(rule, fields, position)
    if not tag and _reports_a_tag(rule, reported, fields):
        tag = reported or ""
        reported = None
    if not position:  # the last is taken, since of a field that occurs too often it is the one too many
        position = _last_position_of(tag, fields)
    field = fields[position - 1] if position else None
    place = _place(rule, tag, field, reported)
    value = _typed_value(place, reported)
    return authority.finding(
        rule.check,
        SEVERITY_OF.get(result.severity, ERROR),
        _whole_message(rule, result, place, value),
        tag=tag or None,
        subfield=place.subfield or None,
        value=value,
        field=quoted(field) if field else None,
        _position=position,
    )


def outside_records(rule: Rule, result: ShaclResult, neighbour: Authority) -> Finding:
    """Returns the finding of a result whose focus is no record of the batch.

    A library's own shape may target a value or a link's end. `neighbour` is any record of the batch,
    and gives the file.
    """
    focus = result.focus.removeprefix('"').removesuffix('"')
    message = _with_value(_message_of(rule) or say("a local rule is broken"), focus)
    record = neighbour.record
    return Finding(
        rule.check,
        SEVERITY_OF.get(result.severity, ERROR),
        message,
        database=record.database,
        value=focus,
        file=record.file,
    )


def _reported_text(result: ShaclResult) -> str | None:
    """Returns the text of the offending value, or None if that is no literal."""
    if not result.value or not result.value.startswith('"'):
        return None
    one_triple = f"<a:a> <a:a> {result.value} ."  # Oxigraph parses only whole triples
    term = next(ox.parse(one_triple, ox.RdfFormat.N_TRIPLES, lenient=True)).object
    return term.value if isinstance(term, ox.Literal) else result.value


def _tag(rule: Rule, fields: list[Field], position: int) -> str:
    """Returns the tag that the shape names, or else that of the field in focus or on the shape's path, or else ""."""
    if rule.tag:
        return rule.tag
    if position:
        return fields[position - 1].tag
    path = rule.path.removeprefix(CM)
    if _PATH_TO_A_FIELD.fullmatch(path):
        return path[1:]
    return ""


def _reports_a_tag(rule: Rule, reported: str | None, fields: list[Field]) -> bool:
    """Tells whether the rule is one on the record's tags, so that the offending value is itself a tag."""
    if rule.check == LOCAL_CHECK or rule.path:
        return False
    return any(field.tag == reported for field in fields)


def _last_position_of(tag: str, fields: list[Field]) -> int:
    """Returns the position of the last field with a tag, or 0 if there is none."""
    last = 0
    for position, field in enumerate(fields, 1):
        if field.tag == tag:
            last = position
    return last


def _place(rule: Rule, tag: str, field: Field | None, reported: str | None) -> _ResultPlace:
    """Returns the place of a result whose field is known, having worked out its subfield."""
    path = rule.path.removeprefix(CM)
    subfield = rule.subfield
    if not subfield and _PATH_TO_A_SUBFIELD.fullmatch(path):
        subfield = path[1]
    if subfield == _ANY_SUBFIELD:
        subfield = _last_code_with_text(field, reported or "")
        path = f"s{subfield}"  # as if the shape had looked at that subfield alone
    if rule.codes and field:  # the rule lists the subfields that the field may have
        subfield = _first_code_outside(field, rule.codes)
    return _ResultPlace(tag, field, subfield, path)


def _last_code_with_text(field: Field | None, text: str) -> str:
    if field is None:
        return ""
    for code, value in reversed(field.subfields):
        if value.strip() == text:
            return code
    return ""


def _first_code_outside(field: Field, allowed_codes: str) -> str:
    for code, _ in field.subfields:
        if code not in allowed_codes:
            return code
    return ""


def _typed_value(place: _ResultPlace, reported: str | None) -> str | None:
    """Returns what the cataloguer typed, even where the shape looked at the order of codes or at a computed fact."""
    field = place.field
    if field is None:
        return reported or None
    is_typed_text = place.path in (*_PATHS_TO_TYPED_TEXT, f"s{place.subfield}")
    if reported is not None and is_typed_text:
        return reported or None
    if place.subfield:
        values = field.all(place.subfield)
        return values[-1] if values else None
    if field.data:
        return field.data
    whole_field = " ".join(f"${code} {value.strip()}" for code, value in field.subfields)
    return whole_field or None


@cache
def table_messages() -> dict[str, Any]:
    """Returns the messages of the shapes that are made from the tables, as JSON, by the shapes' names."""
    messages: dict[str, Any] = orjson.loads((Path(__file__).parent / "table-messages.json").read_bytes())
    return messages


@cache
def _message_of(rule: Rule) -> str:
    """Returns a shape's sh:message in a form that can be translated, or "" if it has none."""
    if rule.name in table_messages():
        message: Message = from_json(table_messages()[rule.name])
        return message
    if rule.name:  # it is one of ours in shapes/src, and its translation is looked up by its English text
        return Message(rule.message, "", {})
    # A library's own shape is translated only if it brings its Slovene with it.
    if rule.slovene_message:
        return joined([Label(rule.message or rule.slovene_message, rule.slovene_message)])
    return rule.message


def _name_of(place: _ResultPlace) -> str:
    """Returns what a message calls a place: its field and subfield, or its property, or "the record"."""
    if place.tag and place.subfield:
        return f"{place.tag} ${place.subfield}"
    if place.tag:
        return place.tag
    if place.path.isalnum():
        return f"cm:{place.path}"
    return say("the record")


def _default_message(result: ShaclResult, place: _ResultPlace) -> Message:
    """Returns a message for a library's own shape that has no sh:message."""
    what = _name_of(place)
    constraint = result.component.rpartition("#")[2].removesuffix("ConstraintComponent")
    if constraint == "MinCount":
        return say("%(what)s is missing", what=what)
    if constraint == "MaxCount":
        return say("%(what)s occurs too often", what=what)
    name = "sparql" if constraint == "SPARQL" else constraint[:1].lower() + constraint[1:]
    return say("%(what)s breaks a local rule (sh:%(constraint)s)", what=what, constraint=name)


def _with_value(message: str, value: str) -> Message:
    return say('%(message)s (found "%(value)s")', message=message, value=value)


def _whole_message(rule: Rule, result: ShaclResult, place: _ResultPlace, value: str | None) -> str:
    """Returns the whole message of a finding, with the offending value if that helps."""
    shape_has_a_message = _message_of(rule) or rule.sparql_message
    # Only the result of a SPARQL constraint has a message: the shape's with its variables filled in, if the shape has
    # one, and else the engine's own, which is of no use to a cataloguer.
    if result.message and shape_has_a_message:
        return revealed(result.message)
    message = _message_without_value(rule, result, place)
    is_about_a_count = "Count" in result.component or rule.check == "repeated-subfield"
    if not value or is_about_a_count:
        return message
    if place.subfield or place.path == "indicators":  # else the value is the whole field, which is quoted anyway
        return _with_value(message, revealed(value))
    return message


def _message_without_value(rule: Rule, result: ShaclResult, place: _ResultPlace) -> str:
    """Returns the shape's message, with the tag and subfield put in where the shape serves several."""
    message = _message_of(rule)
    if not message:
        return _default_message(result, place)
    if rule.codes:
        return say("%(tag)s $%(code)s is not a subfield of this field", tag=place.tag, code=place.subfield)
    if rule.subfield == _ANY_SUBFIELD:
        return joined([f"{place.tag} ${place.subfield}", message], " ")
    if rule.lacks_its_subject:  # its message is a sentence without its first word, the tag
        return joined([place.tag, message], " ")
    return message
