"""The definitions of fields and subfields."""

from dataclasses import dataclass
from typing import Any

from . import tables


@dataclass(frozen=True)
class SubfieldDefinition:
    """What the manual says of one subfield of a field. data/fields.toml explains the attributes."""

    code: str
    en: str
    sl: str = ""
    repeatable: bool = False
    mandatory: bool = False
    length: int = 0
    max: int = 0
    private: bool = False
    codes: str = ""
    lenient: bool = False
    property: str = ""


@dataclass(frozen=True)
class FieldDefinition:
    """What the manual says of one field. data/fields.toml explains the attributes."""

    tag: str
    subfields: dict[str, SubfieldDefinition]
    en: str
    sl: str = ""
    repeatable: bool = False
    mandatory: bool = False
    indicators: tuple[str, str] = ("#", "#")
    private: bool = False
    note: str = ""
    skos: str = ""


def _letters_first(code: str) -> tuple[bool, str]:
    """Returns a sort key for subfield codes that puts letters before digits."""
    return code.isdigit(), code


def _shared_subfields(entry: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    """Returns the subfields that a field's entry `takes` from the shared sets, by code."""
    taken = {}
    for set_name, codes in tables.pairs(entry.get("takes", "")):
        for code in codes:
            taken[code] = shared[set_name][code]
    return taken


def _definition(tag: str, entry: dict[str, Any], shared: dict[str, Any]) -> FieldDefinition:
    """Returns a field's definition from its entry in fields.toml, where a key of one character is a subfield."""
    subfield_entries = _shared_subfields(entry, shared)
    settings = {}
    for key, value in entry.items():
        if len(key) == 1:  # what the field says of a subfield overrides what the shared set says
            subfield_entries[key] = subfield_entries.get(key, {}) | value
        elif key != "takes":
            settings[key] = value
    settings["indicators"] = tuple(settings.get("indicators", "##"))

    subfields = {}
    for code in sorted(subfield_entries, key=_letters_first):
        subfields[code] = SubfieldDefinition(code, **subfield_entries[code])
    return FieldDefinition(tag, subfields, **settings)


FIELDS = {
    tag: _definition(tag, entry, tables.toml("fields")["shared"])
    for tag, entry in tables.toml("fields")["fields"].items()
}


def is_private(tag: str, code: str | None = None) -> bool:
    """Tells whether a field, or one subfield of it, is kept from the public. Every 9XX is."""
    if tag.startswith("9"):
        return True
    definition = FIELDS.get(tag)
    if definition is None:
        return False
    if definition.private:
        return True
    return code in definition.subfields and definition.subfields[code].private
