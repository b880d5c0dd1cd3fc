"""Reads and writes mnemonics: the names in braces that MarcEdit and MARCMaker have for characters, such as {dollar}.

Numeric references, such as &#269;, are read too.
"""

import re
import string
import sys
import unicodedata
from functools import cache
from html.entities import html5

# An accent stands before its letter, as in MARC-8: {caron}c. With the letter in its name, it is one sign: {ccaron}.
_ACCENTS = {
    "grave": "\u0300",
    "acute": "\u0301",
    "circ": "\u0302",
    "tilde": "\u0303",
    "macr": "\u0304",
    "breve": "\u0306",
    "dot": "\u0307",
    "uml": "\u0308",
    "diaer": "\u0308",
    "hooka": "\u0309",
    "ring": "\u030a",
    "dblac": "\u030b",
    "caron": "\u030c",
    "candra": "\u0310",
    "commaa": "\u0313",
    "rcommaa": "\u0315",
    "rcedil": "\u031c",
    "dotb": "\u0323",
    "dbldotb": "\u0324",
    "ringb": "\u0325",
    "commab": "\u0326",
    "cedil": "\u0327",
    "ogon": "\u0328",
    "hookr": "\u0328",
    "breveb": "\u032e",
    "under": "\u0332",
    "dblunder": "\u0333",
    "llig": "\ufe20",
    "rlig": "\ufe21",
    "ldbltil": "\ufe22",
    "rdbltil": "\ufe23",
}
# Most other names are also HTML's, such as {aelig} and {copy}. These are not, or mean something else there.
_NOT_AS_IN_HTML = (
    "Ostrok=Ø ostrok=ø Ohorn=Ơ ohorn=ơ Uhorn=Ư uhorn=ư softsign=ʹ hardsign=ʺ mlprime=ʹ mlPrime=ʺ mlrhring=ʼ alif=ʼ "
    "mllhring=ʻ ayn=ʻ scriptl=ℓ phono=℗ pipe=| hyphen=- spcirc=^ spgrave=` sptilde=~ spundscr=_ agr=α bgr=β ggr=γ "
    "joiner=\u200d nonjoin=\u200c space=\x20 esc=\x1b gs=\x1d rs=\x1e us=\x1f"
)
# MARC-8 has no Cyrillic letters by these names: they stand for the romanised ones.
# Each name is followed by "cy", as in {zhcy}, and stands for itself unless a spelling is given after "=".
_ROMANISED = (
    "a b v g d z i k l m n o p r s t u f y zh kh ch sh shch gje=ǵ kje=ḱ j=ĭ e=ė soft=ʹ hard=ʺ "
    "ya=i︠a︡ yu=i︠u︡ ie=i︠e︡ io=i︠o︡ ts=t︠s︡"
)
_SWITCHES = ("sub", "super")  # to another MARC-8 set; HTML means something else by them
_SURROGATES = range(0xD800, 0xE000)
_ESCAPES = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}", "&": "{amp}"}
_SPECIAL = re.compile(r"[$\\{}\x00-\x1f\ufeff]|&(?=#)")  # what must be written as a mnemonic
_NAMED = re.compile(r"\{(\w{1,12}|U\+[0-9A-Fa-f]{4,6})\}")  # {dollar} or {U+010D}
# One step through a text: a name in braces, a numeric reference, or ordinary text.
_SIGN = re.compile(rf"{_NAMED.pattern}|&#([xX][0-9A-Fa-f]{{1,6}}|[0-9]{{1,7}});|[^{{&]+|.", re.DOTALL)


def _html_names() -> dict[str, str]:
    """Returns HTML's characters by name, but for its Cyrillic letters."""
    table = {}
    for name, sign in html5.items():
        if name.endswith(";") and not name.endswith("cy;"):
            table[name.removesuffix(";")] = sign
    return table


def _accented_letters() -> dict[str, str]:
    """Returns every letter with every accent, by names such as "ccaron"."""
    table = {}
    for letter in string.ascii_letters:
        for name, accent in _ACCENTS.items():
            table[letter + name] = letter + accent
    return table


def _marc8_bytes() -> dict[str, str]:
    """Returns MARC-8's basic and extended Latin characters, by their bytes in hexadecimal."""
    from pymarc.marc8_mapping import CODESETS

    table = {f"{byte:02X}": chr(byte) for byte in range(0x80)}
    extended_latin = CODESETS[ord("E")]
    for byte, (code_point, _) in extended_latin.items():
        table[f"{byte:02X}"] = chr(code_point)
    return table


def _romanised_letters() -> dict[str, str]:
    """Returns the romanised Cyrillic letters, small and capital, by names such as "zhcy" and "ZHcy"."""
    table = {}
    for entry in _ROMANISED.split():
        name, _, spelling = entry.partition("=")
        letters = spelling or name
        table[f"{name}cy"] = letters
        table[f"{name.upper()}cy"] = letters.capitalize()
    return table


@cache
def _table() -> dict[str, str]:
    """Returns the characters for every known name. Of two sources that have a name, the later one counts."""
    table = _html_names()
    table |= _accented_letters()
    table |= _marc8_bytes()
    table |= dict(re.findall(r"(\w+)=(.)", _NOT_AS_IN_HTML))
    table |= _romanised_letters()
    table |= _ACCENTS
    for name in _SWITCHES:
        table.pop(name, None)
    return table


def _numbered(code_point: int) -> str | None:
    """Returns the character with this code point, or None if there is none."""
    if code_point in _SURROGATES or code_point > sys.maxunicode:
        return None
    return chr(code_point)


def _named(name: str) -> str | None:
    """Returns the characters that a name in braces stands for, or None if it is unknown."""
    if name.startswith("U+"):
        return _numbered(int(name.removeprefix("U+"), 16))
    return _table().get(name)


def _referenced(number: str) -> str | None:
    """Returns the character for the number in a reference, such as "269" or "x10D", or None if there is none."""
    if number[0] in "xX":
        return _numbered(int(number[1:], 16))
    return _numbered(int(number))


def first_unknown(text: str) -> str | None:
    """Returns the first unknown name in a text, with its braces, or None if all are known."""
    for found in _NAMED.finditer(text):
        if _named(found.group(1)) is None:
            return found.group()
    return None


def decoded(text: str) -> str:
    """Returns the text with a character for each mnemonic and numeric reference. An unknown one stays as it is."""
    if "{" not in text and "&#" not in text:
        return text
    parts = []
    accents = ""  # those that wait for their letter
    for found in _SIGN.finditer(text):
        name, number = found.groups()
        characters = found.group()
        if name:
            characters = _named(name) or characters
        elif number:
            characters = _referenced(number) or characters
        if name and _is_accent_before_its_letter(name, characters):
            accents += characters
        else:
            parts.append(characters[0] + accents + characters[1:])
            accents = ""
    if accents:  # no letter came, so they stand on a space
        parts.append(" " + accents)
    return "".join(parts)


def _is_accent_before_its_letter(name: str, characters: str) -> bool:
    """Tells whether a mnemonic is one of MARC-8's accents. One that is given by code point follows its letter."""
    return not name.startswith("U+") and unicodedata.combining(characters[0]) != 0


def _mnemonic_for(found: re.Match[str]) -> str:
    character = found.group()
    if character in _ESCAPES:
        return _ESCAPES[character]
    return f"{{U+{ord(character):04X}}}"


def encoded(text: str) -> str:
    """Returns the text with a mnemonic for each character that MarcEdit's text could not hold as it is."""
    return _SPECIAL.sub(_mnemonic_for, text)
