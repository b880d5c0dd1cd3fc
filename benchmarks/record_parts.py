"""The parts from which all generated records are built: fields, IDs and headings."""

from comarca_graph.records.model import Field

from .names import word

Planted = set[tuple[str, str]]  # the faults that a generated file is known to have, each as a check and a record ID
GROUP_SIZE = 20  # records; CONOR's come in groups of this size, which link among themselves
_FIRST_ID = 1_000_000
_FAULTS = 5  # that are planted in a file


def field(tag: str, indicators: str = "  ", **subfields: str) -> Field:
    """Returns a field with these subfields. A code that is a digit has an underscore before it: _3="123"."""
    return Field(tag, indicators, [(code[-1], value) for code, value in subfields.items()])


def record_id(number: int) -> str:
    return str(_FIRST_ID + number)


def topic(number: int) -> str:
    """Returns a topical heading of two words. The first is this number's own, and three numbers share the second."""
    return f"{word(number).capitalize()} {word(number // 3 + 5_000_000)}"


def topic_link(code: str, number: int) -> Field:
    """Returns a 550 that links to the topic with this number. `code` is the relation, for $5."""
    return field("550", _3=record_id(number), _5=code, a=topic(number))


def opening(number: int, entity: str, status: str = "c", **more: str) -> list[Field]:
    """Returns the fields with which a record begins: 000, 001 and 100. `more` are further subfields for 001."""
    return [
        field("000", x=record_id(number)),
        field("001", a=status, b="x", c=entity, **more),
        field("100", b="a", c="slv", g="ba"),
    ]


def spots_for_faults(count: int) -> list[int]:
    """Returns the numbers of five records, spread evenly over a file of `count`. Each is the first of its group."""
    spots = []
    for step in range(1, _FAULTS + 1):
        number = count * step // (_FAULTS + 1)
        spots.append(number - number % GROUP_SIZE)
    return spots
