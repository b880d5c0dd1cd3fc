"""The input masks: which fields each kind of record has."""

from dataclasses import dataclass

from . import tables


@dataclass(frozen=True)
class Mask:
    term: str
    name: str
    database: str
    record_type: str
    entities: str
    fields: frozenset[str]
    without: frozenset[tuple[str, str]]
    demands: dict[str, str]
    once: frozenset[str]


def _mask(key: str, entry: dict[str, str]) -> Mask:
    parts = [tables.toml("masks")["common"][name] for name in entry["like"].split()] + [entry]

    def merged(column: str) -> str:
        return " ".join(part.get(column, "") for part in parts)

    fields = frozenset(merged("fields").split())
    return Mask(
        term=f"Mask{key}",
        name=entry["name"],
        database=entry["database"],
        record_type=entry["record"],
        entities=entry["entities"],
        fields=fields,
        without=frozenset(
            (tag, code) for tag, codes in tables.pairs(merged("without")) for code in codes if tag in fields
        ),
        demands=dict(tables.pairs(merged("demands"))),
        once=fields.intersection(merged("once").split()),
    )


MASKS = [_mask(key, entry) for key, entry in tables.toml("masks")["masks"].items()]
LEFT_TO_RULES = frozenset(tables.toml("masks")["left-to-rules"].split())
MASK_FOR = {(mask.database, mask.record_type, entity): mask for mask in MASKS for entity in mask.entities}
