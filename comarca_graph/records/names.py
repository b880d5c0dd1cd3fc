"""The one reading of a name: from a field, or from plain text such as a spreadsheet's cell.

Nothing is dropped. What is neither a word of the name, an addition, a numeral nor a date is its unread `rest`.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..format.codes import ENTITY_BY_ENDING
from .headings import heading, plain, text_marks
from .model import Field
from .name_pieces import NamePiece, expands, generation_in, read_name_words, read_qualifier, split_in_pieces
from .written_dates import NO_DATES, WrittenDates, read_dates


class Name(NamedTuple):
    """A heading, or any other name of a person or thing, in its parts."""

    text: str  # all of it
    is_personal: bool
    words: str  # a person's surnames, or a thing's heading without its qualifiers and dates
    forenames: str = ""
    full_forenames: str = ""  # those that the initials stand for, as in UNIMARC's 200 $g
    generation: str = ""  # as written: "ml.", "Sr."
    additions: tuple[str, ...] = ()  # a title, a profession, a place or any other qualifier
    numerals: tuple[int, ...] = ()  # of a ruler, or of a meeting
    dates: WrittenDates = NO_DATES
    rest: str = ""


# Letter codes that say something about a name and are no part of it: UNIMARC's ISNI, phrase and role, COMARC's
# researcher code, and a topic's categories.
_BESIDE_ANY_NAME = "opr"
_BESIDE_A_TOPIC = "mn"
_QUALIFIER = re.compile(r" (?:\(([^()]*)\)|<([^<>]*)>)")
_BETWEEN_QUALIFIERS = re.compile(r", | ?; | : ")
_WORDS_AND_INITIALS = re.compile(r"[^\W\d_]+(?:(?:[-.' ]|\. )[^\W\d_]+)*\.?")
_DATES_START = re.compile(r", (?=[^,]*[0-9]{2})")
_DATES_END = re.compile(r", | -- |\. |$")


def is_personal_tag(tag: str) -> bool:
    """Tells whether a field with this tag holds a person's name."""
    return ENTITY_BY_ENDING.get(tag[1:]) == "a"


def read_text(text: str, *, is_personal: bool) -> Name:
    """Reads a name that is one text. In a person's, the first comma parts the surnames from the forenames."""
    text = unicodedata.normalize("NFC", text)
    if is_personal:
        return _person_in_text(text)
    return _thing(text)


def read_field(field: Field) -> Name:
    """Reads the name in an access point. A subfield that we do not know is part of its rest."""
    text = unicodedata.normalize("NFC", heading(field))
    if is_personal_tag(field.tag):
        name = _person(text, _pieces_of_field(field))
    else:
        name = _thing(text)
    if unknown := _unknown_subfields(field):
        return name._replace(rest=" ".join([name.rest, *unknown]).strip())
    return name


def _unknown_subfields(field: Field) -> list[str]:
    if field.get("1"):  # after $1, the codes are those of another field
        return []
    known = "".join(text_marks(field)) + _BESIDE_ANY_NAME
    if field.tag[1:] == "50":
        known += _BESIDE_A_TOPIC
    unknown = []
    for code, value in field.subfields:
        if code.isalpha() and code not in known and value.strip():
            unknown.append(f"${code} {plain(value)}")
    return unknown


def _pieces_of_field(field: Field) -> list[NamePiece]:
    marks = text_marks(field)
    pieces: list[NamePiece] = []
    for code, value in field.subfields:
        text = unicodedata.normalize("NFC", plain(value)).strip(", ")
        if code not in marks or not text:
            continue
        if code == "a":
            pieces += _pieces_of_text(text)
        elif code == "b":
            pieces += _pieces_of_forenames(text)
        elif code == "d":
            pieces.append(_numeration(text))
        elif code == "f":
            dates = read_dates(text)
            pieces.append(NamePiece(dates=dates, rest=dates.unread))
        elif code == "g":
            pieces.append(NamePiece(full_forenames=text.strip("()")))
        elif code in "ck":
            pieces += [read_qualifier(piece) for piece, _ in split_in_pieces(text)]
        else:
            pieces.append(NamePiece(rest=f"-- {text}"))
    return pieces


def _pieces_of_forenames(text: str) -> list[NamePiece]:
    pieces = []
    for place, (piece, is_bracketed) in enumerate(split_in_pieces(text)):
        if place == 0 and not is_bracketed:
            pieces.append(read_name_words(piece, "forenames"))
        else:
            pieces.append(read_qualifier(piece))
    return pieces


def _numeration(text: str) -> NamePiece:
    """Reads a $d, in which an epithet may follow the numeral: "II Comnenus"."""
    numeral, _, epithet = text.partition(" ")
    piece = read_qualifier(numeral)
    if piece.numerals:
        return piece._replace(surnames=epithet)
    return NamePiece(rest=text)


@lru_cache(maxsize=20_000)
def _person_in_text(text: str) -> Name:
    return _person(text, _pieces_of_text(text))


def surnames_and_forenames(text: str) -> tuple[str, str]:
    """Returns just these two parts of a person's name. The audit needs no more than that of most."""
    first, _, others = text.partition(", ")
    second = others.partition(", ")[0]
    has_plain_surnames = first.isalpha() or _are_plain_words(first)
    if has_plain_surnames and _are_plain_words(second):
        return first, second
    name = _person_in_text(text)
    return name.words, name.forenames


@lru_cache(maxsize=100_000)
def _are_plain_words(text: str) -> bool:
    """Tells whether a piece of a name has only capitalised words and initials, as most have."""
    if not _WORDS_AND_INITIALS.fullmatch(text) or not text.istitle() or generation_in(text):
        return False
    return " " not in text or read_name_words(text, "forenames").forenames == text


def _pieces_of_text(text: str) -> list[NamePiece]:
    name, *subdivisions = text.split(" -- ")
    pieces: list[NamePiece] = []
    for place, (piece, is_bracketed) in enumerate(split_in_pieces(name)):
        if place == 0:
            pieces.append(read_name_words(piece, "surnames"))
        elif place == 1 and not is_bracketed and _may_be_forenames(piece, after=pieces[0]):
            pieces.append(read_name_words(piece, "forenames"))
        else:
            pieces.append(read_qualifier(piece))
    return pieces + [NamePiece(rest=f"-- {subdivision}") for subdivision in subdivisions]


def _may_be_forenames(text: str, *, after: NamePiece) -> bool:
    """What follows the first comma is an addition in "Sava, sveti" and "Alexander I, Emperor of Russia"."""
    if text[0].isdigit() or after.numerals:
        return False
    if text.islower():
        return after.surnames.islower() and not generation_in(text)
    is_initials = text.isupper()  # so "D. J." is not "der Jüngere"
    return is_initials or not generation_in(text)


def _person(text: str, pieces: list[NamePiece]) -> Name:
    """Puts the pieces of a person's name together. A second date or generation is not understood."""
    name = Name(text, True, "")
    for piece in pieces:
        name = _with_piece(name, piece)
    for addition in name.additions:
        if not name.full_forenames and expands(addition, name.forenames):
            others = tuple(other for other in name.additions if other != addition)
            name = name._replace(full_forenames=addition, additions=others)
    return name


def _with_piece(name: Name, piece: NamePiece) -> Name:
    rest = _joined(name.rest, piece.rest)
    if name.generation and piece.generation:
        rest = _joined(rest, piece.generation)
    dates = _both_dates(name.dates, piece.dates)
    if dates is None:
        dates = NO_DATES
        rest = name.text
    return Name(
        name.text,
        name.is_personal,
        _joined(name.words, piece.surnames),
        _joined(name.forenames, piece.forenames),
        _joined(name.full_forenames, piece.full_forenames),
        name.generation or piece.generation,
        name.additions + piece.additions,
        name.numerals + piece.numerals,
        dates,
        rest,
    )


def _joined(first: str, second: str) -> str:
    if first and second:
        return f"{first} {second}"
    return first or second


def _both_dates(first: WrittenDates, second: WrittenDates) -> WrittenDates | None:
    """Joins the dates of two pieces, as in "r. 1925, u. 1995". Returns None if they say one thing in two ways."""
    if not second.has_a_date or first == second:
        return first
    if not first.has_a_date:
        return second
    if first == WrittenDates(born=first.born) and second == WrittenDates(died=second.died):
        return WrittenDates(first.born, second.died)
    return None


@lru_cache(maxsize=20_000)
def _thing(text: str) -> Name:
    """Reads the heading of a body, place, family, title or topic, whose qualifiers stand in brackets."""
    words, dates = _without_dates_within(_QUALIFIER.sub("", text))
    name = Name(text, False, words, dates=dates)
    for in_parentheses, in_angles in _QUALIFIER.findall(text):
        for qualifier in _BETWEEN_QUALIFIERS.split(in_parentheses or in_angles):
            name = _with_piece(name, _qualifier_of_a_thing(qualifier.strip()))
    return name


def _without_dates_within(text: str) -> tuple[str, WrittenDates]:
    """Takes the author's dates out of a name/title heading: "Cankar, Ivan, 1876-1918. Na klancu"."""
    start = _DATES_START.search(text)
    if not start:
        return text, NO_DATES
    ends = [end.start() for end in _DATES_END.finditer(text, start.end())]
    for end in reversed(ends):
        dates = read_dates(text[start.end() : end])
        if dates.has_a_date and not dates.unread:
            return text[: start.start()] + text[end:], dates
    return text, NO_DATES


def _qualifier_of_a_thing(text: str) -> NamePiece:
    """Any text can qualify a thing, such as a meeting's year or "St." for a street."""
    if not text:
        return NamePiece()
    piece = read_qualifier(text)
    is_a_word = text.isalpha() and text.islower()  # "vi" and "x" are no numerals
    if piece.rest or piece.generation or is_a_word:
        return NamePiece(additions=(text,))
    return piece
