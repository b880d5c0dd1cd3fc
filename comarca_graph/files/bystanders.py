"""Recognises the files of a folder or an archive that plainly hold no records, such as our own reports and queries.

A file that might be a damaged export is never among them, so that it is still reported.
"""

import re
from pathlib import PurePath

from .archives import GZIP_START
from .forms import aleph, line_kinds

HEAD = 64_000  # bytes, by which a file is judged
_DOCUMENT_EXTENSIONS = ".bmp .doc .docx .gif .jpeg .jpg .lnk .ods .odt .pdf .png .pptx .rtf .xls .xlsx"
_TEXT_EXTENSIONS = (
    ".bat .cmd .csv .geojson .graphml .htm .html .ini .jsonld .log .md .nt .po .ps1 .py .rdf .rq .sh .sparql .svg "
    ".toml .tsv .ttl .url .yaml .yml"
)
# An element of MARCXML or of a server's answer, or the field terminator of ISO 2709.
_SIGN_OF_RECORDS = re.compile(r"<(?:\w+:)?(?:datafield|OAI-PMH|searchRetrieveResponse)\b|\x1e")
# The start of our JSON report, or of a query's results.
_OUR_JSON = re.compile(r'\s*\{\s*"(?:version": ?[0-9]+,\s*"summary|head)"')
# The lines that our reports and lists of changes have in every language.
_OUR_LINE = re.compile(
    r"\A[A-Z]+: [0-9,.]+ \w+ \w+ "  # a database's name and its count of records, at the top
    r"|^[0-9,]+ records?: [0-9,]+ errors?, "  # the verdict
    r"|^[a-z0-9]+(?:-[a-z0-9]+)+ \([\w ]+\): .+\n  \S"  # a check's ID and severity, over its findings
    r"|\A[^\W\d][\w ]+\n  (?:sgc|conor|unimarc) ",  # a title at the top, over a changed record
    re.MULTILINE,
)


def is_no_record_file(name: str, head: bytes) -> bool:
    """Tells whether a file plainly holds no records, by its extension and its first bytes."""
    extension = PurePath(name).suffix.lower()
    if extension in _DOCUMENT_EXTENSIONS.split():
        return True
    if extension not in (*_TEXT_EXTENSIONS.split(), ".txt", ".json"):
        return False
    without_zeros = head.replace(b"\0", b"")  # which makes the ASCII in UTF-16 readable
    text = without_zeros.decode(errors="ignore").removeprefix("\ufeff")
    if _SIGN_OF_RECORDS.search(text) or head.startswith(GZIP_START):
        return False
    if extension == ".json":
        return bool(_OUR_JSON.match(text))
    if extension == ".txt":
        return _is_prose(text)
    return True


def _is_prose(text: str) -> bool:
    """Tells whether a .txt file that begins with this text is in none of the forms of records."""
    if _OUR_LINE.search(text):  # our text reports quote fields, so they are known by lines of their own
        return True
    start = text.lstrip()
    if not start:
        return False
    may_be_xml_or_json = start[0] in "<[{"
    if may_be_xml_or_json or aleph.LINE.match(start):
        return False
    return not line_kinds.has_fields(text) and not line_kinds.has_fields_without_marks(text)
