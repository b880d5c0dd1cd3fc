"""The SHACL shapes that follow from the tables of fields, masks and codes."""

import json
import textwrap
from collections.abc import Iterable, Iterator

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
_LONG = 20
_MOST_LISTED = 14  # codes in a message
Shape = tuple[str, str]  # its name and its Turtle
_MESSAGES: dict[str, Message] = {}  # of the shapes that have been made, by their names


def _list(values: Iterable[str]) -> str:
    return "( " + "\n        ".join(textwrap.wrap(" ".join(map(literal, values)), 110, break_on_hyphens=False)) + " )"


def _shape(name: str, check: str, place: str, body: str, message: Message, warning: bool = False) -> Shape:
    """`place` is a tag, a tag and a subfield code, or empty."""
    _MESSAGES[name] = message
    notes = [f'cm:check "{check}"']
    notes += [f'cm:tag "{place[:3]}"'] if place else []
    notes += [f'cm:subfield "{place[3]}"'] if place[3:] else []
    notes += ["sh:severity sh:Warning"] if warning else []
    return (
        name,
        f"cms:{name} a sh:PropertyShape ; {' ; '.join(notes)} ;\n    {body} ;\n    sh:message {literal(message)} .\n",
    )


def _group(name: str, target: str, shapes: Iterable[Shape]) -> str:
    names, texts = zip(*shapes, strict=True)
    listed = "\n        ".join(textwrap.wrap(", ".join(f"cms:{name}" for name in names), 110, break_on_hyphens=False))
    return f"cms:{name} a sh:NodeShape ; {target} ;\n    sh:property {listed} .\n" + "".join(texts) + "\n"


def _is_missing(what: str, definition: FieldDefinition | SubfieldDefinition, reason: Message) -> Message:
    """reports/work_list.py takes `what` and `reason` from such a message, to say it once for many records."""
    name = Label(definition.en, definition.sl)
    return say("%(what)s (%(name)s) is missing; %(reason)s", what=what, name=name, reason=reason)


def _is_repeated(what: str) -> Message:
    return say("%(what)s is repeated; it may occur once", what=what)


def _wrong_indicator(tag: str, place: int, allowed: str) -> Message:
    values = either(say("blank") if value == "#" else value for value in sorted(allowed))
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
    """A long list is a pattern, since pyshacl would read an sh:in list anew for every record."""
    listed = list(values)
    if len(listed) < _LONG:
        return f"sh:in {_list(listed)}"
    return 'sh:pattern "^({})$"'.format("|".join(value.replace("|", "[|]") for value in listed))


def _code_shape(name: str) -> str:
    codes = list(code_list(name))
    fill = sorted({"|", "|" * len(codes[0])})
    return f"cms:code-{name} a sh:NodeShape ;\n    {_one_of(codes + fill)} .\n\n"


def _record_shapes() -> Iterator[Shape]:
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
    """Whether another shape speaks up when the field is empty."""
    mandatory = any(subfield.mandatory for subfield in field.subfields.values())
    return mandatory or any(field.tag in mask.demands for mask in MASKS)


def _field_shapes(field: FieldDefinition) -> Iterator[Shape]:
    tag, codes = field.tag, "".join(field.subfields)
    for place, allowed in enumerate(field.indicators):
        body = f'sh:path cm:indicators ; sh:pattern "^{"." * place}[{allowed}|]"'
        yield _shape(f"f{tag}-ind{place + 1}", "invalid-indicator", tag, body, _wrong_indicator(tag, place, allowed))
    body = f'sh:path cm:codes ; sh:pattern "^[{codes}]*$" ; cm:codes "{codes}"'
    yield _shape(
        f"f{tag}-subfields",
        "undefined-subfield",
        tag,
        body,
        say("%(tag)s has a subfield that is not defined for it", tag=tag),
    )
    if not needs_a_subfield(field):
        yield _shape(
            f"f{tag}-empty",
            "empty-field",
            tag,
            "sh:path cm:codes ; sh:minLength 1",
            say("%(tag)s has no subfields", tag=tag),
        )
    for subfield in field.subfields.values():
        yield from _subfield_shapes(tag, subfield)


def _missing(name: str, tag: str, subfield: SubfieldDefinition, reason: Message) -> Shape:
    # An empty code is reported as a wrong one.
    body = f"sh:path cm:s{subfield.code} ; sh:minCount 1" + ("" if subfield.codes else " ; sh:minLength 1")
    message = _is_missing(f"{tag} ${subfield.code}", subfield, reason)
    return _shape(name, "missing-subfield", tag + subfield.code, body, message)


def _subfield_shapes(tag: str, subfield: SubfieldDefinition) -> Iterator[Shape]:
    code = subfield.code
    name, place, said, path = f"f{tag}{code}", tag + code, f"{tag} ${code}", f"sh:path cm:s{code}"
    if subfield.mandatory:
        yield _missing(f"{name}-mandatory", tag, subfield, say("it is mandatory"))
    if not subfield.repeatable:
        body = f'sh:path cm:codes ; sh:pattern "^[^{code}]*{code}?[^{code}]*$"'
        yield _shape(f"{name}-once", "repeated-subfield", place, body, _is_repeated(said))
    fitting = ""
    if subfield.length:
        fitting = f"sh:minLength {subfield.length} ; sh:maxLength {subfield.length}"
        body = f'{path} ; sh:pattern "^(.{{{subfield.length}}}|[|])$"'
        yield _shape(
            f"{name}-length",
            "subfield-length",
            place,
            body,
            counting(
                "%(what)s must have exactly %(number)s character",
                "%(what)s must have exactly %(number)s characters",
                subfield.length,
                what=said,
            ),
        )
    elif subfield.max:
        fitting = f"sh:maxLength {subfield.max}"
        message = counting(
            "%(what)s is too long; it may have %(number)s character",
            "%(what)s is too long; it may have %(number)s characters",
            subfield.max,
            what=said,
        )
        yield _shape(f"{name}-length", "subfield-length", place, f"{path} ; {fitting}", message)
    if subfield.codes:
        shape = f"cms:code-{subfield.codes}"
        # A value of the wrong length has been reported once already.
        body = f"{path} ; sh:or ( {shape} [ sh:not [ {fitting} ] ] )" if fitting else f"{path} ; sh:node {shape}"
        message = _wrong_code(said, subfield)
        if subfield.lenient:
            yield _shape(f"{name}-code", "unlisted-code", place, body, message, warning=True)
        else:
            yield _shape(f"{name}-code", "invalid-code", place, body, message)


def _mask_shapes(mask: Mask) -> Iterator[Shape]:
    name = mask.term
    demanded = say("the mask %(mask)s demands it", mask=mask.name)
    absent = [tag for tag in FIELDS if tag not in mask.fields and tag not in LEFT_TO_RULES]
    body = f"sh:path ( cm:field cm:tag ) ; sh:not [ {_one_of(absent)} ]"
    not_offered = say("is not offered by the mask %(mask)s", mask=mask.name)
    yield _shape(f"{name}-fields", "field-not-in-mask", "", body, not_offered, warning=True)
    for tag in mask.demands:
        message = _is_missing(tag, FIELDS[tag], demanded)
        yield _shape(
            f"{name}-f{tag}",
            "missing-mask-field",
            tag,
            f"sh:path cm:f{tag} ; sh:minCount 1",
            message,
            warning=True,
        )
    for tag in sorted(mask.once):
        message = say("%(tag)s is repeated; the mask %(mask)s has it once", tag=tag, mask=mask.name)
        yield _shape(
            f"{name}-f{tag}-once",
            "repeated-in-mask",
            tag,
            f"sh:path cm:f{tag} ; sh:maxCount 1",
            message,
            warning=True,
        )
    for tag in sorted(mask.fields):
        inner = [
            _missing(f"{name}-f{tag}{code}", tag, FIELDS[tag].subfields[code], demanded)
            for code in mask.demands.get(tag, "")
        ]
        inner += [
            _shape(
                f"{name}-f{tag}{code}",
                "subfield-not-in-mask",
                tag + code,
                f"sh:path cm:s{code} ; sh:maxCount 0",
                joined([f"{tag} ${code}", not_offered], " "),
                warning=True,
            )
            for code in FIELDS[tag].subfields
            if (tag, code) in mask.without
        ]
        if inner:
            listed = ", ".join(f"cms:{shape}" for shape, _ in inner)
            outer = f"cms:{name}-in-f{tag} a sh:PropertyShape ; sh:path cm:f{tag} ;\n    sh:property {listed} .\n"
            yield f"{name}-in-f{tag}", outer + "".join(text for _, text in inner)


def _no_mask() -> str:
    masked = " ".join(f"cm:{mask.term}" for mask in MASKS)
    unknown = "\n".join(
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
        f"        [ sh:path ( cm:f001 cm:sa ) ; sh:minCount 1 ; sh:in {_list(NOT_LIVE)} ]\n{unknown}\n    ) ;\n"
        '    sh:message "001 $b and $c fit no input mask of this database, so no mask was applied" .\n\n'
    )


def shapes(rules: str) -> str:
    parts = [
        "# COMARC/A in SHACL Core. Generated by `make generate` from comarca_graph/format/data and\n"
        "# shapes/src; edit those.\n\n" + HEADER,
        "# ---- Fields ----\n\n",
        _group("Record", "sh:targetClass cm:ComarcRecord", _record_shapes()),
        *(
            _group(f"Field{tag}", f"sh:targetObjectsOf cm:f{tag}", _field_shapes(field))
            for tag, field in FIELDS.items()
        ),
        "# ---- Input masks ----\n\n" + _no_mask(),
        *(_group(mask.term, f"sh:targetClass cm:{mask.term}", _mask_shapes(mask)) for mask in MASKS),
        "# ---- Code lists, each with the fill character ----\n\n",
        *map(_code_shape, tables.toml("codes")),
    ]
    return "".join(parts) + rules


def messages() -> str:
    """Returns the messages of these shapes as data, by the shapes' names, so that they can be translated."""
    shapes(rules="")
    lines = [f"{json.dumps(name)}: {json.dumps(as_json(each), ensure_ascii=False)}" for name, each in _MESSAGES.items()]
    return "{\n" + ",\n".join(lines) + "\n}\n"
