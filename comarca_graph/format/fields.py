"""The definitions of fields and subfields."""

from dataclasses import dataclass
from typing import Any

from . import tables


@dataclass(frozen=True)
class SubfieldDefinition:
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


def _definition(tag: str, entry: dict[str, Any], shared: dict[str, Any]) -> FieldDefinition:
    taken = {code: shared[name][code] for name, codes in tables.pairs(entry.get("takes", "")) for code in codes}
    own = {code: value for code, value in entry.items() if len(code) == 1}
    subfields = {
        code: SubfieldDefinition(code, **(taken.get(code, {}) | own.get(code, {})))
        for code in sorted(taken | own, key=lambda code: (code.isdigit(), code))
    }
    settings = {key: value for key, value in entry.items() if len(key) > 1 and key != "takes"}
    settings["indicators"] = tuple(settings.get("indicators", "##"))
    return FieldDefinition(tag, subfields, **settings)


FIELDS = {
    tag: _definition(tag, entry, tables.toml("fields")["shared"])
    for tag, entry in tables.toml("fields")["fields"].items()
}


def is_private(tag: str, code: str | None = None) -> bool:
    """Whether a field, or one subfield of it, is kept from the public."""
    definition = FIELDS.get(tag)
    if tag.startswith("9") or (definition and definition.private):
        return True
    return bool(definition and code in definition.subfields and definition.subfields[code].private)
