"""Makes one finding of each trouble that a tally has found."""

from collections.abc import Callable
from typing import NamedTuple

from ..auditing import of_titles as checks
from ..findings import Finding, quoted
from ..format.codes import ENTITY_CLASSES, terms
from ..index.entries import Entry
from ..messages import Message, all_of, counting, joined, say
from ..records.names import is_personal_tag, read_text
from .tally import CatalogueFault, Tally

_MOST_NAMED = 3  # titles, texts or tags in a message


class _Said(NamedTuple):
    """What one check has to say of one trouble."""

    message: Message
    suggestion: Message | None
    related: tuple[str, ...] = ()


def findings_of(tally: Tally, check: str) -> list[Finding]:
    """Returns the findings of a check other than unused-record."""
    return [_finding(tally, check, key, trouble) for key, trouble in tally.troubles[check].items()]


def _finding(tally: Tally, check: str, key: str, trouble: CatalogueFault) -> Finding:
    index = tally.index
    said = _SAYERS[check](tally, key, trouble)
    message = joined([said.message, _in_titles(trouble.titles)], "; ")
    severity = checks.CATALOGUE_CHECKS[check].severity
    commonest_form = _commonest(trouble)[0]
    if check != checks.UNLINKED_HEADING and key in index.by_id:
        finding = index.entries[index.by_id[key]].finding(index.database, check, severity, message)
        finding._kind = None  # the fault is the titles', so the record stays sound
    else:
        finding = Finding(check, severity, message, index.database, file=trouble.file, line=trouble.line)
        finding.heading = commonest_form[1] or None
        finding.value = finding.heading if check == checks.UNLINKED_HEADING else key
        finding.uses = len(trouble.titles)
    finding.suggestion, finding.related = said.suggestion, said.related
    finding.field = quoted(trouble.quoted[commonest_form])
    finding.titles = tuple(trouble.titles)
    return finding


def _commonest(trouble: CatalogueFault) -> list[tuple[str, str]]:
    """Returns the tags and texts, in an order that does not depend on that of the titles."""
    return sorted(trouble.forms, key=lambda form: (-trouble.forms[form], form))


def _a_few(parts: list[str]) -> Message:
    named = parts[:_MOST_NAMED]
    if len(parts) > _MOST_NAMED:
        named.append(say("%(number)s more", number=len(parts) - _MOST_NAMED))
    return all_of(named)


def _in_titles(titles: list[str]) -> Message:
    return counting("in %(number)s title: %(ids)s", "in %(number)s titles: %(ids)s", len(titles), ids=_a_few(titles))


def _tags(trouble: CatalogueFault) -> Message:
    return _a_few(sorted({tag for tag, _ in trouble.forms}))


def _entry(tally: Tally, record_id: str) -> Entry:
    return tally.index.entries[tally.index.by_id[record_id]]


def _link_to_candidates(tally: Tally, nodes: list[int]) -> Message:
    names = tally.index.names(nodes)
    if len(nodes) == 1:
        return say("if %(record)s is meant, link the titles to it", record=names)
    return say("link each title to the right one of %(records)s, if any is", records=names)


def _candidates(tally: Tally, text: str, tag: str) -> list[int]:
    """Returns the live authority records that have or had this name, the most used first. None is taken for a link."""
    index = tally.index
    if not text:
        return []
    nodes = []
    for bearer in index.by_name.fitting(read_text(text, is_personal=is_personal_tag(tag)), tag).found:
        nodes += [bearer.node] if index.live[bearer.node] else index.successors(bearer.node).nodes
    usable = [node for node in index.in_id_order(set(nodes)) if index.entries[node].is_authority]
    return sorted(usable, key=lambda node: -tally.uses[node])


def _unlinked_heading(tally: Tally, key: str, trouble: CatalogueFault) -> _Said:
    _, text = _commonest(trouble)[0]
    message = say('%(tags)s "%(text)s" has no link', tags=_tags(trouble), text=text)
    candidates = _candidates(tally, text, f"5{tally.unlinked_kinds[key].ending}")
    if not candidates:
        return _Said(message, say("no record has this name; make one, or leave the heading as it is"))
    return _Said(message, _link_to_candidates(tally, candidates), tally.index.ids(candidates))


def _broken_link(tally: Tally, number: str, trouble: CatalogueFault) -> _Said:
    message = say("%(tags)s names the ID %(id)s, which no record has", tags=_tags(trouble), id=number)
    return _Said(message, say("correct the ID in the titles, or restore the record"))


def _link_to_deleted(tally: Tally, number: str, trouble: CatalogueFault) -> _Said:
    index, tags = tally.index, _tags(trouble)
    if number not in index.by_id:
        message = say("%(tags)s links to %(id)s, which was merged into another record", tags=tags, id=number)
    elif _entry(tally, number).status == "r":
        message = say("%(tags)s links to this record, which is split", tags=tags)
    else:
        message = say("%(tags)s links to this record, which is deleted", tags=tags)
    ends, is_certain = index.successors_of_id(number)
    if not ends:
        return _Said(message, say("no live record replaces it; link the titles to another, or restore it"))
    if is_certain:
        suggestion = say("link the titles to %(record)s", record=index.names(ends))
    else:
        suggestion = say("link each title to the right one of %(records)s", records=index.names(ends))
    return _Said(message, suggestion, index.ids(ends))


def _wrong_type(tally: Tally, record_id: str, trouble: CatalogueFault) -> _Said:
    entry = _entry(tally, record_id)
    kind = terms().get(ENTITY_CLASSES.get(entry.entity, ""), entry.tag)
    message = say("%(tags)s links to this record, which is a %(kind)s", tags=_tags(trouble), kind=kind)
    return _Said(message, say("check the ID and the tag in the titles"))


def _stale_heading(tally: Tally, record_id: str, trouble: CatalogueFault) -> _Said:
    texts = list(dict.fromkeys(f'"{text}"' for _, text in _commonest(trouble)))
    message = say("%(tags)s has %(texts)s in place of this heading", tags=_tags(trouble), texts=_a_few(texts))
    return _Said(message, say("if this record is meant, give the titles its heading; else correct their ID"))


def _forbidden_use(tally: Tally, record_id: str, trouble: CatalogueFault) -> _Said:
    entry, tags = _entry(tally, record_id), _tags(trouble)
    if not entry.is_authority:
        message = say("%(tags)s uses this record, but no title may use a reference or explanatory record", tags=tags)
        return _Said(message, say("give the titles the headings that it refers to"))
    if entry.subject_use == "1":
        message = say("%(tags)s uses it as a subject, which its 106 forbids", tags=tags)
    else:
        message = say("%(tags)s uses it, but its 106 allows it only as a subject", tags=tags)
    return _Said(message, say("link the titles to another record, or correct the 106"))


def _pending_relink(tally: Tally, record_id: str, trouble: CatalogueFault) -> _Said:
    index = tally.index
    moves = tally.relinkings[index.by_id[record_id]]
    targets = tuple(dict.fromkeys(moves[title] for title in trouble.titles))
    names = [_entry(tally, target).name if target in index.by_id else target for target in targets]
    message = say("its 990 moves titles to %(records)s, but they still link here", records=_a_few(names))
    return _Said(message, say("relink the titles as the 990 says"), targets)


def _date_conflict(tally: Tally, record_id: str, trouble: CatalogueFault) -> _Said:
    born = _entry(tally, record_id).start
    assert born
    message = say(
        "the person was born in %(birth)s, but is linked to a title of %(year)s",
        birth=str(born.first_year),
        year=str(trouble.earliest_year),
    )
    return _Said(message, say("check whether a namesake is meant, and check both years"))


_SAYERS: dict[str, Callable[[Tally, str, CatalogueFault], _Said]] = {
    checks.BROKEN_LINK: _broken_link,
    checks.LINK_TO_DELETED: _link_to_deleted,
    checks.WRONG_TYPE: _wrong_type,
    checks.STALE_HEADING: _stale_heading,
    checks.FORBIDDEN_USE: _forbidden_use,
    checks.PENDING_RELINK: _pending_relink,
    checks.UNLINKED_HEADING: _unlinked_heading,
    checks.DATE_CONFLICT: _date_conflict,
}
