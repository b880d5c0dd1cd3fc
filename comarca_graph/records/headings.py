"""Headings as they are displayed, and as they are compared."""

import re
import unicodedata
from functools import lru_cache

from ..format import tables
from .characters import without_invisible
from .model import Field

_TABLE = tables.toml("headings")
SUBDIVISIONS: dict[str, str] = _TABLE["subdivisions"]


def _marks_by_ending() -> dict[str, dict[str, str]]:
    """Returns, for the last two digits of each known tag, the mark that goes before each subfield of its text."""
    marks = {}
    for kind in _TABLE["kinds"]:
        spaces = dict.fromkeys(kind["text"], " ")
        for ending in kind["endings"]:
            marks[ending] = spaces | SUBDIVISIONS | kind["marks"]
    return marks


_MARKS = _marks_by_ending()
_MARKS_OF_OTHER_TAGS = {"a": " "} | SUBDIVISIONS
# The endings of UNIMARC's tags for a name in a role, such as 501, and the ending of the same name's own heading.
_NAME_IN_A_ROLE = {"01": "00", "02": "00", "11": "10", "12": "10", "21": "20", "22": "20"}
_WORD = re.compile(r"\w[\w+#]*")  # "C++" and "C#" are words too
_ACCENTS = re.compile("[\u0300-\u036f]")
_BARE = str.maketrans("đłøıħ", "dloih")  # letters that Unicode does not part into a letter and an accent
# Non-sort marks stand around words that do not count in filing. They are ≠, control characters, or << and >>.
_NON_SORT = re.compile("[≠\x88\x89\x98\x9c]")
_NON_SORT_PAIR = re.compile("<<([^<>]*)>>")
_UNFILED = re.compile("[≠\x88\x98][^≠\x89\x9c]*[≠\x89\x9c]|<<[^<>]*>>")  # two such marks and the words between
# A run of punctuation, with the spaces in and around it.
_PUNCTUATION = re.compile(r" ?(?:[,.…;:()<>]|--)(?:[ ,.…;:()<>]|--)*")
_COMPACT_DAY = re.compile(r"^(\d{4})(\d\d)(\d\d)$")  # YYYYMMDD


def plain(text: str) -> str:
    """Returns the text without non-sort marks, line breaks or runs of spaces."""
    has_marks = "≠" in text or "<<" in text
    has_odd_characters = "  " in text or not text.isprintable()
    if not has_marks and not has_odd_characters:  # as in most texts
        return text.strip()
    text = _NON_SORT_PAIR.sub(r"\1", text)
    text = _NON_SORT.sub("", text)
    return " ".join(text.split())


def unfiled_start(text: str) -> str:
    """Returns the first words of a text if non-sort marks keep them out of filing, as with an article, or ""."""
    found = _UNFILED.match(text)
    return plain(found.group()) if found else ""


def match_key(heading: str) -> str:
    """Returns a heading in lower case, with one mark for any punctuation between its parts.

    "Celjski (rodbina)" matches "Celjski, rodbina", but "plant (biology)" is not "plant biology".
    """
    return _PUNCTUATION.sub(",", without_invisible(heading)).strip(",").casefold()


def folded(text: str) -> str:
    """Returns the text without diacritics."""
    if text.isascii():
        return text
    bare = _ACCENTS.sub("", unicodedata.normalize("NFD", text))
    return bare if bare.isascii() else bare.translate(_BARE)


def words(text: str) -> list[str]:
    """Returns the words of a text, in lower case."""
    return _WORD.findall(text.casefold())


def first_word(text: str) -> str:
    """Returns the first word in lower case, without diacritics."""
    start = text.partition(" ")[0]  # it is tried first, since the cache is likelier to have it
    return _first_word(start) or _first_word(text)


@lru_cache(maxsize=100_000)  # many names begin alike
def _first_word(text: str) -> str:
    found = _WORD.search(without_invisible(text))
    return folded(found.group().casefold()) if found else ""


def text_marks(field: Field) -> dict[str, str]:
    """Returns the codes that are heading text in this field, each with the mark that goes before it."""
    return _MARKS.get(field.tag[1:], _MARKS_OF_OTHER_TAGS)


def is_known_name_tag(tag: str) -> bool:
    """Tells whether we know which subfields of an access point with this tag are its heading text."""
    return tag[1:] in _MARKS


def embedded_fields(field: Field) -> list[Field]:
    """Returns the fields that a UNIMARC field holds, except any 0XX and 1XX.

    Each $1 begins one, with its tag and indicators. What stands before the first $1 keeps the outer field's tag.
    """
    fields = [Field(field.tag, field.indicators, [])]
    for code, value in field.subfields:
        if code == "1":
            tag = value[:3] if value[:3].isdigit() else field.tag
            fields.append(Field(tag, value[3:5], []))
        else:
            fields[-1].subfields.append((code, value))
    return [inner for inner in fields if inner.tag[0] not in "01"]


def written_alike(tag: str, other: str) -> bool:
    """Tells whether one field can take the other's heading text as it is, as UNIMARC's 501 can a 200's."""
    if tag[1:] == other[1:]:
        return tag[1:] in _MARKS
    return _NAME_IN_A_ROLE.get(tag[1:]) == other[1:]


def heading_subfields(field: Field) -> list[tuple[str, str]]:
    """Returns the subfields of an access point that are its heading text."""
    marks = text_marks(field)
    return [(code, value) for code, value in field.subfields if code in marks]


def heading(field: Field) -> str:
    """Returns the heading in an access point: "Bor, Matej" for `200 $aBor $bMatej`."""
    has_embedded_fields = field.tag[1] == "4" and field.get("1")  # only a name/title heading can
    if not has_embedded_fields:
        return _punctuated(field)
    text = ""
    for inner in embedded_fields(field):
        part = _punctuated(inner)
        if not text:
            text = part
        elif part:
            text = _joined(text, ". ", part)
    return text


def _punctuated(field: Field) -> str:
    """Joins the subfields of a heading, each after its mark. Neighbours that go in brackets share one pair."""
    marks = text_marks(field)
    text = ""
    previous_code = ""
    bracketed: list[str] = []
    for code, value in field.subfields:
        mark = marks.get(code)
        if not mark:
            continue
        value = plain(value)
        if not value:
            continue
        if not text:
            text = value
        elif mark == "(":
            bracketed.append(value)
        else:
            if bracketed:
                text = _with_brackets(text, bracketed)
                bracketed = []
            if previous_code == "h" and code == "i":  # the name of a part follows its number after a comma
                mark = ", "
            text = _joined(text, mark, value)
        previous_code = code
    if bracketed:
        return _with_brackets(text, bracketed)
    return text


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
    """Returns the text with these parts after it in one pair of brackets, unless brackets have been typed."""
    is_open = text.count("(") > text.count(")") or text.count("<") > text.count(">")
    if is_open or parts[0].startswith(("(", "<")):
        return " ".join([text, *parts])
    inside = parts[0]
    for part in parts[1:]:
        inside = _joined(inside, " : ", part)
    return f"{text} ({inside})"


def note_text(field: Field) -> str:
    """Returns a note's subfields as one text. Headings that follow each other are set apart by semicolons."""
    text = ""
    previous_code = ""
    for code, value in field.subfields:
        if not "a" <= code <= "z":
            continue
        value = plain(value)
        if not value:
            continue
        if code == "d" and field.tag[0] == "8":  # the date of a change
            day = _COMPACT_DAY.sub(r"\1-\2-\3", value)
            value = f"({day})"
        if not text:
            text = value
        elif code == previous_code:
            text = _joined(text, "; ", value)
        else:
            text = _joined(text, " ", value)
        previous_code = code
    return text
