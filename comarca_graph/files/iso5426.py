"""Decodes ISO 5426, UNIMARC's old character set for Latin letters, in which an accent comes before its letter."""

import re
import unicodedata

from .encodings import FIRST_CARRIER, SUBFIELD_CODE

# The characters of consecutive bytes, by the first of those bytes.
_CHARACTERS = {
    0x88: "\x88\x89",  # the marks around text that does not file
    0xA1: "¡„£$¥†§′‘“«♭©℗®ʻʼ‚",
    0xB6: "‡·″’”»♯ʹʺ¿",
    # From here to 0xDD they are accents.
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
    0xD0: "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d",
    0xDD: "\u0360",
    0xE1: "ÆĐ",
    0xE6: "Ĳ",
    0xE8: "ŁØŒ",
    0xEC: "Þ",
    0xF1: "æđð",
    0xF5: "ıĳ",
    0xF8: "łøœßþ",
}
_ACCENTS_AND_LETTER = re.compile("([\xc0-\xdd]{1,9})([^\x00-\x1f\xc0-\xdd])")
_USUAL_ACCENTED_LETTER = re.compile(rb"[\xc1-\xcf\xd0\xd3][aeiouyAEIOUYcCnNrRsSzZ]")
# What Latin-1 and its kin turn into when they are read as ISO 5426: "gØnØrale", "Mþller", "Espaæa".
_ODD_LETTERS = re.compile("[a-z][ÆĐĲŁØŒÞ]|[A-Z][ÆĐĲŁØŒÞ][a-z]|[þðĳ]|[aeiou]æ|æ[aeiou]|[\udc80-\udcff]")


def _decoding_table() -> dict[int, str]:
    """Returns the character for each byte outside ASCII. A byte that has none is carried as an undecodable one."""
    table = {byte: chr(FIRST_CARRIER + byte) for byte in range(0x80, 0x100)}
    for first_byte, characters in _CHARACTERS.items():
        table.update(enumerate(characters, first_byte))
    return table


_TABLE = _decoding_table()


def decode(latin1: str) -> str:
    """Decodes ISO 5426 from bytes that are held as Latin-1."""
    letters_first = _ACCENTS_AND_LETTER.sub(r"\2\1", latin1)
    return unicodedata.normalize("NFC", letters_first.translate(_TABLE))


def fits(head: bytes) -> bool:
    """Tells whether these bytes, read as ISO 5426, have at least as many usual accented letters as odd ones."""
    usual = len(_USUAL_ACCENTED_LETTER.findall(head))
    text = decode(SUBFIELD_CODE.sub(" ", head.decode("latin-1")))
    odd = len(_ODD_LETTERS.findall(text))
    return odd <= usual
