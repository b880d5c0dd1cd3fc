"""Names and describes the checks that need a catalogue. The package `catalogue` runs them."""

from ..findings import ERROR, INFO, WARNING, Described
from ..messages import say

BROKEN_LINK = "catalogue-broken-link"
LINK_TO_DELETED = "catalogue-link-to-deleted"
WRONG_TYPE = "catalogue-wrong-type"
STALE_HEADING = "catalogue-stale-heading"
FORBIDDEN_USE = "catalogue-forbidden-use"
PENDING_RELINK = "catalogue-pending-relink"
UNLINKED_HEADING = "catalogue-unlinked-heading"
DATE_CONFLICT = "catalogue-date-conflict"
UNUSED_RECORD = "unused-record"

CATALOGUE = "catalogue"  # the `database` of a finding about damage to its files

CATALOGUE_CHECKS = {
    BROKEN_LINK: Described(
        ERROR, say("Titles link to no record"), say("Titles name an ID that no authority record has.")
    ),
    LINK_TO_DELETED: Described(
        ERROR,
        say("Titles link to a deleted record"),
        say("Titles link to a deleted, split or merged record. The cure names what has replaced it."),
    ),
    WRONG_TYPE: Described(
        WARNING,
        say("Titles link to another type of record"),
        say("A title's field does not fit the record that it names, such as a 700 that leads to a corporate body."),
    ),
    STALE_HEADING: Described(
        WARNING,
        say("Titles have another heading"),
        say(
            "A title's text is not the heading of the record that it names. A subject's own subdivisions do not count."
        ),
    ),
    FORBIDDEN_USE: Described(
        WARNING,
        say("Titles use a heading as they may not"),
        say("Titles use a reference or explanatory record, or use a record in a way that its 106 forbids."),
    ),
    PENDING_RELINK: Described(
        WARNING,
        say("Relinking not carried out"),
        say("A 990 moves titles to another record, but they still link to this one."),
    ),
    UNLINKED_HEADING: Described(
        INFO,
        say("Heading of titles without a link"),
        say("Titles have a heading with no ID. The finding names the records that could be meant."),
    ),
    DATE_CONFLICT: Described(
        INFO, say("Author born after the title"), say("A title was published before one of its authors was born.")
    ),
    UNUSED_RECORD: Described(
        INFO, say("Unused record"), say("No title uses a live authority record, and no record that is used needs it.")
    ),
}
