"""The input masks: which fields each kind of record has."""

from dataclasses import dataclass

from . import tables


@dataclass(frozen=True)
class Mask:
    """One input mask: the fields that a cataloguer may and must fill in for one kind of record."""

    term: str  # its cm: class
    name: str
    database: str
    record_type: str  # 001 $b
    entities: str  # the codes of 001 $c that it is for
    fields: frozenset[str]  # the tags that it offers
    without: frozenset[tuple[str, str]]  # the tag and code of each subfield that it does not offer
    demands: dict[str, str]  # the codes of the mandatory subfields, by the tag of each mandatory field
    once: frozenset[str]  # the tags that may repeat elsewhere but not here


def _subfields_left_out(without: str, offered_tags: frozenset[str]) -> frozenset[tuple[str, str]]:
    """Returns the tag and code of each subfield in a list such as "152:b 700:37", for the offered fields only."""
    left_out: set[tuple[str, str]] = set()
    for tag, codes in tables.pairs(without):
        if tag in offered_tags:
            left_out.update((tag, code) for code in codes)
    return frozenset(left_out)


def _mask(key: str, entry: dict[str, str]) -> Mask:
    """Returns the mask that an entry of masks.toml defines, together with the common sets that it is `like`."""
    common_sets = [tables.toml("masks")["common"][name] for name in entry["like"].split()]

    def merged(column: str) -> str:
        return " ".join(part.get(column, "") for part in [*common_sets, entry])

    fields = frozenset(merged("fields").split())
    return Mask(
        term=f"Mask{key}",
        name=entry["name"],
        database=entry["database"],
        record_type=entry["record"],
        entities=entry["entities"],
        fields=fields,
        without=_subfields_left_out(merged("without"), fields),
        demands=dict(tables.pairs(merged("demands"))),
        once=fields.intersection(merged("once").split()),
    )


def _by_kind_of_record(masks: list[Mask]) -> dict[tuple[str, str, str], Mask]:
    """Returns the masks by database, record type and entity type."""
    by_kind = {}
    for mask in masks:
        for entity in mask.entities:
            by_kind[mask.database, mask.record_type, entity] = mask
    return by_kind


MASKS = [_mask(key, entry) for key, entry in tables.toml("masks")["masks"].items()]
# The tags that shapes/src/rules.ttl checks in place of the masks, so that one fault gives one finding.
LEFT_TO_RULES = frozenset(tables.toml("masks")["left-to-rules"].split())
MASK_FOR = _by_kind_of_record(MASKS)
