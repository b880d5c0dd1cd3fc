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


def edge_property(tag: str, code: str) -> str:
    """The cm: property for a link in a field."""
    if tag[0] == "5":
        return RELATIONS[code].property if code in RELATIONS else "seeAlso"
    return {"001": "replacedBy", "990": "relinksTo"}.get(tag, "parallelRecord")


# A real name may be answered by either kind of pseudonym; cm:pseudonym covers both.
INVERSES = {
    relation.property: RELATIONS[relation.answers[0]].property for relation in RELATIONS.values() if relation.answers
}
INVERSES["parallelRecord"] = "parallelRecord"


# For a 4XX with $5, which has a text where a 5XX has a record.
VARIANT_PROPERTIES = {code: f"{relation.property}Variant" for code, relation in RELATIONS.items()}
