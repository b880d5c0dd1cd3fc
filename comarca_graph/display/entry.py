"""The text of a record as the manual displays it: its heading, notes, tracings, identifiers and references."""

from collections.abc import Iterator, Sequence

from ..format.codes import Label, terms
from ..format.relations import PSEUDONYMS, REAL_NAME, RELATED, RELATIONS, edge_property
from ..records.authority import AccessPoint, Authority, spaced_isni
from ..records.headings import note_text
from ..records.model import Field, Record
from ..records.other_systems import identifier_iri
from .language import ENGLISH, Language


def relation_name(point: AccessPoint, language: Language = ENGLISH) -> str:
    """Returns the words for how an access point is related to its record, or "" if the record does not say."""
    is_a_variant = point.tag[0] == "4"
    is_a_parallel = point.tag[0] == "7"
    if is_a_parallel:
        if not point.is_link:
            return ""
        return language.label(terms()[edge_property(point.tag, "")])
    if is_a_variant and point.relation == RELATED:  # a variant is no related term
        return language.gettext("other")
    if point.relation not in RELATIONS:
        return ""
    relation = RELATIONS[point.relation]
    return language.label(Label(relation.en, relation.sl))


def tracing(point: AccessPoint, language: Language = ENGLISH) -> str:
    """Returns a 4XX or 5XX as it is displayed: its heading, then how it is related and which system it is from."""
    remarks = ", ".join(filter(None, (relation_name(point, language), point.system)))
    return f"{point.text} ({remarks})" if remarks else point.text


def notes(authority: Authority, language: Language = ENGLISH) -> list[str]:
    """Returns the texts of a record's 3XX notes, and of its 835 and 836 on deleted and replaced headings."""
    introductions = {"835": language.gettext("Deleted:"), "836": language.gettext("Replaces:")}
    lines = []
    for field in authority.record.fields:
        is_a_note = field.tag[0] == "3" or field.tag in introductions
        if not is_a_note:
            continue
        if text := note_text(field):
            introduction = introductions.get(field.tag, "")
            lines.append(f"{introduction} {text}".lstrip())
    return lines


def label(authority: Authority) -> str:
    """Returns a record's heading, with the researcher code that tells it from a namesake's."""
    code = authority.researcher_code
    return f"{authority.heading} [{code}]" if code else authority.heading


def identifiers(authority: Authority) -> Iterator[str]:
    """Yields a line for each of a record's identifiers and web addresses."""
    for identifier in authority.identifiers():
        if identifier.kind == "isni":
            yield f"ISNI {spaced_isni(identifier.value)}"
        elif identifier.kind == "orcid":
            yield f"ORCID {identifier_iri(identifier.kind, identifier.value)}"
    for field in authority.record.fields:
        if is_another_identifier(field):
            system = field.get("2") or "identifier"
            yield f"{system} {field.get('a')}"
        elif field.tag == "856":
            remarks = [f"({note})" for note in field.all("z")]
            for address in field.all("u"):
                yield " ".join([address, *remarks])


def is_another_identifier(field: Field) -> bool:
    """Tells whether a field is a 017 with a number other than an ORCID, which `Authority.identifiers` gives."""
    if field.tag != "017" or not field.get("a"):
        return False
    return field.get("2").lower() != "orcid"


def entry_lines(
    authority: Authority, language: Language = ENGLISH, replacements: Sequence[Authority] = ()
) -> Iterator[str]:
    """Yields the lines that display a record. A deleted record names its `replacements`."""
    yield label(authority) or language.gettext("(no heading)")
    for point in authority.headings[1:] + authority.parallels:
        yield f"= {point.text}"
    if not authority.live:
        yield _deletion_line(authority, replacements, language)
    yield from notes(authority, language)
    for point in authority.variants:
        yield f"< {tracing(point, language)}"
    for point in authority.related:
        yield f"<< {tracing(point, language)}"
    yield from identifiers(authority)


def _deletion_line(authority: Authority, replacements: Sequence[Authority], language: Language) -> str:
    """Returns the line that says what to use for a deleted or split record: its replacements, or else its 001 $x."""
    _ = language.gettext
    if replacements:
        ids = [replacement.record.id or "" for replacement in replacements]
    else:
        ids = [point.number for point in authority.pointers if point.tag == "001"]
    listed_ids = ", ".join(ids)
    state = _("split record") if authority.status == "r" else _("deleted record")
    if not listed_ids:
        return f"[{state}]"
    use = _("use")
    return f"[{state}; {use} {listed_ids}]"


def _heading_in(authority: Authority, script: str, language: Language) -> str:
    """Returns a record's heading in the reader's language, or else in this script, or else its first heading."""
    if translation := language.translation(authority):
        return translation
    if script:
        for point in authority.headings[1:]:
            if point.script == script and authority.headings[0].script != script:
                return point.text
    return label(authority)


def see(code: str, language: Language, *, also: bool = False) -> str:
    """Returns the words of a see or see-also reference from a tracing with this $5."""
    _ = language.gettext
    words = _("See also") if also else _("See")
    if code not in RELATIONS:
        return words
    is_for_agents = len(code) != 1
    if is_for_agents and not also:  # these codes have a phrase only in see-also references
        return words
    phrase = RELATIONS[code].phrase
    if not phrase:
        return words
    return f"{words} {_(f'under {phrase}')}"


def references(
    authority: Authority, replacements: Sequence[Authority] = (), language: Language = ENGLISH
) -> Iterator[list[str]]:
    """Yields the lines of each reference that leads to a record, or past a deleted one to its `replacements`.

    Other systems' headings make no reference.
    """
    if replacements:
        targets = replacements
        not_to_be_used = authority.headings + authority.variants
    else:
        targets = [authority]
        not_to_be_used = authority.variants
    for point in not_to_be_used:
        if not point.system:
            words = see(point.relation, language)
            yield _reference_lines(point, f"{words}: >", targets, language)
    for point in authority.related:
        among_pseudonyms = point.relation in PSEUDONYMS and authority.is_pseudonym
        code = REAL_NAME if among_pseudonyms else point.relation
        words = see(code, language, also=True)
        yield _reference_lines(point, f"{words}: >>", targets, language)


def _reference_lines(
    point: AccessPoint, instruction: str, targets: Sequence[Authority], language: Language
) -> list[str]:
    """Returns the heading that a reader may look under, and then a line for each record that it leads to."""
    lines = [point.text]
    for target in targets:
        lines.append(f"{instruction} {_heading_in(target, point.script, language)}")
    return lines


def field_lines(record: Record) -> Iterator[str]:
    """Yields a record's leader, if it has one, and then its fields as a cataloguer sees them."""
    if record.leader:
        yield f"LDR    {record.leader}"
    yield from map(str, record.fields)
