"""Which encoding a file is in: told where that is safe, asked for where it is not."""

import codecs
import re
import unicodedata

from ..messages import Message

ISO_5426 = "iso-5426"
KEEP_BYTES = "comarca-keep-bytes"
UNDECODED = re.compile("[\ud800-\udfff]")
SUBFIELD_CODE = re.compile("[$‡\x1f][0-9a-z]")  # which is no letter of the word after it

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_DECLARES_5426 = re.compile(rb"[0-9]{8}[a-z| ][a-z]{3}[a-z| ](0103|03)")
_ALIASES = {
    "windows-1250": "cp1250",
    "windows-1251": "cp1251",
    "ISO 8859-2": "iso8859-2",
    "ISO 5426": ISO_5426,
}
_DECLARES_OTHER = re.compile(rb"[0-9]{8}[a-z| ][a-z]{3}[a-z| ](?:01)?(0[24-9]|11)")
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
# What Latin-1 and its kin turn into when they are read as ISO 5426: "gØnØrale", "Mþller", "Espaæa".
_ODD_IN_5426 = re.compile("[a-z][ÆĐĲŁØŒÞ]|[A-Z][ÆĐĲŁØŒÞ][a-z]|[þðĳ]|[aeiou]æ|æ[aeiou]|[\udc80-\udcff]")
_ASK = "give --encoding, such as windows-1250 or iso-8859-2"


def _keep_bytes(error: UnicodeError) -> tuple[str, int]:
    """An undecodable byte b is carried as the lone surrogate U+DC00 + b, to be reported and written back."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error(KEEP_BYTES, _keep_bytes)


def as_text(text: str) -> str:
    """With a replacement character for each undecodable byte, so that it can be shown and written as UTF-8."""
    if not isinstance(text, Message):
        return UNDECODED.sub("\ufffd", text)
    arguments = dict(text.arguments)
    for name, value in text.arguments.items():
        if isinstance(value, str):
            arguments[name] = as_text(value)
    return Message(text.template, text.plural, arguments)


class Ambiguous(Exception):
    """The bytes fit several encodings that read them differently."""


def canonical(name: str) -> str:
    """Raises LookupError for a name that is no text encoding."""
    if re.fullmatch(r"iso.?5426", name, re.IGNORECASE):
        return ISO_5426
    b"a".decode(name, "ignore")
    return codecs.lookup(name).name.removesuffix("-sig")


def display_name(encoding: str) -> str:
    return next((name for name, codec in _ALIASES.items() if codec == encoding), encoding.upper())


def marked(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or the zero bytes of UTF-16, give away."""
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 10 else None


def saved_text(data: bytes) -> str:
    """A query, shapes or a report as Notepad or PowerShell save them: UTF-8 or UTF-16. Raises UnicodeError."""
    return data.decode(marked(data) or "utf-8").removeprefix("\ufeff")


def detect(head: bytes) -> tuple[str, str | None]:
    """The encoding of a file that begins with these bytes, and a notice if it had to be worked out."""
    declared = _declared(head)
    if head.isascii():
        return declared or (ISO_5426 if _DECLARES_5426.search(head) else "utf-8"), None
    text = head.decode("utf-8", "surrogateescape")
    bad = len(UNDECODED.findall(text[:-3]))
    good = len(text) - len(text.encode("ascii", "ignore")) - len(UNDECODED.findall(text))
    if good >= bad and (good or not UNDECODED.search(text[-3:])):
        if declared not in (None, "utf-8"):
            return "utf-8", f"declares {display_name(declared or '')} but is UTF-8; read as UTF-8"
        return "utf-8", None
    guess = _legacy(head)
    if declared and declared != "utf-8":
        if guess not in (None, declared) and head.decode(guess or "", "replace") != head.decode(declared, "replace"):
            raise Ambiguous(f"declares {display_name(declared)} but looks like {display_name(guess or '')}; {_ASK}")
        return declared, None
    if (found := _DECLARES_OTHER.search(head)) and not (guess and found.group(1) in (b"02", b"04")):
        raise Ambiguous(
            f"declares {_OTHER_SETS[found.group(1).decode()]} in 100 $a, which is not read; convert it to UTF-8, "
            "or give --encoding if it is in another"
        )
    if _DECLARES_5426.search(head) and not guess:
        if not _fits_5426(head):
            raise Ambiguous("declares ISO 5426 in 100 $a, but its letters do not fit; give --encoding, such as latin-1")
        return ISO_5426, "read as ISO 5426, as its 100 $a declares"
    if guess:
        return guess, f"read as {display_name(guess)}; if letters look wrong, give --encoding"
    if bad <= 1 and (declared or head.count(b"\n") + head.count(b"\x1d") > 100):
        return "utf-8", None  # one stray byte, which its record will report
    raise Ambiguous(f"is not UTF-8, and its č, š and ž could be read in more than one way; {_ASK}")


def _fits_5426(head: bytes) -> bool:
    accented = len(re.findall(rb"[\xc1-\xcf\xd0\xd3][aeiouyAEIOUYcCnNrRsSzZ]", head))
    text = from_iso_5426(SUBFIELD_CODE.sub(" ", head.decode("latin-1")))
    return len(_ODD_IN_5426.findall(text)) <= accented


def _declared(head: bytes) -> str | None:
    found = _DECLARATION.match(head)
    if not found:
        return None
    try:
        name = canonical(found.group(1).decode())
    except (LookupError, ValueError):
        raise Ambiguous(f"declares the unknown encoding {found.group(1).decode()}; {_ASK}") from None
    # We have just read the declaration as single bytes, so it is not UTF-16, whatever it says.
    return "utf-8" if name.startswith(("utf-16", "utf-32")) or name == "ascii" else name


def _legacy(head: bytes) -> str | None:
    runs = re.findall(rb"[\x80-\xff]+", head)
    high = b"".join(runs)
    words = [run.decode("cp1251", "replace") for run in runs if len(run) > 3]
    # Other Cyrillic code pages turn into words with capitals in the wrong places.
    well_cased = sum(len(word) for word in words if word.isalpha() and word[1:].islower())
    if well_cased > len(high) / 2:
        return "cp1251"
    # windows-1250 and ISO 8859-2 agree on č, ć and đ, and differ on š and ž.
    for encoding in ("cp1250", "iso8859-2"):
        letters = [letter for letter in high.decode(encoding, "replace").lower() if letter.isalpha()]
        other = high.decode("iso8859-2" if encoding == "cp1250" else "cp1250", "replace").lower()
        telling = letters.count("š") + letters.count("ž")
        ours = sum(letter in "čćđšž" for letter in letters)
        if telling > 10 * (other.count("š") + other.count("ž")) and ours >= 0.6 * len(letters):
            return encoding
    return None


def original_bytes(text: str, encoding: str) -> bytes:
    """The bytes that a text was decoded from."""
    codec = "latin-1" if encoding == ISO_5426 else encoding
    return b"".join(
        bytes([ord(part) & 0xFF]) if index % 2 else part.encode(codec, "replace")
        for index, part in enumerate(re.split("([\udc00-\udcff])", text))
    )


_5426 = {
    **dict(zip(range(0xA1, 0xB3), "¡„£$¥†§′‘“«♭©℗®ʻʼ‚", strict=True)),
    **dict(zip(range(0xB6, 0xC0), "‡·″’”»♯ʹʺ¿", strict=True)),
    **dict(
        zip(b"\xe1\xe2\xe6\xe8\xe9\xea\xec\xf1\xf2\xf3\xf5\xf6\xf8\xf9\xfa\xfb\xfc", "ÆĐĲŁØŒÞæđðıĳłøœßþ", strict=True)
    ),
    **{
        0xC0 + offset: chr(0x300 + mark)
        for offset, mark in enumerate(bytes.fromhex("090001020304060708080a15130b1b0c271c2628252e23243233292d"))
    },
    0xDD: "\u0360",
    0x88: "\x88",
    0x89: "\x89",
}
_5426_TABLE = {byte: _5426.get(byte, chr(0xDC00 + byte)) for byte in range(0x80, 0x100)}


def from_iso_5426(latin1: str) -> str:
    """Decodes ISO 5426, where an accent comes before its letter, from bytes held as Latin-1."""
    swapped = re.sub("([\xc0-\xdd]{1,9})([^\x00-\x1f\xc0-\xdd])", r"\2\1", latin1)
    return unicodedata.normalize("NFC", swapped.translate(_5426_TABLE))
