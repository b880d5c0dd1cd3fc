"""The relationship codes of $5."""

from dataclasses import dataclass

from . import tables


@dataclass(frozen=True)
class Relation:
    code: str
    property: str
    answers: tuple[str, ...]
    subjects: str
    objects: str
    en: str
    sl: str
    phrase: str
    definition: str


RELATIONS = {
    row["code"]: Relation(
        row["code"], row["property"], tuple(row["answers"].split()), row["from"], row["to"],
        row["en"], row["sl"], row["phrase"], row["definition"],
    )
    for row in tables.rows("relations")
}  # fmt: skip

BROADER, NARROWER, RELATED = "g", "h", "z"
# Each pair is one hierarchy: the code that points up, and the one that points down.
HIERARCHIES = ((BROADER, NARROWER), ("xxxq", "xxxp"), ("xxxg", "xxxh"), ("xxxd", "xxxc"))
NAME_HISTORY = ("a", "b")


def edge_property(tag: str, code: str) -> str:
    """The cm: property for a link in a field."""
    if tag[0] == "5":
        return RELATIONS[code].property if code in RELATIONS else "seeAlso"
    return {"001": "replacedBy", "990": "relinksTo"}.get(tag, "parallelRecord")


# A real name may be answered by either kind of pseudonym; cm:pseudonym covers both.
INVERSES = {r.property: RELATIONS[r.answers[0]].property for r in RELATIONS.values() if r.answers} | {
    "parallelRecord": "parallelRecord"
}
