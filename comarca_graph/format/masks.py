"""The input masks: which fields each kind of record has.

A mask is the form that a cataloguer fills in. It narrows the format for one kind of record: "SGC PN", for a person in
SGC, offers a 200 but not its $7, demands a 120 with $a and $b, and allows only one 700. data/masks.toml defines the
masks, and `make generate` makes the shapes that check records against them.

`MASK_FOR["sgc", "x", "a"]` is that mask, by database, record type (001 $b) and entity type (001 $c).
"""

from dataclasses import dataclass

from . import tables


@dataclass(frozen=True)
class Mask:
    """One input mask: the fields that a cataloguer may and must fill in for one kind of record."""

    term: str  # its cm: class, such as "MaskSgcPN"
    name: str  # such as "SGC PN"
    database: str
    record_type: str  # 001 $b
    entities: str  # the codes of 001 $c that it is for
    fields: frozenset[str]  # the tags that it offers
    without: frozenset[tuple[str, str]]  # the tag and code of each subfield that it does not offer
    demands: dict[str, str]  # the codes of the mandatory subfields, by the tag of each mandatory field
    once: frozenset[str]  # the tags that may repeat elsewhere but not here


def _subfields_left_out(without: str, offered_tags: frozenset[str]) -> frozenset[tuple[str, str]]:
    """Returns the tag and code of each subfield in a list, for the offered fields only.

    The list "152:b 700:37" stands for 152 $b, 700 $3 and 700 $7.
    """
    left_out: set[tuple[str, str]] = set()
    for tag, codes in tables.pairs(without):
        if tag in offered_tags:
            left_out.update((tag, code) for code in codes)
    return frozenset(left_out)


def _mask(key: str, entry: dict[str, str]) -> Mask:
    """Returns the mask that an entry of masks.toml defines.

    What several masks share stands once, in a [common] set, and an entry names its sets under `like`.
    """
    common_sets = [tables.toml("masks")["common"][name] for name in entry["like"].split()]

    def merged(column: str) -> str:
        """Returns one of the entry's lists, such as "fields", with those of its common sets before it."""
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
