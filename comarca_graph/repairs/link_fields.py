"""Writes the fields of links. Only heading text and the ID are ever replaced."""

import unicodedata
from collections.abc import Container
from dataclasses import replace

from rapidfuzz.distance import Indel

from ..records import unimarc
from ..records.headings import heading, heading_subfields, text_marks, written_alike
from ..records.model import UNIMARC, Field
from .draft import Draft

# The last two digits of the tags whose indicators say how the name is written.
_FORM_IN_INDICATORS = ("00", "10", "43")
# What a 950 loses in becoming a 5XX: its text, and the other system's code and number.
_ONLY_IN_950 = ("a", "2", "3")


def number_for(draft: Draft, source: int, target: int) -> str:
    """Returns the $3 by which one record names another."""
    target_id = draft.index.entries[target].id or ""
    if draft.index.database == UNIMARC:
        return unimarc.link_number(target_id, draft.index.entries[source].id)
    return target_id


def headings_of(draft: Draft, node: int) -> list[Field]:
    """Returns a record's 2XX fields: one for each script and, in UNIMARC, language."""
    return [draft.field(node, point.position) for point in draft.authority(node).headings if point.text]


def script_of(field: Field) -> str:
    """Returns the code of the script that a field declares in $7, or ""."""
    return unimarc.script(field.get("7"))


def _language_of(field: Field) -> str:
    """Returns the language of a field's text, or "". In $8 it follows the three letters of the cataloguing language."""
    return field.get("8")[3:6]


def _alphabet_of(field: Field) -> str:
    """Returns Unicode's word for the alphabet of a field's first letter, such as "CYRILLIC". With none, it is Latin."""
    for character in heading(field):
        if character.isalpha():
            return unicodedata.name(character, "").partition(" ")[0]
    return "LATIN"


def _have_embedded_fields(fields: list[Field]) -> bool:
    """Tells whether any of the fields embeds others with $1. Such a heading is not copied."""
    return any(field.get("1") for field in fields)


def heading_for(draft: Draft, field: Field, target: int) -> Field | None:
    """Returns the target's 2XX in the script and language of this field, if it has one that can be copied."""
    candidates = _headings_in_script_of(field, draft, target)
    language = _language_of(field)
    if language:
        in_language = [candidate for candidate in candidates if _language_of(candidate) in (language, "")]
        if in_language:
            candidates = in_language
    if not candidates or _have_embedded_fields([field, *candidates]):
        return None
    text = heading(field)
    return max(candidates, key=lambda candidate: Indel.normalized_similarity(heading(candidate), text))


def _headings_in_script_of(field: Field, draft: Draft, target: int) -> list[Field]:
    """Returns the target's 2XX in a field's script.

    If the field declares no script, its first letter decides, and when that fits no heading, all are returned.
    """
    headings = headings_of(draft, target)
    script = script_of(field)
    if script:
        usual_script = draft.authority(target).script
        in_script = []
        for candidate in headings:
            if (script_of(candidate) or usual_script) == script:
                in_script.append(candidate)
        return in_script
    if heading(field):
        alphabet = _alphabet_of(field)
        in_alphabet = [candidate for candidate in headings if _alphabet_of(candidate) == alphabet]
        if in_alphabet:
            return in_alphabet
    return headings


def with_text(field: Field, source: Field) -> Field:
    """Returns the field with the heading of `source`, where its own text began. Other subfields stay in their order.

    It keeps its tag, unless that is for another kind of heading.
    """
    text_codes = text_marks(field)
    place = _start_of_text(field, text_codes)
    subfields = [(code, value) for code, value in field.subfields if code not in text_codes]
    subfields[place:place] = heading_subfields(source)
    if not written_alike(field.tag, source.tag):
        return Field(field.tag[0] + source.tag[1:], source.indicators, subfields)
    if source.tag[1:] in _FORM_IN_INDICATORS and source.indicators.strip():
        return Field(field.tag, source.indicators, subfields)
    return Field(field.tag, field.indicators, subfields)


def _start_of_text(field: Field, text_codes: Container[str]) -> int:
    """Returns the place of a field's first subfield of text, or its end if it has none."""
    for place, (code, _) in enumerate(field.subfields):
        if code in text_codes:
            return place
    return len(field.subfields)


def with_number(draft: Draft, field: Field, *, source: int, target: int) -> Field:
    """Returns a field of `source` with the ID of `target`: where it had its ID, or where other links have theirs."""
    has_an_id = field.get("3") or field.get("9")
    if field.tag[0] == "5" and not has_an_id:
        number_code = draft.index.number_code
    else:
        number_code = unimarc.number_code(field, draft.record(source))
    id_subfield = (number_code, number_for(draft, source, target))
    subfields = list(field.subfields)
    codes = [code for code, _ in subfields]
    if number_code in codes:
        subfields[codes.index(number_code)] = id_subfield
    else:
        subfields.insert(0, id_subfield)
    return replace(field, subfields=subfields)


def from_950(field: Field, source: Field, number: str) -> Field:
    """Returns the 5XX that a 950 stood in for, with the heading of `source` and our own ID."""
    kept = [(code, value) for code, value in field.subfields if code not in _ONLY_IN_950]
    return Field(f"5{source.tag[1:]}", source.indicators, [("3", number), *kept, *heading_subfields(source)])


def links_back(draft: Draft, *, source: int, target: int, code: str) -> list[Field]:
    """Returns the 5XX in which `source` would name `target`, one for each script of the target's heading."""
    headings = _one_for_each_script(headings_of(draft, target))
    if _have_embedded_fields(headings):
        return []
    links = []
    for field in headings:
        control = [(draft.index.number_code, number_for(draft, source, target)), ("5", code)]
        if len(headings) > 1 and field.get("7"):
            control.append(("7", field.get("7")))
        links.append(Field(f"5{field.tag[1:]}", field.indicators, control + heading_subfields(field)))
    return links


def _one_for_each_script(headings: list[Field]) -> list[Field]:
    """Returns the first heading in each script. The scripts are in the order of their last headings."""
    by_script = {script_of(field): field for field in reversed(headings)}
    return list(reversed(by_script.values()))
