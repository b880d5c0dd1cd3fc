"""The one reading of a name: from a field, or from plain text such as a spreadsheet's cell.

Nothing is dropped. What is neither a word of the name, an addition, a numeral nor a date is its unread `rest`.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..format.codes import ENTITY_BY_ENDING
from .headings import heading, plain, text_marks
from .model import PERSON, Field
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
    rest: str = ""  # what was not understood


# Letter codes that say something about a name and are no part of it: UNIMARC's ISNI, phrase and role, COMARC's
# researcher code, and a topic's categories.
_BESIDE_ANY_NAME = "opr"
_BESIDE_A_TOPIC = "mn"
_QUALIFIER = re.compile(r" (?:\(([^()]*)\)|<([^<>]*)>)")  # a text in parentheses, or in angle brackets
_BETWEEN_QUALIFIERS = re.compile(r", | ?; | : ")
# Runs of letters with a hyphen, dot, apostrophe or space between them: "Jean-Paul", "T. S.".
_WORDS_AND_INITIALS = re.compile(r"[^\W\d_]+(?:(?:[-.' ]|\. )[^\W\d_]+)*\.?")
_DATES_START = re.compile(r", (?=[^,]*[0-9]{2})")  # the comma before a part that has two digits in a row
_DATES_END = re.compile(r", | -- |\. |$")  # any place at which a part of a heading may end


def is_personal_tag(tag: str) -> bool:
    """Tells whether a field with this tag holds a person's name."""
    return ENTITY_BY_ENDING.get(tag[1:]) == PERSON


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
    """Returns each subfield that we do not know in such a name, as its code and text."""
    if field.get("1"):  # after $1, the codes are those of another field
        return []
    known = "".join(text_marks(field)) + _BESIDE_ANY_NAME
    if field.tag[1:] == "50":
        known += _BESIDE_A_TOPIC
    unknown = []
    for code, value in field.subfields:
        is_unknown = code.isalpha() and code not in known
        if is_unknown and value.strip():
            unknown.append(f"${code} {plain(value)}")
    return unknown


def _pieces_of_field(field: Field) -> list[NamePiece]:
    """Reads each subfield of a person's name into its pieces."""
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
        elif code in "ck":  # additions
            pieces += [read_qualifier(piece) for piece, _ in split_in_pieces(text)]
        else:  # a subdivision
            pieces.append(NamePiece(rest=f"-- {text}"))
    return pieces


def _pieces_of_forenames(text: str) -> list[NamePiece]:
    """Reads a $b, in which qualifiers may follow the forenames."""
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
    """Returns just the surnames and forenames of a person's name. The audit needs no more than that of most."""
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
    if not _WORDS_AND_INITIALS.fullmatch(text) or not text.istitle():
        return False
    if generation_in(text):
        return False
    if " " not in text:
        return True
    return read_name_words(text, "forenames").forenames == text  # else it has a numeral, or ends in "Jr."


def _pieces_of_text(text: str) -> list[NamePiece]:
    """Reads a person's name that is one text: the surnames, perhaps the forenames, and then qualifiers."""
    name, *subdivisions = text.split(" -- ")
    pieces: list[NamePiece] = []
    for place, (piece, is_bracketed) in enumerate(split_in_pieces(name)):
        follows_the_first_comma = place == 1 and not is_bracketed
        if place == 0:
            pieces.append(read_name_words(piece, "surnames"))
        elif follows_the_first_comma and _may_be_forenames(piece, after=pieces[0]):
            pieces.append(read_name_words(piece, "forenames"))
        else:
            pieces.append(read_qualifier(piece))
    for subdivision in subdivisions:
        pieces.append(NamePiece(rest=f"-- {subdivision}"))
    return pieces


def _may_be_forenames(text: str, *, after: NamePiece) -> bool:
    """Tells whether the text after a name's first comma may be its forenames.

    It is an addition instead in "Sava, sveti" and "Alexander I, Emperor of Russia".
    """
    if text[0].isdigit() or after.numerals:
        return False
    if text.islower():
        return after.surnames.islower() and not generation_in(text)
    is_initials = text.isupper()  # so "D. J." is not "der Jüngere"
    return is_initials or not generation_in(text)


def _person(text: str, pieces: list[NamePiece]) -> Name:
    """Puts the pieces of a person's name together. A second date or generation is not understood."""
    name = Name(text, is_personal=True, words="")
    for piece in pieces:
        name = _with_piece(name, piece)
    for addition in name.additions:
        if not name.full_forenames and expands(addition, name.forenames):
            others = tuple(other for other in name.additions if other != addition)
            name = name._replace(full_forenames=addition, additions=others)
    return name


def _with_piece(name: Name, piece: NamePiece) -> Name:
    """Returns the name with one more piece. If their dates conflict, the whole name counts as not understood."""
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
    first_is_only_a_birth = first == WrittenDates(born=first.born)
    second_is_only_a_death = second == WrittenDates(died=second.died)
    if first_is_only_a_birth and second_is_only_a_death:
        return WrittenDates(first.born, second.died)
    return None


@lru_cache(maxsize=20_000)
def _thing(text: str) -> Name:
    """Reads the heading of a body, place, family, title or topic, whose qualifiers stand in brackets."""
    words, dates = _without_dates_within(_QUALIFIER.sub("", text))
    name = Name(text, is_personal=False, words=words, dates=dates)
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
    for end in reversed(ends):  # the longest text that reads as dates counts
        dates = read_dates(text[start.end() : end])
        if dates.are_understood:
            return text[: start.start()] + text[end:], dates
    return text, NO_DATES


def _qualifier_of_a_thing(text: str) -> NamePiece:
    """Reads a qualifier of a thing. Any text can be one, such as a meeting's year or "St." for a street."""
    if not text:
        return NamePiece()
    piece = read_qualifier(text)
    is_a_word = text.isalpha() and text.islower()  # "vi" and "x" are no numerals
    is_misread = bool(piece.rest or piece.generation)
    if is_misread or is_a_word:
        return NamePiece(additions=(text,))
    return piece
