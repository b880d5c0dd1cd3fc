"""Generates the SHACL shapes that follow from the tables of fields, masks and codes."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from comarca_graph.format import tables
from comarca_graph.format.codes import code_list
from comarca_graph.format.fields import FIELDS, FieldDefinition, SubfieldDefinition
from comarca_graph.format.masks import LEFT_TO_RULES, MASKS, Mask
from comarca_graph.graph.terms import CM, PREFIXES, literal, prefix_lines
from comarca_graph.messages import Label, Message, as_json, counting, either, joined, say
from comarca_graph.records.authority import NOT_LIVE

HEADER = prefix_lines(
    {
        "rdf": PREFIXES["rdf"],
        "sh": "http://www.w3.org/ns/shacl#",
        "cm": CM,
        "cms": "https://w3id.org/comarca/shapes#",
    }
)
_LONG_LIST = 20  # values; from this many on, a list is written as a pattern
_LINE_WIDTH = 110
_MOST_LISTED = 14  # codes in a message
_MESSAGES: dict[str, Message] = {}  # of the shapes that have been made, by their names


class Shape(NamedTuple):
    """A SHACL shape, with the Turtle that defines it."""

    name: str  # without the cms: prefix
    turtle: str


def _wrapped(text: str) -> str:
    return "\n        ".join(textwrap.wrap(text, _LINE_WIDTH, break_on_hyphens=False))


def _list(values: Iterable[str]) -> str:
    """Returns these texts as an RDF list in Turtle."""
    literals = " ".join(map(literal, values))
    return f"( {_wrapped(literals)} )"


def _names(shapes: list[Shape]) -> str:
    return ", ".join(f"cms:{shape.name}" for shape in shapes)


def _turtle(shapes: list[Shape]) -> str:
    return "".join(shape.turtle for shape in shapes)


def _shape(name: str, check: str, place: str, body: str, message: Message, warning: bool = False) -> Shape:
    """Returns a property shape, and keeps its message in _MESSAGES.

    `place` is a tag, a tag and a subfield code, or empty. `body` is the shape's path and constraints, in Turtle.
    """
    _MESSAGES[name] = message
    tag, code = place[:3], place[3:]
    notes = [f'cm:check "{check}"']
    if tag:
        notes.append(f'cm:tag "{tag}"')
    if code:
        notes.append(f'cm:subfield "{code}"')
    if warning:
        notes.append("sh:severity sh:Warning")
    first_line = f"cms:{name} a sh:PropertyShape ; {' ; '.join(notes)} ;"
    return Shape(name, f"{first_line}\n    {body} ;\n    sh:message {literal(message)} .\n")


def _group(name: str, target: str, shapes: Iterable[Shape]) -> str:
    """Returns the Turtle of a node shape that applies these property shapes to a target, followed by theirs."""
    members = list(shapes)
    node_shape = f"cms:{name} a sh:NodeShape ; {target} ;\n    sh:property {_wrapped(_names(members))} .\n"
    return node_shape + _turtle(members) + "\n"


def _is_missing(what: str, definition: FieldDefinition | SubfieldDefinition, reason: Message) -> Message:
    """Returns the message that a field or a subfield is missing.

    reports/work_list.py takes `what` and `reason` from such a message, to say it once for many records.
    """
    name = Label(definition.en, definition.sl)
    return say("%(what)s (%(name)s) is missing; %(reason)s", what=what, name=name, reason=reason)


def _is_repeated(what: str) -> Message:
    return say("%(what)s is repeated; it may occur once", what=what)


def _indicator_name(value: str) -> str:
    return say("blank") if value == "#" else value


def _wrong_indicator(tag: str, place: int, allowed: str) -> Message:
    values = either(_indicator_name(value) for value in sorted(allowed))
    if place == 0:
        return say("%(tag)s must have %(values)s as its first indicator", tag=tag, values=values)
    return say("%(tag)s must have %(values)s as its second indicator", tag=tag, values=values)


def _wrong_code(what: str, subfield: SubfieldDefinition) -> Message:
    codes = code_list(subfield.codes)
    if len(codes) > _MOST_LISTED:
        english, slovene = tables.toml("codes")[subfield.codes]["name"]
        return say("%(what)s is not a known %(kind)s code", what=what, kind=Label(english.lower(), slovene.lower()))
    if subfield.lenient:
        return say("%(what)s should be %(codes)s", what=what, codes=either(codes))
    return say("%(what)s must be %(codes)s", what=what, codes=either(codes))


def _one_of(values: Iterable[str]) -> str:
    """Returns the constraint that a value is one of these.

    A long list becomes a pattern, since pyshacl would read an sh:in list anew for every record.
    """
    listed = list(values)
    if len(listed) < _LONG_LIST:
        return f"sh:in {_list(listed)}"
    alternatives = "|".join(value.replace("|", "[|]") for value in listed)
    return f'sh:pattern "^({alternatives})$"'


def _code_list_shape(name: str) -> str:
    """Returns the shape of a code list. It also allows the fill character, once or at the length of a code."""
    codes = list(code_list(name))
    fill = sorted({"|", "|" * len(codes[0])})
    return f"cms:code-{name} a sh:NodeShape ;\n    {_one_of(codes + fill)} .\n\n"


def _record_shapes() -> Iterator[Shape]:
    """Yields the shapes that say which fields a record may have, must have, and may have only once."""
    body = f"sh:path ( cm:field cm:tag ) ; {_one_of(['000', *FIELDS])}"
    yield _shape("defined-fields", "undefined-field", "", body, say("is not a field of COMARC/A"))
    for tag, field in FIELDS.items():
        if field.mandatory:
            message = _is_missing(tag, field, say("every record needs it"))
            yield _shape(f"f{tag}-mandatory", "missing-field", tag, f"sh:path cm:f{tag} ; sh:minCount 1", message)
        if not field.repeatable:
            message = _is_repeated(tag)
            yield _shape(f"f{tag}-once", "repeated-field", tag, f"sh:path cm:f{tag} ; sh:maxCount 1", message)


def needs_a_subfield(field: FieldDefinition) -> bool:
    """Tells whether the field must have some subfield, so that another shape already reports it when it is empty."""
    mandatory = any(subfield.mandatory for subfield in field.subfields.values())
    demanded = any(field.tag in mask.demands for mask in MASKS)
    return mandatory or demanded


def _field_shapes(field: FieldDefinition) -> Iterator[Shape]:
    """Yields the shapes of one field: of its indicators, of the subfields that it may have, and of each subfield."""
    tag = field.tag
    for place, allowed in enumerate(field.indicators):
        # The indicator at this place is an allowed one, or the fill character.
        body = f'sh:path cm:indicators ; sh:pattern "^{"." * place}[{allowed}|]"'
        yield _shape(f"f{tag}-ind{place + 1}", "invalid-indicator", tag, body, _wrong_indicator(tag, place, allowed))
    codes = "".join(field.subfields)
    body = f'sh:path cm:codes ; sh:pattern "^[{codes}]*$" ; cm:codes "{codes}"'
    message = say("%(tag)s has a subfield that is not defined for it", tag=tag)
    yield _shape(f"f{tag}-subfields", "undefined-subfield", tag, body, message)
    if not needs_a_subfield(field):
        message = say("%(tag)s has no subfields", tag=tag)
        yield _shape(f"f{tag}-empty", "empty-field", tag, "sh:path cm:codes ; sh:minLength 1", message)
    for subfield in field.subfields.values():
        yield from _subfield_shapes(tag, subfield)


def _mandatory_subfield_shape(name: str, tag: str, subfield: SubfieldDefinition, reason: Message) -> Shape:
    body = f"sh:path cm:s{subfield.code} ; sh:minCount 1"
    if not subfield.codes:  # an empty code is reported as a wrong one
        body += " ; sh:minLength 1"
    message = _is_missing(f"{tag} ${subfield.code}", subfield, reason)
    return _shape(name, "missing-subfield", tag + subfield.code, body, message)


def _subfield_shapes(tag: str, subfield: SubfieldDefinition) -> Iterator[Shape]:
    code = subfield.code
    if subfield.mandatory:
        yield _mandatory_subfield_shape(f"f{tag}{code}-mandatory", tag, subfield, say("it is mandatory"))
    if not subfield.repeatable:
        # Among the codes of the field's subfields, this one occurs at most once.
        body = f'sh:path cm:codes ; sh:pattern "^[^{code}]*{code}?[^{code}]*$"'
        yield _shape(f"f{tag}{code}-once", "repeated-subfield", tag + code, body, _is_repeated(f"{tag} ${code}"))
    if subfield.length or subfield.max:
        yield _length_shape(tag, subfield)
    if subfield.codes:
        yield _coded_value_shape(tag, subfield)


def _length_constraints(subfield: SubfieldDefinition) -> str:
    """Returns the constraints that a value of the right length meets, or "" if any length is right."""
    if subfield.length:
        return f"sh:minLength {subfield.length} ; sh:maxLength {subfield.length}"
    if subfield.max:
        return f"sh:maxLength {subfield.max}"
    return ""


def _length_shape(tag: str, subfield: SubfieldDefinition) -> Shape:
    code = subfield.code
    if subfield.length:
        # The value has exactly this length, or is a single fill character.
        constraint = f'sh:pattern "^(.{{{subfield.length}}}|[|])$"'
        message = counting(
            "%(what)s must have exactly %(number)s character",
            "%(what)s must have exactly %(number)s characters",
            subfield.length,
            what=f"{tag} ${code}",
        )
    else:
        constraint = _length_constraints(subfield)
        message = counting(
            "%(what)s is too long; it may have %(number)s character",
            "%(what)s is too long; it may have %(number)s characters",
            subfield.max,
            what=f"{tag} ${code}",
        )
    body = f"sh:path cm:s{code} ; {constraint}"
    return _shape(f"f{tag}{code}-length", "subfield-length", tag + code, body, message)


def _coded_value_shape(tag: str, subfield: SubfieldDefinition) -> Shape:
    """Returns the shape by which a subfield's value must be in its code list."""
    code = subfield.code
    in_the_list = f"cms:code-{subfield.codes}"
    right_length = _length_constraints(subfield)
    if right_length:
        # A value of the wrong length passes here, since it has been reported once already.
        constraint = f"sh:or ( {in_the_list} [ sh:not [ {right_length} ] ] )"
    else:
        constraint = f"sh:node {in_the_list}"
    check = "unlisted-code" if subfield.lenient else "invalid-code"
    body = f"sh:path cm:s{code} ; {constraint}"
    message = _wrong_code(f"{tag} ${code}", subfield)
    return _shape(f"f{tag}{code}-code", check, tag + code, body, message, warning=subfield.lenient)


def _is_demanded(mask: Mask) -> Message:
    return say("the mask %(mask)s demands it", mask=mask.name)


def _is_not_offered(mask: Mask) -> Message:
    return say("is not offered by the mask %(mask)s", mask=mask.name)


def _mask_shapes(mask: Mask) -> Iterator[Shape]:
    """Yields the shapes of an input mask: which fields it offers, demands and has once, and which subfields."""
    name = mask.term
    allowed = {*mask.fields, *LEFT_TO_RULES}
    not_offered = [tag for tag in FIELDS if tag not in allowed]
    body = f"sh:path ( cm:field cm:tag ) ; sh:not [ {_one_of(not_offered)} ]"
    yield _shape(f"{name}-fields", "field-not-in-mask", "", body, _is_not_offered(mask), warning=True)
    for tag in mask.demands:
        body = f"sh:path cm:f{tag} ; sh:minCount 1"
        message = _is_missing(tag, FIELDS[tag], _is_demanded(mask))
        yield _shape(f"{name}-f{tag}", "missing-mask-field", tag, body, message, warning=True)
    for tag in sorted(mask.once):
        body = f"sh:path cm:f{tag} ; sh:maxCount 1"
        message = say("%(tag)s is repeated; the mask %(mask)s has it once", tag=tag, mask=mask.name)
        yield _shape(f"{name}-f{tag}-once", "repeated-in-mask", tag, body, message, warning=True)
    for tag in sorted(mask.fields):
        inner = list(_mask_subfield_shapes(mask, tag))
        if inner:
            outer_name = f"{name}-in-f{tag}"
            outer = f"cms:{outer_name} a sh:PropertyShape ; sh:path cm:f{tag} ;\n    sh:property {_names(inner)} .\n"
            yield Shape(outer_name, outer + _turtle(inner))


def _mask_subfield_shapes(mask: Mask, tag: str) -> Iterator[Shape]:
    """Yields the shapes of the subfields that a mask demands in one field, and of those that it does not offer."""
    subfields = FIELDS[tag].subfields
    for code in mask.demands.get(tag, ""):
        yield _mandatory_subfield_shape(f"{mask.term}-f{tag}{code}", tag, subfields[code], _is_demanded(mask))
    for code in subfields:
        if (tag, code) in mask.without:
            body = f"sh:path cm:s{code} ; sh:maxCount 0"
            message = joined([f"{tag} ${code}", _is_not_offered(mask)], " ")
            yield _shape(f"{mask.term}-f{tag}{code}", "subfield-not-in-mask", tag + code, body, message, warning=True)


def _no_mask_shape() -> str:
    """Returns the shape that warns of a record that fits no input mask.

    It spares a record that is not in use, and one whose 001 has an unknown type, which another shape reports.
    """
    masked = " ".join(f"cm:{mask.term}" for mask in MASKS)
    has_unknown_type = "\n".join(
        f"        [ sh:path ( cm:f001 cm:s{code} ) ; sh:not [ sh:in {_list(code_list(name))} ] ]"
        for code, name in (("b", "record-type"), ("c", "entity-type"))
    )
    return (
        'cms:no-mask a sh:NodeShape ; cm:check "no-mask" ; cm:tag "001" ; sh:severity sh:Warning ;\n'
        "    sh:targetClass cm:ComarcRecord ;\n"
        "    sh:or (\n"
        "        [ sh:path rdf:type ; sh:qualifiedMinCount 1 ;\n"
        f"          sh:qualifiedValueShape [ sh:in ( {masked} ) ] ]\n"
        # The manual allows 320 in CONOR, which has no mask for explanatory records.
        '        [ sh:and ( [ sh:path ( cm:f001 cm:sb ) ; sh:hasValue "z" ] [ sh:path cm:f320 ; sh:minCount 1 ]\n'
        '                   [ sh:path cm:database ; sh:hasValue "conor" ] ) ]\n'
        f"        [ sh:path ( cm:f001 cm:sa ) ; sh:minCount 1 ; sh:in {_list(NOT_LIVE)} ]\n"
        f"{has_unknown_type}\n    ) ;\n"
        '    sh:message "001 $b and $c fit no input mask of this database, so no mask was applied" .\n\n'
    )


def shapes(rules: str) -> str:
    """Returns the text of shapes/comarc-a.ttl. It ends with `rules`, the shapes that are written by hand."""
    parts = [
        "# COMARC/A in SHACL Core. Generated by `make generate` from comarca_graph/format/data and\n"
        "# shapes/src; edit those.\n\n" + HEADER,
        "# ---- Fields ----\n\n",
        _group("Record", "sh:targetClass cm:ComarcRecord", _record_shapes()),
    ]
    for tag, field in FIELDS.items():
        parts.append(_group(f"Field{tag}", f"sh:targetObjectsOf cm:f{tag}", _field_shapes(field)))
    parts.append("# ---- Input masks ----\n\n" + _no_mask_shape())
    for mask in MASKS:
        parts.append(_group(mask.term, f"sh:targetClass cm:{mask.term}", _mask_shapes(mask)))
    parts.append("# ---- Code lists, each with the fill character ----\n\n")
    for name in tables.toml("codes"):
        parts.append(_code_list_shape(name))
    return "".join(parts) + rules


def messages() -> str:
    """Returns the messages of these shapes as data, by the shapes' names, so that they can be translated."""
    shapes(rules="")  # making the shapes fills _MESSAGES
    lines = []
    for name, message in _MESSAGES.items():
        data = json.dumps(as_json(message), ensure_ascii=False)
        lines.append(f"{json.dumps(name)}: {data}")
    return "{\n" + ",\n".join(lines) + "\n}\n"
