"""The cures of slips, which the shapes report: for a trial, and for the shapes' own findings."""

from collections import Counter
from collections.abc import Iterator

from ..auditing.registry import Fault
from ..findings import INFO, Finding
from ..messages import Message, say
from ..records.authority import Authority
from ..records.slips import INDICATOR, INVISIBLE_CHARACTER, PADDED_CODE, SLIP_CHECKS, slips_in
from ..validation.validator import Validator
from .draft import Draft
from .edits import Cure, Edit, applied


def _message(check: str, tag: str) -> Message:
    messages = {
        INDICATOR: say("%(tag)s has an indicator that must be blank", tag=tag),
        INVISIBLE_CHARACTER: say("%(tag)s has an invisible character", tag=tag),
        PADDED_CODE: say("%(tag)s has spaces around a code", tag=tag),
    }
    return messages[check]


def slips_with_cures(draft: Draft, check: str) -> Iterator[tuple[Fault, Cure]]:
    """Yields the slips of one kind in the records that the draft's index goes through."""
    for node in draft.index.with_slips:
        for slip in slips_in(draft.record(node)):
            if slip.check != check:
                continue
            field = draft.field(node, slip.position)
            fault = Fault(node, _message(check, field.tag), tag=field.tag, position=slip.position, value=slip.value)
            yield fault, Cure(edits=(Edit(node, slip.position, field, slip.mended),))


def undone_because_of(harm: Finding) -> Message:
    """Returns what a finding suggests when its cure would make this other finding."""
    return say(
        "left to an editor, since the plain cure would give %(check)s: %(message)s",
        check=harm.check,
        message=harm.message,
    )


def add_cures(findings: list[Finding], authorities: list[Authority]) -> None:
    """Gives the shapes' findings on one batch their cures, and says which of them `fix` would apply.

    No slip changes what the audit sees, so the shapes are all the trial that these cures need here.
    """
    with_slips = {authority.record.ordinal: authority for authority in authorities if authority.slips}
    if not with_slips:
        return
    harms = _harms_of_mending(list(with_slips.values()))
    for finding in findings:
        authority = with_slips.get(finding._ordinal)
        if authority is None:
            continue
        for slip in authority.slips:
            if (slip.check, slip.position) != (finding.check, finding._position):
                continue
            if harm := harms.get((finding._ordinal, slip.position)):
                finding.suggestion = undone_because_of(harm)
                continue
            edit = Edit(0, slip.position, authority.record.fields[slip.position - 1], slip.mended)
            finding.suggestion = edit.describe(finding.record or f'"{finding.heading}"')
            finding.edit, finding.fixable = finding.record, True


def _mended(authority: Authority) -> Authority:
    """One field may have slips of several kinds, so they are mended kind by kind."""
    record = authority.record
    for check in SLIP_CHECKS:
        slips = [slip for slip in slips_in(record) if slip.check == check]
        edits = [Edit(0, slip.position, record.fields[slip.position - 1], slip.mended) for slip in slips]
        record = applied(record, edits)
    return Authority(record)


def _kind(finding: Finding) -> tuple[int, str, str | None, str | None]:
    return finding._ordinal, finding.check, finding.tag, finding.subfield


def _faults(authorities: list[Authority]) -> list[Finding]:
    if not authorities:
        return []
    findings = [outcome.finding for outcome in Validator.default()(authorities)]
    return [finding for finding in findings if finding.severity != INFO]


def _harms_of_mending(authorities: list[Authority]) -> dict[tuple[int, int], Finding]:
    """Returns the new finding that a cure would make, by its record's ordinal and its field's position."""
    after = _faults([_mended(authority) for authority in authorities])
    still_faulty = {finding._ordinal for finding in after}
    by_ordinal = {each.record.ordinal: each for each in authorities if each.record.ordinal in still_faulty}
    before = _faults(list(by_ordinal.values()))
    grown = Counter(map(_kind, after)) - Counter(map(_kind, before))
    harms = {}
    for harm in after:
        if _kind(harm) not in grown:
            continue
        for position in _suspects(by_ordinal[harm._ordinal], harm):
            harms[harm._ordinal, position] = harm
    return harms


def _suspects(authority: Authority, harm: Finding) -> list[int]:
    """Returns the positions of the mended fields that are to blame for a new finding, as the trial would."""
    positions = [slip.position for slip in authority.slips]
    if harm._position in positions:
        return [harm._position]
    with_its_tag = [position for position in positions if authority.record.fields[position - 1].tag == harm.tag]
    return with_its_tag or positions
