"""The code lists, and what entity types, languages and scripts are called elsewhere."""

from functools import cache

from ..messages import Label as Label
from . import tables


@cache
def code_list(name: str) -> dict[str, Label]:
    """Returns the labels of one list of data/codes.toml, by code. A long list has its codes in tables of its own."""
    entry = tables.toml("codes")[name]
    labels = {}
    for code, names in entry.get("codes", {}).items():
        labels[code] = Label(*names)
    for table in entry.get("tables", ()):
        for row in tables.rows(table):
            labels[row["code"]] = Label(row["en"], row.get("sl", ""))
    return labels


# The entity type (001 $c; leader/9 in UNIMARC) by the last two digits of an access point's tag.
ENTITY_BY_ENDING = {
    "00": "a",
    "10": "b",
    "15": "c",
    "20": "e",
    "30": "f",
    "40": "h",
    "43": "i",
    "50": "j",
    "80": "l",
    # These are UNIMARC's alone.
    "01": "a",
    "02": "a",
    "11": "b",
    "12": "b",
    "21": "e",
    "22": "e",
    "16": "d",
    "17": "d",
    "23": "a",
    "31": "f",
    "32": "f",
    "35": "f",
    "41": "h",
    "42": "h",
    "45": "i",
    "60": "c",
}
# The cm: class by the entity type.
ENTITY_CLASSES = {
    "a": "Person",
    "b": "CorporateBody",
    "c": "Place",
    "d": "Trademark",
    "e": "Family",
    "f": "Title",
    "h": "NameTitle",
    "i": "ConventionalTitle",
    "j": "Topic",
    "l": "Form",
}
# The cm: class by the record type (001 $b).
RECORD_CLASSES = {"x": "AuthorityRecord", "y": "ReferenceRecord", "z": "ExplanatoryRecord"}
# ISO 15924's code for a script, by the format's own.
SCRIPTS = {
    "ba": "Latn",
    "ca": "Cyrl",
    "cb": "Cyrl",
    "cc": "Cyrl",
    "da": "Jpan",
    "db": "Hani",
    "dc": "Hrkt",
    "ea": "Hani",
    "fa": "Arab",
    "ga": "Grek",
    "ha": "Hebr",
    "ia": "Thai",
    "ja": "Deva",
    "ka": "Kore",
    "la": "Taml",
    "ma": "Geor",
    "mb": "Armn",
}


@cache
def language_tags() -> dict[str, str]:
    """Returns BCP 47 tags by ISO 639-2 code, in its B and T forms: slv is sl, ger and deu are de."""
    tags = {}
    for row in tables.rows("languages"):
        for code in (row["code"], row["t"]):
            if code:
                tags[code] = row["tag"]
    return tags


@cache
def _usual_scripts() -> dict[str, str]:
    """Returns the script that goes without saying for a language, by the language's tag."""
    return {row["tag"]: row["script"] for row in tables.rows("languages")}


def with_script(tag: str, script: str | None) -> str:
    """Adds a script to a language's tag, unless BCP 47 says that it goes without saying: en, but sr-Latn."""
    if not tag or not script:
        return tag
    if script == _usual_scripts().get(tag):
        return tag
    return f"{tag}-{script}"


@cache
def terms() -> dict[str, Label]:
    """Returns the labels of the cm: classes and properties, relations included."""
    labels = {}
    for row in tables.rows("terms"):
        labels[row["term"]] = Label(row["en"], row["sl"])
    for row in tables.rows("relations"):
        labels[row["property"]] = Label(row["en"], row["sl"])
    return labels
