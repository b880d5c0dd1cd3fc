"""Makes a field from what a reader has found, and refuses one that no form of MARC could hold."""

from ...messages import say
from ...records.model import Field
from .cutting import Unreadable

FIRST_DATA_TAG = "010"  # the tags of control fields sort before it


def checked_field(tag: object, indicators: str, subfields: list[tuple[str, str]], data: str | None = None) -> Field:
    """Returns a field with these subfields, or a control field with this `data`. Raises Unreadable if it is malformed.

    This runs for every field, so its tests are written out here and call no function of their own.
    """
    if not isinstance(tag, str) or len(tag) != 3:
        raise _malformed_tag(tag)
    if not (tag.isascii() and tag.isalnum()):
        raise _malformed_tag(tag)
    if data is not None and tag.isdigit() and tag >= FIRST_DATA_TAG:
        raise Unreadable(say("%(tag)s has text but no subfields", tag=tag))
    if len(indicators) != 2 or not (indicators.isascii() and indicators.isprintable()):
        raise Unreadable(
            say(
                "%(tag)s has the indicators %(indicators)s; a field has two, of one character each",
                tag=tag,
                indicators=repr(indicators),
            )
        )
    for code, _ in subfields:
        if len(code) != 1 or not code.isprintable():
            raise Unreadable(
                say("%(tag)s has the subfield code %(code)s; a code is one character", tag=tag, code=repr(code))
            )
    return Field(tag, indicators, subfields, data)


def _malformed_tag(tag: object) -> Unreadable:
    return Unreadable(say("a field has the tag %(tag)s; a tag is three characters", tag=repr(tag)))


def control_field(tag: object, data: str) -> Field:
    """Returns a control field. Raises Unreadable if a field with this tag cannot be one."""
    return checked_field(tag, "  ", [], data)


def may_be_control_tag(tag: str) -> bool:
    """Tells whether a field with this tag may have text in place of subfields: a 00X, or one with letters."""
    return tag < FIRST_DATA_TAG or not tag.isdigit()


def field_from_data(tag: str, data: str) -> Field:
    """Returns a field from its content in ISO 2709. 000 and 001 are control fields only if they have no subfields."""
    if "\x1f" not in data:
        is_more_than_indicators = len(data) > 2
        if is_more_than_indicators or may_be_control_tag(tag):
            return control_field(tag, data)
    indicators, *parts = data.split("\x1f")
    subfields = [(part[:1], part[1:]) for part in parts]
    return checked_field(tag, indicators or "  ", subfields)
