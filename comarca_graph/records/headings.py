"""Headings as they are displayed, and as they are compared."""

import re
import unicodedata
from functools import lru_cache

from ..format import tables
from .characters import without_invisible
from .model import Field

_TABLE = tables.toml("headings")
SUBDIVISIONS: dict[str, str] = _TABLE["subdivisions"]
_MARKS: dict[str, dict[str, str]] = {
    ending: dict.fromkeys(kind["text"], " ") | SUBDIVISIONS | kind["marks"]
    for kind in _TABLE["kinds"]
    for ending in kind["endings"]
}
_OTHER_TAGS = {"a": " "} | SUBDIVISIONS
_NAME_IN_A_ROLE = {"01": "00", "02": "00", "11": "10", "12": "10", "21": "20", "22": "20"}
_WORD = re.compile(r"\w[\w+#]*")
_ACCENTS = re.compile("[\u0300-\u036f]")
_BARE = str.maketrans("đłøıħ", "dloih")
_NON_SORT = re.compile("[≠\x88\x89\x98\x9c]")
_NON_SORT_PAIR = re.compile("<<([^<>]*)>>")
_UNFILED = re.compile("[≠\x88\x98][^≠\x89\x9c]*[≠\x89\x9c]|<<[^<>]*>>")
_PUNCTUATION = re.compile(r" ?(?:[,.…;:()<>]|--)(?:[ ,.…;:()<>]|--)*")


def plain(text: str) -> str:
    """Text without non-sort marks, line breaks or runs of spaces."""
    if text.isprintable() and "  " not in text and "≠" not in text and "<<" not in text:
        return text.strip()
    return " ".join(_NON_SORT.sub("", _NON_SORT_PAIR.sub(r"\1", text)).split())


def unfiled_start(text: str) -> str:
    """The words before which a text has a non-sort mark, such as an article."""
    found = _UNFILED.match(text)
    return plain(found.group()) if found else ""


def match_key(heading: str) -> str:
    """A heading in lower case, with one mark for any punctuation between its parts.

    "Celjski (rodbina)" matches "Celjski, rodbina", but "plant (biology)" is not "plant biology".
    """
    return _PUNCTUATION.sub(",", without_invisible(heading)).strip(",").casefold()


def folded(text: str) -> str:
    if text.isascii():
        return text
    bare = _ACCENTS.sub("", unicodedata.normalize("NFD", text))
    return bare if bare.isascii() else bare.translate(_BARE)


def words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


def first_word(text: str) -> str:
    """Returns the first word in lower case, without diacritics."""
    start = text.partition(" ")[0]
    return _first_word(start) or _first_word(text)


@lru_cache(maxsize=100_000)  # many names begin alike
def _first_word(text: str) -> str:
    found = _WORD.search(without_invisible(text))
    return folded(found.group().casefold()) if found else ""


def text_marks(field: Field) -> dict[str, str]:
    """The codes that are heading text in this field, each with the mark that goes before it."""
    return _MARKS.get(field.tag[1:], _OTHER_TAGS)


def is_known_name_tag(tag: str) -> bool:
    """Tells whether we know which subfields of an access point with this tag are its heading text."""
    return tag[1:] in _MARKS


def embedded_fields(field: Field) -> list[Field]:
    """UNIMARC's $1 begins a field within the field, with its tag and indicators."""
    fields = [Field(field.tag, field.indicators, [])]
    for code, value in field.subfields:
        if code == "1":
            fields.append(Field(value[:3] if value[:3].isdigit() else field.tag, value[3:5], []))
        else:
            fields[-1].subfields.append((code, value))
    return [inner for inner in fields if inner.tag[0] not in "01"]


def written_alike(tag: str, other: str) -> bool:
    """Whether one field can take the other's heading text as it is, as UNIMARC's 501 can a 200's."""
    if tag[1:] == other[1:]:
        return tag[1:] in _MARKS
    return _NAME_IN_A_ROLE.get(tag[1:]) == other[1:]


def heading_subfields(field: Field) -> list[tuple[str, str]]:
    marks = text_marks(field)
    return [(code, value) for code, value in field.subfields if code in marks]


def heading(field: Field) -> str:
    """The heading in an access point: `200 $aBor $bMatej` is "Bor, Matej"."""
    if field.tag[1] != "4" or not field.get("1"):
        return _punctuated(field)
    text = ""
    for part in filter(None, map(_punctuated, embedded_fields(field))):
        text = _joined(text, ". ", part) if text else part
    return text


def _punctuated(field: Field) -> str:
    marks = text_marks(field)
    text = previous = ""
    bracketed: list[str] = []
    for code, value in field.subfields:
        if not (mark := marks.get(code)) or not (value := plain(value)):
            continue
        if not text:
            text = value
        elif mark == "(":
            bracketed.append(value)
        else:
            if bracketed:
                text, bracketed = _with_brackets(text, bracketed), []
            # The name of a part follows its number after a comma.
            text = _joined(text, ", " if (previous, code) == ("h", "i") else mark, value)
        previous = code
    return _with_brackets(text, bracketed) if bracketed else text


def _joined(text: str, mark: str, value: str) -> str:
    """Puts a mark between two parts of a heading, unless punctuation has been typed there."""
    sign = mark.strip()
    is_subdivision = sign == "--"
    if sign and text.endswith((sign, ",", ";", ":")):
        return f"{text} {value}"
    if not is_subdivision and value.startswith(("(", "<", ": ", "; ")):
        return f"{text} {value}"
    if not is_subdivision and value.startswith((", ", ". ")):
        return text + value
    return text + mark + value


def _with_brackets(text: str, parts: list[str]) -> str:
    is_open = text.count("(") > text.count(")") or text.count("<") > text.count(">")
    if is_open or parts[0].startswith(("(", "<")):
        return " ".join([text, *parts])  # the data has its own
    inside = parts[0]
    for part in parts[1:]:
        inside = _joined(inside, " : ", part)
    return f"{text} ({inside})"


def note_text(field: Field) -> str:
    """A note's subfields as one text. Headings that follow each other are set apart by semicolons."""
    text = previous = ""
    for code, value in field.subfields:
        if "a" <= code <= "z" and (value := plain(value)):
            if code == "d" and field.tag[0] == "8":
                value = "({})".format(re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", value))
            text = _joined(text, "; " if code == previous else " ", value) if text else value
            previous = code
    return text
