"""The relationship codes of $5."""

from dataclasses import dataclass

from . import tables


@dataclass(frozen=True)
class Relation:
    """What one code of $5 means. data/relations.tsv explains the attributes."""

    code: str
    property: str
    answers: tuple[str, ...]
    subjects: str  # the table's column "from"
    objects: str  # the table's column "to"
    en: str
    sl: str
    phrase: str
    definition: str


RELATIONS = {
    row["code"]: Relation(
        code=row["code"],
        property=row["property"],
        answers=tuple(row["answers"].split()),
        subjects=row["from"],
        objects=row["to"],
        en=row["en"],
        sl=row["sl"],
        phrase=row["phrase"],
        definition=row["definition"],
    )
    for row in tables.rows("relations")
}

BROADER, NARROWER, RELATED = "g", "h", "z"
PSEUDONYM, REAL_NAME, SHARED_PSEUDONYM = "e", "f", "l"
PSEUDONYMS = (PSEUDONYM, SHARED_PSEUDONYM)
PARENT, CHILD, SPOUSE = "xxxg", "xxxh", "xxxe"
# Each pair is one hierarchy: the code that points up, and the one that points down.
HIERARCHIES = ((BROADER, NARROWER), ("xxxq", "xxxp"), (PARENT, CHILD), ("xxxd", "xxxc"))
EARLIER_NAME, LATER_NAME = NAME_HISTORY = ("a", "b")
OFFICIAL_NAME = "c"

_PROPERTY_BY_TAG = {"001": "replacedBy", "990": "relinksTo"}


def edge_property(tag: str, code: str) -> str:
    """Returns the cm: property for a link in the field with this tag, whose $5 has this code."""
    if tag[0] != "5":
        return _PROPERTY_BY_TAG.get(tag, "parallelRecord")
    if code in RELATIONS:
        return RELATIONS[code].property
    return "seeAlso"


def _inverses() -> dict[str, str]:
    """Returns the cm: property that leads back, for each property that has one."""
    inverses = {}
    for relation in RELATIONS.values():
        if relation.answers:
            # A real name may be answered by either kind of pseudonym. The first, cm:pseudonym, covers both.
            inverses[relation.property] = RELATIONS[relation.answers[0]].property
    inverses["parallelRecord"] = "parallelRecord"
    return inverses


INVERSES = _inverses()
# The cm: property for a 4XX with $5, by that code. It has a text where a 5XX has a record.
VARIANT_PROPERTIES = {code: f"{relation.property}Variant" for code, relation in RELATIONS.items()}
