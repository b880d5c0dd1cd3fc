"""Turns a SHACL result into a finding: where in the record it is, and what a cataloguer is told."""

import re
from functools import cache
from pathlib import Path
from typing import Any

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


def finding(rule: Rule, result: ShaclResult, authority: Authority, position: int) -> Finding:
    """`position` is that of the field in focus, or 0 if the record is."""
    fields = authority.record.fields
    reported = _text(result.value) if result.value and result.value.startswith('"') else None
    path = rule.path.removeprefix(CM)
    tag = rule.tag
    if not tag and position:
        tag = fields[position - 1].tag
    elif not tag and re.fullmatch(r"f\d{3}", path):
        tag = path[1:]
    elif not tag and rule.check != LOCAL_CHECK and not rule.path and reported in {field.tag for field in fields}:
        tag, reported = reported or "", None  # a shape on the record's tags
    if not position:
        position = max((place for place, field in enumerate(fields, 1) if field.tag == tag), default=0)
    field = fields[position - 1] if position else None
    subfield = rule.subfield or (path[1] if re.fullmatch("s[a-z0-9]", path) else "")
    if subfield == "*":  # a shape on all of a field's text
        subfield = {text.strip(): code for code, text in field.subfields}.get(reported or "", "") if field else ""
        path = f"s{subfield}"
    if rule.codes and field:
        subfield = next((code for code, _ in field.subfields if code not in rule.codes), "")
    value = _value(field, subfield, path, reported)
    return authority.finding(
        rule.check,
        SEVERITY_OF.get(result.severity, ERROR),
        _message(rule, result, tag=tag, subfield=subfield, path=path, value=value),
        tag=tag or None,
        subfield=subfield or None,
        value=value,
        field=quoted(field) if field else None,
        _position=position,
    )


def outside_records(rule: Rule, result: ShaclResult, neighbour: Authority) -> Finding:
    """A library's own shape may target a value or a link's end, which is no record of the batch."""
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


def _text(term: str) -> str:
    value = next(ox.parse(f"<a:a> <a:a> {term} .", ox.RdfFormat.N_TRIPLES, lenient=True)).object
    return value.value if isinstance(value, ox.Literal) else term


def _value(field: Field | None, subfield: str, path: str, reported: str | None) -> str | None:
    """What the cataloguer typed, even where the shape looked at the order of codes or at a computed fact."""
    if reported is not None and (field is None or path in ("indicators", "repeatedId", f"s{subfield}")):
        return reported or None
    if field is None:
        return None
    if subfield:
        values = field.all(subfield)
        return values[-1] if values else None
    return field.data or " ".join(f"${code} {value.strip()}" for code, value in field.subfields) or None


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
    if rule.name:  # it is written by hand, and its text is its ID in the catalogues
        return Message(rule.message, "", {})
    if rule.slovene_message:
        return joined([Label(rule.message or rule.slovene_message, rule.slovene_message)])
    return rule.message


def _default_message(result: ShaclResult, *, tag: str, subfield: str, path: str) -> Message:
    """Returns a message for a library's own shape that has no sh:message."""
    what: str = say("the record")
    if tag:
        what = f"{tag} ${subfield}" if subfield else tag
    elif path.isalnum():
        what = f"cm:{path}"
    constraint = result.component.rpartition("#")[2].removesuffix("ConstraintComponent")
    if constraint == "MinCount":
        return say("%(what)s is missing", what=what)
    if constraint == "MaxCount":
        return say("%(what)s occurs too often", what=what)
    name = "sparql" if constraint == "SPARQL" else constraint[:1].lower() + constraint[1:]
    return say("%(what)s breaks a local rule (sh:%(constraint)s)", what=what, constraint=name)


def _with_value(message: str, value: str) -> Message:
    return say('%(message)s (found "%(value)s")', message=message, value=value)


def _message(rule: Rule, result: ShaclResult, *, tag: str, subfield: str, path: str, value: str | None) -> str:
    message = _message_of(rule)
    if result.message and (message or rule.sparql_message):  # else it is the engine's own
        return revealed(result.message)
    if not message:
        message = _default_message(result, tag=tag, subfield=subfield, path=path)
    elif rule.codes:
        message = say("%(tag)s $%(code)s is not a subfield of this field", tag=tag, code=subfield)
    elif rule.subfield == "*":
        message = joined([f"{tag} ${subfield}", message], " ")
    elif rule.lacks_its_subject:
        message = joined([tag, message], " ")
    is_about_a_count = "Count" in result.component or rule.check == "repeated-subfield"
    if value and (subfield or path == "indicators") and not is_about_a_count:
        return _with_value(message, revealed(value))
    return message
