"""Notices text that was encoded twice: UTF-8 that some program took for one of its code pages."""

import re
import unicodedata
from functools import cache

from .encodings import SUBFIELD_CODE

_CONSOLE_PAGES = ("cp852", "cp850", "cp437", "cp866")  # in which Windows PowerShell reads a command's output
_PAGES = ("cp1252", "latin-1", "cp1250", "iso8859-2", "cp1251", "cp1253", "cp1257", "mac-roman", *_CONSOLE_PAGES)
# The letters of Europe's languages, their accents, and typographic dashes and quotation marks.
_EUROPEAN = re.compile("[À-ÖØ-öø-ſȘ-ț\u0300-\u0328Ά-ώЀ-џҐґ–—‘’“”„]+")
_FIRST_BYTES = b"\xc3\xc4\xc5\xc8\xcc\xce\xcf\xd0\xd1\xd2\xe2"  # of those characters, in UTF-8
_DASHES_AND_QUOTES = re.compile("[–—‘’“”„]")
_RUN = re.compile("[^\x00-\x7f]{2,}")  # characters outside ASCII, of which a garbled letter has at least two
_REACH = 40  # characters; how far a word is followed on either side of a run
_LETTERS = f"[A-Za-z\x80-\U0010ffff]{{0,{_REACH}}}"
_LETTERS_BEFORE = re.compile(f"{_LETTERS}$")
_LETTERS_AFTER = re.compile(_LETTERS)
_LONGEST_QUOTE = 60  # characters


@cache
def _bytes_of(page: str) -> dict[str, int]:
    """Returns the byte for each of a code page's characters outside ASCII."""
    table = {}
    for byte in range(0x80, 0x100):
        character = bytes([byte]).decode(page, "ignore")
        if not character:  # Windows reads a byte that the page lacks as the control character of that number
            character = chr(byte)
        table[character] = byte
    return table


@cache
def _openers() -> set[str]:
    """Returns the characters that the first byte of a European letter turns into, in any of the code pages."""
    openers = set()
    for page in _PAGES:
        for character, byte in _bytes_of(page).items():
            if byte in _FIRST_BYTES:
                openers.add(character)
    return openers


def _restored(text: str, page: str) -> str:
    """Returns the text as it was before it was misread in this code page, or "" if it cannot have been."""
    table = _bytes_of(page)
    original = bytearray()
    try:
        for character in text:
            original.append(ord(character) if character.isascii() else table[character])
        return original.decode()
    except (KeyError, UnicodeError):
        return ""


def _is_plain_word(word: str) -> bool:
    """Tells whether a word consists of letters of one script, with capitals only where words have them."""
    letters = _DASHES_AND_QUOTES.sub("", unicodedata.normalize("NFC", word))
    if not all(unicodedata.category(letter) in ("Ll", "Lu") for letter in letters):
        return False
    scripts = {unicodedata.name(letter, "")[:5] for letter in letters}  # names begin with LATIN, CYRILLIC, GREEK
    if len(scripts) != 1:
        return False
    return letters.isupper() or letters[1:] == letters[1:].lower()


def _pages_that_explain(run: str, pages: tuple[str, ...]) -> list[str]:
    """Returns the code pages that would turn European letters into this run of characters."""
    return [page for page in pages if _EUROPEAN.fullmatch(_restored(run, page))]


def _word_around(run: re.Match[str], text: str) -> str:
    """Returns the word of the text that a run is part of."""
    text_before = text[max(0, run.start() - _REACH) : run.start()]
    word = run.group()
    if before := _LETTERS_BEFORE.search(SUBFIELD_CODE.sub(" ", text_before)):
        word = before.group() + word
    if after := _LETTERS_AFTER.match(text, run.end()):
        word += after.group()
    return word


def _remark(word: str, meant: str, *, is_by_powershell: bool) -> str:
    cause = "an earlier conversion has garbled its letters"
    if is_by_powershell:
        cause = "Windows PowerShell's > has garbled its letters; write it again with -o FILE"
    return f'holds "{word[:_LONGEST_QUOTE]}" where "{meant[:_LONGEST_QUOTE]}" is meant: {cause}'


def remark_on(text: str, *, is_utf16: bool) -> str | None:
    """Returns a remark on the first garbled word of a text, or None if it has none.

    A word counts only if it is no plain word as it stands, and becomes one when the conversion is undone.
    """
    pages: tuple[str, ...] = _PAGES
    if is_utf16:  # which PowerShell writes, so its pages are tried first
        pages = _CONSOLE_PAGES + _PAGES
    pages_by_run: dict[str, list[str]] = {}
    for found in _RUN.finditer(text):
        run = found.group()
        if run[0] not in _openers():
            continue
        if run not in pages_by_run:
            pages_by_run[run] = _pages_that_explain(run, pages)
        for page in pages_by_run[run]:
            word = _word_around(found, text)
            meant = _restored(word, page)
            if _is_plain_word(meant) and not _is_plain_word(word):
                return _remark(word, meant, is_by_powershell=is_utf16 and page in _CONSOLE_PAGES)
    return None
