"""The names of encodings, their byte-order marks, and how a byte that cannot be decoded is carried along."""

import codecs
import re

from ..messages import Message

ISO_5426 = "iso-5426"  # Python has no codec for it; iso5426.py decodes it
KEEP_BYTES = "comarca-keep-bytes"  # the name of our handler for errors in decoding
FIRST_CARRIER = 0xDC00  # an undecodable byte is carried as the lone surrogate with this number plus its own
UNDECODED = re.compile("[\ud800-\udfff]")
SUBFIELD_CODE = re.compile("[$‡\x1f][0-9a-z]")  # a subfield's mark and code, which is no letter of the word after it

_CARRIED_BYTE = re.compile("([\udc00-\udcff])")
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UTF16_SAMPLE = 400  # bytes
_DISPLAY_NAMES = {
    "cp1250": "windows-1250",
    "cp1251": "windows-1251",
    "iso8859-2": "ISO 8859-2",
    ISO_5426: "ISO 5426",
}


def _keep_bytes(error: UnicodeError) -> tuple[str, int]:
    """Handles an error in decoding by carrying each byte as a lone surrogate, to be reported and written back."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    undecodable = error.object[error.start : error.end]
    return "".join(chr(FIRST_CARRIER + byte) for byte in undecodable), error.end


codecs.register_error(KEEP_BYTES, _keep_bytes)


def as_text(text: str) -> str:
    """Returns a text or a message with U+FFFD for each undecodable byte, so that it can be written as UTF-8."""
    if not isinstance(text, Message):
        return UNDECODED.sub("\ufffd", text)
    arguments = dict(text.arguments)
    for name, value in text.arguments.items():
        if isinstance(value, str):
            arguments[name] = as_text(value)
    return Message(text.template, text.plural, arguments)


def original_bytes(text: str, encoding: str) -> bytes:
    """Returns the bytes that a text was decoded from, the undecodable ones included."""
    codec = "latin-1" if encoding == ISO_5426 else encoding
    parts = []
    for part in _CARRIED_BYTE.split(text):
        if _CARRIED_BYTE.match(part):
            parts.append(bytes([ord(part) - FIRST_CARRIER]))
        else:
            parts.append(part.encode(codec, "replace"))
    return b"".join(parts)


def canonical(name: str) -> str:
    """Returns the one name by which we know an encoding. Raises LookupError for a name that is no text encoding."""
    if re.fullmatch(r"iso.?5426", name, re.IGNORECASE):
        return ISO_5426
    b"a".decode(name, "ignore")  # unlike `lookup`, this refuses codecs such as "hex" and "zlib"
    return codecs.lookup(name).name.removesuffix("-sig")


def display_name(encoding: str) -> str:
    """Returns what users call the encoding with this canonical name."""
    return _DISPLAY_NAMES.get(encoding, encoding.upper())


def marked(head: bytes) -> str | None:
    """Returns the encoding that a byte-order mark, or the zero bytes of UTF-16, give away, if any."""
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    even_bytes = head[0:_UTF16_SAMPLE:2]
    odd_bytes = head[1:_UTF16_SAMPLE:2]
    if _looks_like_utf16(high_bytes=odd_bytes, low_bytes=even_bytes):
        return "utf-16-le"
    if _looks_like_utf16(high_bytes=even_bytes, low_bytes=odd_bytes):
        return "utf-16-be"
    return None


def _looks_like_utf16(*, high_bytes: bytes, low_bytes: bytes) -> bool:
    """Tells whether most of the high bytes are zeros and hardly any of the low ones, as in Latin text."""
    return high_bytes.count(0) > len(high_bytes) / 2 and low_bytes.count(0) < len(low_bytes) / 10


def saved_text(data: bytes) -> str:
    """Decodes a query, shapes or a report as Notepad or PowerShell save them: UTF-8 or UTF-16. Raises UnicodeError."""
    encoding = marked(data) or "utf-8"
    return data.decode(encoding).removeprefix("\ufeff")
