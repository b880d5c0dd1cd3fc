"""Makes one finding of each fault that a tally has found."""

from collections.abc import Callable
from typing import NamedTuple

from ..auditing import of_titles as checks
from ..findings import Finding, quoted
from ..format.codes import ENTITY_CLASSES, terms
from ..index.entries import Entry
from ..messages import Message, all_of, counting, joined, say
from ..records.names import is_personal_tag, read_text
from .tally import NOT_AS_SUBJECT, CatalogueFault, TagAndText, Tally

_MOST_NAMED = 3  # titles, texts or tags in a message


class _FaultWords(NamedTuple):
    """The parts of a finding that each check words in its own way."""

    message: Message
    suggestion: Message | None
    related: tuple[str, ...] = ()  # the IDs of the records that it suggests


def findings_of(tally: Tally, check: str) -> list[Finding]:
    """Returns the findings of a check other than unused-record."""
    return [_finding(tally, check, key, fault) for key, fault in tally.faults[check].items()]


def _finding(tally: Tally, check: str, key: str, fault: CatalogueFault) -> Finding:
    """Returns the finding of one fault. It stands in the authority record if there is one, else in the first title."""
    index = tally.index
    words = _WORDS_BY_CHECK[check](tally, key, fault)
    message = joined([words.message, _in_titles(fault.titles)], "; ")
    severity = checks.CATALOGUE_CHECKS[check].severity
    tag, text = _forms_commonest_first(fault)[0]
    is_unlinked = check == checks.UNLINKED_HEADING
    if not is_unlinked and key in index.by_id:
        finding = _entry(tally, key).finding(index.database, check, severity, message)
        finding._kind = None  # the fault is the titles', so the record stays sound
    else:
        finding = Finding(check, severity, message, index.database, file=fault.file, line=fault.line)
        finding.heading = text or None
        finding.value = finding.heading if is_unlinked else key
        finding.uses = len(fault.titles)
    finding.suggestion = words.suggestion
    finding.related = words.related
    finding.field = quoted(fault.quoted[tag, text])
    finding.titles = tuple(fault.titles)
    return finding


def _forms_commonest_first(fault: CatalogueFault) -> list[TagAndText]:
    """Returns a fault's tags and texts, in an order that does not depend on that of the titles."""
    return sorted(fault.forms, key=lambda form: (-fault.forms[form], form))


def _a_few(parts: list[str]) -> Message:
    """Returns the first few parts and the number of the rest, as "a, b, c and 5 more"."""
    named = parts[:_MOST_NAMED]
    if len(parts) > _MOST_NAMED:
        named.append(say("%(number)s more", number=len(parts) - _MOST_NAMED))
    return all_of(named)


def _in_titles(titles: list[str]) -> Message:
    return counting("in %(number)s title: %(ids)s", "in %(number)s titles: %(ids)s", len(titles), ids=_a_few(titles))


def _tags(fault: CatalogueFault) -> Message:
    return _a_few(sorted({tag for tag, _ in fault.forms}))


def _entry(tally: Tally, record_id: str) -> Entry:
    return tally.index.entries[tally.index.by_id[record_id]]


def _name_or_id(tally: Tally, record_id: str) -> str:
    """Returns what a message calls the record with this ID, or the bare ID if no record has it."""
    if record_id in tally.index.by_id:
        return _entry(tally, record_id).name
    return record_id


def _link_to_candidates(tally: Tally, nodes: list[int]) -> Message:
    """Returns the suggestion to link the titles to one of these records."""
    names = tally.index.names(nodes)
    if len(nodes) == 1:
        return say("if %(record)s is meant, link the titles to it", record=names)
    return say("link each title to the right one of %(records)s, if any is", records=names)


def _candidates(tally: Tally, text: str, tag: str) -> list[int]:
    """Returns the live authority records that have or had this name, the most used first.

    They are only suggested: none is taken for the record that the titles mean.
    """
    index = tally.index
    if not text:
        return []
    name = read_text(text, is_personal=is_personal_tag(tag))
    nodes = set()
    for bearer in index.by_name.fitting(name, tag).found:
        if index.live[bearer.node]:
            nodes.add(bearer.node)
        else:
            nodes.update(index.successors(bearer.node).nodes)
    usable = [node for node in index.in_id_order(nodes) if index.entries[node].is_authority]
    return sorted(usable, key=lambda node: -tally.uses[node])


def _unlinked_heading(tally: Tally, key: str, fault: CatalogueFault) -> _FaultWords:
    _, text = _forms_commonest_first(fault)[0]
    message = say('%(tags)s "%(text)s" has no link', tags=_tags(fault), text=text)
    tag_of_a_link = f"5{tally.unlinked_kinds[key].ending}"  # it tells the name index the type of entity
    candidates = _candidates(tally, text, tag_of_a_link)
    if not candidates:
        return _FaultWords(message, say("no record has this name; make one, or leave the heading as it is"))
    return _FaultWords(message, _link_to_candidates(tally, candidates), tally.index.ids(candidates))


def _broken_link(_tally: Tally, number: str, fault: CatalogueFault) -> _FaultWords:
    message = say("%(tags)s names the ID %(id)s, which no record has", tags=_tags(fault), id=number)
    return _FaultWords(message, say("correct the ID in the titles, or restore the record"))


def _link_to_deleted(tally: Tally, number: str, fault: CatalogueFault) -> _FaultWords:
    index = tally.index
    tags = _tags(fault)
    if number not in index.by_id:
        message = say("%(tags)s links to %(id)s, which was merged into another record", tags=tags, id=number)
    elif _entry(tally, number).is_split:
        message = say("%(tags)s links to this record, which is split", tags=tags)
    else:
        message = say("%(tags)s links to this record, which is deleted", tags=tags)
    successors, is_certain = index.successors_of_id(number)
    if not successors:
        return _FaultWords(message, say("no live record replaces it; link the titles to another, or restore it"))
    if is_certain:
        suggestion = say("link the titles to %(record)s", record=index.names(successors))
    else:
        suggestion = say("link each title to the right one of %(records)s", records=index.names(successors))
    return _FaultWords(message, suggestion, index.ids(successors))


def _wrong_type(tally: Tally, record_id: str, fault: CatalogueFault) -> _FaultWords:
    entry = _entry(tally, record_id)
    entity_class = ENTITY_CLASSES.get(entry.entity, "")
    kind = terms().get(entity_class, entry.tag)
    message = say("%(tags)s links to this record, which is a %(kind)s", tags=_tags(fault), kind=kind)
    return _FaultWords(message, say("check the ID and the tag in the titles"))


def _stale_heading(_tally: Tally, _record_id: str, fault: CatalogueFault) -> _FaultWords:
    texts = list(dict.fromkeys(f'"{text}"' for _, text in _forms_commonest_first(fault)))
    message = say("%(tags)s has %(texts)s in place of this heading", tags=_tags(fault), texts=_a_few(texts))
    return _FaultWords(message, say("if this record is meant, give the titles its heading; else correct their ID"))


def _forbidden_use(tally: Tally, record_id: str, fault: CatalogueFault) -> _FaultWords:
    entry = _entry(tally, record_id)
    tags = _tags(fault)
    if not entry.is_authority:
        message = say("%(tags)s uses this record, but no title may use a reference or explanatory record", tags=tags)
        return _FaultWords(message, say("give the titles the headings that it refers to"))
    if entry.subject_use == NOT_AS_SUBJECT:
        message = say("%(tags)s uses it as a subject, which its 106 forbids", tags=tags)
    else:
        message = say("%(tags)s uses it, but its 106 allows it only as a subject", tags=tags)
    return _FaultWords(message, say("link the titles to another record, or correct the 106"))


def _pending_relink(tally: Tally, record_id: str, fault: CatalogueFault) -> _FaultWords:
    index = tally.index
    moves = tally.relinkings[index.by_id[record_id]]
    targets = tuple(dict.fromkeys(moves[title] for title in fault.titles))
    names = [_name_or_id(tally, target) for target in targets]
    message = say("its 990 moves titles to %(records)s, but they still link here", records=_a_few(names))
    return _FaultWords(message, say("relink the titles as the 990 says"), targets)


def _date_conflict(tally: Tally, record_id: str, fault: CatalogueFault) -> _FaultWords:
    born = _entry(tally, record_id).start
    assert born
    message = say(
        "the person was born in %(birth)s, but is linked to a title of %(year)s",
        birth=str(born.first_year),
        year=str(fault.earliest_year),
    )
    return _FaultWords(message, say("check whether a namesake is meant, and check both years"))


# Each function is given the tally, the fault's key in it (an ID, or an unlinked heading's key), and the fault.
_WORDS_BY_CHECK: dict[str, Callable[[Tally, str, CatalogueFault], _FaultWords]] = {
    checks.BROKEN_LINK: _broken_link,
    checks.LINK_TO_DELETED: _link_to_deleted,
    checks.WRONG_TYPE: _wrong_type,
    checks.STALE_HEADING: _stale_heading,
    checks.FORBIDDEN_USE: _forbidden_use,
    checks.PENDING_RELINK: _pending_relink,
    checks.UNLINKED_HEADING: _unlinked_heading,
    checks.DATE_CONFLICT: _date_conflict,
}
