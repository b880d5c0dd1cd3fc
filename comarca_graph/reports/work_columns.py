"""The columns of a work list and the words of an editor's decision, which its writer and its reader share."""

from typing import NamedTuple

from ..messages import Message, say


class Column(NamedTuple):
    """A column's header, and its width in characters."""

    header: Message
    width: int


# A released header, and its translations, must stay readable: editors' workbooks have them.
COLUMNS = {
    "record": Column(say("record to edit"), 11),
    "heading": Column(say("heading"), 22),
    "section": Column(say("top term or category"), 16),
    "severity": Column(say("severity"), 11),
    "check": Column(say("check"), 18),
    "name": Column(say("kind of finding"), 18),
    "finding": Column(say("finding"), 46),
    "field": Column(say("field"), 26),
    "cure": Column(say("cure"), 40),
    "fixable": Column(say("fix would do it"), 9),
    "uses": Column(say("titles"), 9),
    "editor": Column(say("editor"), 12),
    "decision": Column(say("decision"), 14),
    "note": Column(say("note"), 22),
    "database": Column(say("database"), 11),
    "place": Column(say("found in"), 36),
    "key": Column(say("key of the finding"), 52),
}

IS_DONE, NOT_A_FAULT, STILL_THERE = "done", "not a fault", "still there"
DECISION_NAMES = {
    IS_DONE: say("done"),
    NOT_A_FAULT: say("not a fault"),
    STILL_THERE: say("marked done, but still there"),
}


def decision_name(verdict: str) -> str:
    """Returns the words for an editor's verdict. One that is not among ours stays as it was typed."""
    return DECISION_NAMES.get(verdict, verdict)
