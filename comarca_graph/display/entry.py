"""A record as the manual displays it."""

from collections.abc import Iterator, Sequence

from ..format.codes import Label, terms
from ..format.relations import PSEUDONYMS, REAL_NAME, RELATED, RELATIONS, edge_property
from ..records.authority import AccessPoint, Authority, spaced_isni
from ..records.headings import note_text
from ..records.model import Record
from ..records.other_systems import identifier_iri
from .language import ENGLISH, Language


def relation_name(point: AccessPoint, language: Language = ENGLISH) -> str:
    if point.tag[0] == "4" and point.relation == RELATED:  # a variant is no related term
        return language.gettext("other")
    if point.tag[0] != "7" and point.relation in RELATIONS:
        return language.label(Label(RELATIONS[point.relation].en, RELATIONS[point.relation].sl))
    return language.label(terms()[edge_property(point.tag, "")]) if point.is_link and point.tag[0] == "7" else ""


def tracing(point: AccessPoint, language: Language = ENGLISH) -> str:
    """A 4XX or 5XX: the heading, then how it is related and whose it is."""
    remarks = ", ".join(filter(None, (relation_name(point, language), point.system)))
    return f"{point.text} ({remarks})" if remarks else point.text


def notes(authority: Authority, language: Language = ENGLISH) -> list[str]:
    history = {"835": language.gettext("Deleted:"), "836": language.gettext("Replaces:")}
    fields = [field for field in authority.record.fields if field.tag[0] == "3" or field.tag in history]
    return [f"{history.get(field.tag, '')} {text}".lstrip() for field in fields if (text := note_text(field))]


def label(authority: Authority) -> str:
    """The heading, with the researcher code that tells it from a namesake's."""
    code = authority.researcher_code
    return f"{authority.heading} [{code}]" if code else authority.heading


def identifiers(authority: Authority) -> Iterator[str]:
    for kind, number, _ in authority.identifiers():
        if kind == "isni":
            yield f"ISNI {spaced_isni(number)}"
        elif kind == "orcid":
            yield f"ORCID {identifier_iri(kind, number)}"
    for field in authority.record.fields:
        if field.tag == "017" and field.get("a") and field.get("2").lower() != "orcid":
            yield f"{field.get('2') or 'identifier'} {field.get('a')}"
        elif field.tag == "856":
            yield from (" ".join([address, *(f"({note})" for note in field.all("z"))]) for address in field.all("u"))


def entry_lines(
    authority: Authority, language: Language = ENGLISH, replacements: Sequence[Authority] = ()
) -> Iterator[str]:
    """Yields the lines of a record. A deleted one names its `replacements`, or for want of any its own 001 $x."""
    _ = language.gettext
    yield label(authority) or _("(no heading)")
    yield from (f"= {point.text}" for point in authority.headings[1:] + authority.parallels)
    if not authority.live:
        ids = [each.record.id or "" for each in replacements]
        numbers = ", ".join(ids or [point.number for point in authority.pointers if point.tag == "001"])
        state = _("split record") if authority.status == "r" else _("deleted record")
        use = _("use")
        yield f"[{state}; {use} {numbers}]" if numbers else f"[{state}]"
    yield from notes(authority, language)
    yield from (f"< {tracing(point, language)}" for point in authority.variants)
    yield from (f"<< {tracing(point, language)}" for point in authority.related)
    yield from identifiers(authority)


def _heading_in(authority: Authority, script: str, language: Language) -> str:
    parallel = [point.text for point in authority.headings[1:] if script and point.script == script]
    own = parallel[0] if parallel and authority.headings[0].script != script else label(authority)
    return language.translation(authority) or own


def see(code: str, language: Language, *, also: bool = False) -> str:
    """The words of a reference from a tracing with this $5."""
    _ = language.gettext
    # The codes for agents have a phrase only in see-also references.
    phrase = RELATIONS[code].phrase if code in RELATIONS and (also or len(code) == 1) else ""
    words = _("See also") if also else _("See")
    return f"{words} {_(f'under {phrase}')}" if phrase else words


def references(
    authority: Authority, replacements: Sequence[Authority] = (), language: Language = ENGLISH
) -> Iterator[list[str]]:
    """The references that lead to the record, or past a deleted one to its `replacements`.

    Other systems' headings make none.
    """
    targets = replacements or [authority]
    for point in [*(authority.headings if replacements else ()), *authority.variants]:
        if not point.system:
            words = see(point.relation, language)
            yield [point.text, *(f"{words}: > {_heading_in(target, point.script, language)}" for target in targets)]
    for point in authority.related:
        among_pseudonyms = point.relation in PSEUDONYMS and authority.is_pseudonym
        words = see(REAL_NAME if among_pseudonyms else point.relation, language, also=True)
        yield [point.text, *(f"{words}: >> {_heading_in(target, point.script, language)}" for target in targets)]


def field_lines(record: Record) -> Iterator[str]:
    if record.leader:
        yield f"LDR    {record.leader}"
    yield from map(str, record.fields)
