"""Works out a file's encoding from its *head*, its first bytes, where that is safe, and asks for it where it is not.

A wrong guess would quietly spoil every č, š and ž, so in doubt `detect` raises Ambiguous. A file may declare its
encoding in XML or in UNIMARC's 100 $a, but often declares a wrong one. So the evidence is weighed in this order:

1. A head in ASCII shows nothing, so a declaration is believed. Without one, the file is taken for UTF-8.
2. A head that is mostly valid UTF-8 is UTF-8, whatever it declares, since that hardly happens by chance.
3. An XML declaration of another encoding is believed, unless the letters plainly contradict it.
4. A 100 $a that declares a character set which we do not read ends the search.
5. The letters may plainly fit one code page: windows-1250, ISO 8859-2 or windows-1251.
6. A 100 $a that declares ISO 5426 is believed, if the letters fit it.
7. A single stray byte is forgiven in a file that is long or declares UTF-8.
"""

import re
from typing import NamedTuple

from . import iso5426
from .encodings import ISO_5426, UNDECODED, canonical, display_name

_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# UNIMARC's 100 $a has a date, a status, a language and a code of transliteration, and then its character sets.
_START_OF_100A = rb"[0-9]{8}[a-z| ][a-z]{3}[a-z| ]"
# Each set has two digits: 01 is ASCII, 03 is ISO 5426, and _OTHER_SETS has those that we do not read.
_DECLARES_5426 = re.compile(_START_OF_100A + rb"(0103|03)")
_DECLARES_OTHER = re.compile(_START_OF_100A + rb"(?:01)?(0[24-9]|11)")
_OTHER_SETS = {
    "02": "ISO-IR 37 (Cyrillic)",
    "04": "ISO 5427 (Cyrillic)",
    "05": "ISO 5428 (Greek)",
    "06": "ISO 6438 (African)",
    "07": "ISO 10586 (Georgian)",
    "08": "ISO 8957 (Hebrew)",
    "09": "ISO 8957 (Hebrew)",
    "11": "ISO 5426-2 (old Latin letters)",
}
_CYRILLIC_SETS = ("02", "04")
_ASK = "give --encoding, such as windows-1250 or iso-8859-2"

_END_OF_RECORD = b"\x1d"  # in ISO 2709, which has no lines
_CUT_OFF = 3  # bytes at the end of a file's head, which may be the start of a character of UTF-8
_MANY_LINES = 100  # lines or records, among which one undecodable byte is taken for a slip
_SHORTEST_WORD = 4  # letters
_OUR_LETTERS = "čćđšž"
_OUR_LETTERS_SHARE = 0.6  # of all the letters outside ASCII, at least
_CLEAR_LEAD = 10  # how many times as many š and ž one code page must find as the other


class Ambiguous(Exception):
    """The bytes fit several encodings that read them differently."""


class DetectedEncoding(NamedTuple):
    """A file's encoding, with a notice for the user if it had to be worked out."""

    encoding: str
    notice: str | None = None


def detect(head: bytes) -> DetectedEncoding:
    """Returns the encoding of a file that begins with these bytes, or raises Ambiguous."""
    declared = _declared_in_xml(head)
    if head.isascii():
        if declared:
            return DetectedEncoding(declared)
        return DetectedEncoding(ISO_5426 if _DECLARES_5426.search(head) else "utf-8")

    declared_other = None if declared == "utf-8" else declared  # a declared encoding other than UTF-8
    as_utf8 = head.decode("utf-8", "surrogateescape")
    if _is_mostly_decoded(as_utf8):
        if declared_other:
            return DetectedEncoding("utf-8", f"declares {display_name(declared_other)} but is UTF-8; read as UTF-8")
        return DetectedEncoding("utf-8")

    guess = _guess_code_page(head)
    if declared_other:
        _refuse_a_contradiction(head, declared_other, guess)
        return DetectedEncoding(declared_other)
    _refuse_other_character_sets(head, guess)
    if guess:
        return DetectedEncoding(guess, f"read as {display_name(guess)}; if letters look wrong, give --encoding")
    if _DECLARES_5426.search(head):
        if not iso5426.fits(head):
            raise Ambiguous("declares ISO 5426 in 100 $a, but its letters do not fit; give --encoding, such as latin-1")
        return DetectedEncoding(ISO_5426, "read as ISO 5426, as its 100 $a declares")

    is_long = head.count(b"\n") + head.count(_END_OF_RECORD) > _MANY_LINES
    is_probably_utf8 = declared == "utf-8" or is_long
    if is_probably_utf8 and _undecodable_bytes(as_utf8) <= 1:
        return DetectedEncoding("utf-8")  # one stray byte, which its record will report
    raise Ambiguous(f"is not UTF-8, and its č, š and ž could be read in more than one way; {_ASK}")


def _declared_in_xml(head: bytes) -> str | None:
    """Returns the encoding that the file's XML declaration names, if it has one."""
    found = _XML_DECLARATION.match(head)
    if not found:
        return None
    written = found.group(1).decode()
    try:
        name = canonical(written)
    except (LookupError, ValueError):
        raise Ambiguous(f"declares the unknown encoding {written}; {_ASK}") from None
    # We have just read the declaration as single bytes, so it is not UTF-16, whatever it says.
    if name.startswith(("utf-16", "utf-32")) or name == "ascii":
        return "utf-8"
    return name


def _undecodable_bytes(as_utf8: str) -> int:
    """Counts the bytes that UTF-8 could not decode, but for those of a last character that may be cut off."""
    return len(UNDECODED.findall(as_utf8[:-_CUT_OFF]))


def _is_mostly_decoded(as_utf8: str) -> bool:
    """Tells whether UTF-8 decoded some characters outside ASCII, and no fewer than the bytes that it could not."""
    outside_ascii = len(as_utf8) - len(as_utf8.encode("ascii", "ignore"))
    decoded = outside_ascii - len(UNDECODED.findall(as_utf8))
    return decoded > 0 and decoded >= _undecodable_bytes(as_utf8)


def _refuse_a_contradiction(head: bytes, declared: str, guess: str | None) -> None:
    """Raises Ambiguous if the bytes look like another encoding than the declared one, and read differently in it."""
    if guess is None or guess == declared:
        return
    if declared == ISO_5426:  # which Python has no codec for
        as_declared = iso5426.decode(head.decode("latin-1"))
    else:
        as_declared = head.decode(declared, "replace")
    if head.decode(guess, "replace") != as_declared:
        raise Ambiguous(f"declares {display_name(declared)} but looks like {display_name(guess)}; {_ASK}")


def _refuse_other_character_sets(head: bytes, guess: str | None) -> None:
    """Raises Ambiguous if a 100 $a declares a character set that we do not read.

    A file that declares a Cyrillic set is let through if it looks like one of the code pages.
    """
    found = _DECLARES_OTHER.search(head)
    if not found:
        return
    code = found.group(1).decode()
    if guess and code in _CYRILLIC_SETS:
        return
    raise Ambiguous(
        f"declares {_OTHER_SETS[code]} in 100 $a, which is not read; convert it to UTF-8, "
        "or give --encoding if it is in another"
    )


def _guess_code_page(head: bytes) -> str | None:
    """Returns the code page that the bytes outside ASCII plainly fit, if there is one."""
    runs = re.findall(rb"[\x80-\xff]+", head)
    high_bytes = b"".join(runs)
    # A Cyrillic word is one run of such bytes. A Latin one has only a few, between its ASCII letters.
    if _letters_in_cyrillic_words(runs) > len(high_bytes) / 2:
        return "cp1251"
    # windows-1250 and ISO 8859-2 agree on č, ć and đ, and differ on š and ž.
    as_windows = high_bytes.decode("cp1250", "replace").lower()
    as_iso = high_bytes.decode("iso8859-2", "replace").lower()
    if _reads_better(as_windows, than=as_iso):
        return "cp1250"
    if _reads_better(as_iso, than=as_windows):
        return "iso8859-2"
    return None


def _letters_in_cyrillic_words(runs: list[bytes]) -> int:
    """Counts the bytes of those runs that are proper words in windows-1251."""
    count = 0
    for run in runs:
        if len(run) < _SHORTEST_WORD:
            continue
        word = run.decode("cp1251", "replace")
        # Other Cyrillic code pages turn into words with capitals in the wrong places.
        if word.isalpha() and word[1:].islower():
            count += len(word)
    return count


def _reads_better(text: str, *, than: str) -> bool:
    """Tells whether one decoding has far more š and ž than the other, and mostly the letters of our languages."""
    own_count = text.count("š") + text.count("ž")
    other_count = than.count("š") + than.count("ž")
    if own_count <= _CLEAR_LEAD * other_count:
        return False
    letters = [character for character in text if character.isalpha()]
    our_letters = [letter for letter in letters if letter in _OUR_LETTERS]
    return len(our_letters) >= _OUR_LETTERS_SHARE * len(letters)
