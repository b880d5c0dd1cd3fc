"""The cure for each kind of finding. A cure looks only at its own link: the trial finds out what else it would do."""

from collections.abc import Callable
from dataclasses import replace

from ..auditing.registry import Fault
from ..index.entries import Link
from ..messages import say
from ..records.headings import is_known_name_tag
from ..records.slips import SLIP_CHECKS
from . import link_cures, relation_cures
from .draft import Draft
from .edits import Cure

# A curer is given a fault and the link that has it. It returns None if it has nothing to offer.
Curer = Callable[[Draft, Fault, Link], Cure | None]
CURES: dict[str, Curer] = {
    "stale-heading": link_cures.refresh,
    "link-to-deleted": link_cures.repoint,
    "linkable-950": link_cures.link_950,
    "unlinked-heading": link_cures.add_number,
    "broken-link": link_cures.link_by_heading,
    "wrong-target-type": link_cures.retag,
    "missing-reciprocal": relation_cures.link_back,
    "related-clash": relation_cures.unrelate,
    "redundant-broader": relation_cures.drop_shortcut,
}
# The checks whose cures can be sure. Where two would make the same link, the earlier one does.
LINK_REPAIRS = ("link-to-deleted", "linkable-950", "unlinked-heading", "stale-heading", "missing-reciprocal")
REPAIRS = (*SLIP_CHECKS, *LINK_REPAIRS)  # all the checks whose findings `fix` can end


def cure_for(draft: Draft, check: str, fault: Fault) -> Cure | None:
    """Returns the cure for a fault, if its check has one."""
    link = fault.link
    if check not in CURES or link is None:
        return None
    cure = CURES[check](draft, fault, link)
    if cure is None or not cure.is_sure:
        return cure
    if link.tag[0] in "57" and not is_known_name_tag(link.tag):
        advice = say("the subfields of a %(tag)s are not known to comarca; if they agree", tag=link.tag)
        return replace(cure, advice=advice)
    return cure
