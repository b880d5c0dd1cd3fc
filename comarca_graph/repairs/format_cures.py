"""The cures for slips of typing. A trial applies them, and the shapes' findings of those slips suggest them."""

from collections import Counter
from collections.abc import Iterator

from ..auditing.registry import Fault
from ..findings import INFO, Finding
from ..messages import Message, say
from ..records.authority import Authority
from ..records.model import Record
from ..records.slips import INDICATOR, INVISIBLE_CHARACTER, PADDED_CODE, SLIP_CHECKS, Slip, slips_in
from ..validation.validator import Validator
from .draft import Draft
from .edits import Cure, Edit, applied

_NO_NODE = 0  # stands in an edit of a record that is in no index


def _message(check: str, tag: str) -> Message:
    messages = {
        INDICATOR: say("%(tag)s has an indicator that must be blank", tag=tag),
        INVISIBLE_CHARACTER: say("%(tag)s has an invisible character", tag=tag),
        PADDED_CODE: say("%(tag)s has spaces around a code", tag=tag),
    }
    return messages[check]


def slips_with_cures(draft: Draft, check: str) -> Iterator[tuple[Fault, Cure]]:
    """Yields each slip of one kind, with its cure, in the records that the draft's index goes through."""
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
            harm = harms.get((finding._ordinal, slip.position))
            if harm:
                finding.suggestion = undone_because_of(harm)
                continue
            record_name = finding.record or f'"{finding.heading}"'
            finding.suggestion = _mending(authority.record, slip).describe(record_name)
            finding.edit = finding.record
            finding.fixable = True


def grave_shape_findings(authorities: list[Authority]) -> list[Finding]:
    """Validates the records with the built-in shapes, and returns the errors and warnings."""
    if not authorities:
        return []
    findings = [shape_finding.finding for shape_finding in Validator.default()(authorities)]
    return [finding for finding in findings if finding.severity != INFO]


def _mending(record: Record, slip: Slip) -> Edit:
    """Returns the edit that mends a slip."""
    return Edit(_NO_NODE, slip.position, record.fields[slip.position - 1], slip.mended)


def _mended(authority: Authority) -> Authority:
    """Returns a record with all its slips mended. That goes kind by kind, since one field may have several kinds."""
    record = authority.record
    for check in SLIP_CHECKS:
        edits = [_mending(record, slip) for slip in slips_in(record) if slip.check == check]
        record = applied(record, edits)
    return Authority(record)


def _kind(finding: Finding) -> tuple[int, str, str | None, str | None]:
    """Returns what a finding is counted by, before and after the mending: its record, check, tag and subfield."""
    return finding._ordinal, finding.check, finding.tag, finding.subfield


def _harms_of_mending(authorities: list[Authority]) -> dict[tuple[int, int], Finding]:
    """Returns the new finding that a cure would make, by its record's ordinal and its field's position."""
    after = grave_shape_findings([_mended(authority) for authority in authorities])
    faulty_ordinals = {finding._ordinal for finding in after}
    still_faulty = {}  # by ordinal, and as they were before the mending
    for authority in authorities:
        if authority.record.ordinal in faulty_ordinals:
            still_faulty[authority.record.ordinal] = authority
    before = grave_shape_findings(list(still_faulty.values()))
    grown = Counter(map(_kind, after)) - Counter(map(_kind, before))
    harms = {}
    for harm in after:
        if _kind(harm) not in grown:
            continue
        for position in _suspects(still_faulty[harm._ordinal], harm):
            harms[harm._ordinal, position] = harm
    return harms


def _suspects(authority: Authority, harm: Finding) -> list[int]:
    """Returns the positions of the mended fields that are to blame for a new finding, as blame.py would choose them."""
    positions = [slip.position for slip in authority.slips]
    if harm._position in positions:
        return [harm._position]
    fields = authority.record.fields
    with_its_tag = [position for position in positions if fields[position - 1].tag == harm.tag]
    if with_its_tag:
        return with_its_tag
    return positions
