"""The fields of bibliographic records that link to authority records."""

from typing import NamedTuple

from . import tables

AUTHOR, NAME, SUBJECT, OTHER = "author", "name", "subject", "other"


class LinkingField(NamedTuple):
    """A title's field that links to an authority record. data/bibliographic.tsv explains the attributes."""

    role: str
    ending: str
    entities: str
    database: str
    own: str


def _linking_fields() -> dict[str, dict[str, LinkingField]]:
    """Returns the linking fields by format and tag."""
    by_format: dict[str, dict[str, LinkingField]] = {}
    for row in tables.rows("bibliographic"):
        definition = LinkingField(*(row[column] for column in LinkingField._fields))
        for tag in row["tags"].split():
            by_format.setdefault(row["format"], {})[tag] = definition
    return by_format


LINKING_FIELDS = _linking_fields()  # by format and tag
