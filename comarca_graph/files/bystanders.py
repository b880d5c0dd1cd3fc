"""Tells the files of a folder or an archive that are plainly no records, such as our own reports and queries.

A file that might be a damaged export is never among them, so that it is still reported.
"""

import re
from pathlib import PurePath

from .forms import aleph, layout

HEAD = 64_000  # bytes, by which a file is judged
_DOCUMENTS = ".bmp .doc .docx .gif .jpeg .jpg .lnk .ods .odt .pdf .png .pptx .rtf .xls .xlsx"
_TEXTS = (
    ".bat .cmd .csv .geojson .graphml .htm .html .ini .jsonld .log .md .nt .po .ps1 .py .rdf .rq .sh .sparql .svg "
    ".toml .tsv .ttl .url .yaml .yml"
)
_SIGN_OF_RECORDS = re.compile(r"<(?:\w+:)?(?:datafield|OAI-PMH|searchRetrieveResponse)\b|\x1e")
_OUR_JSON = re.compile(r'\s*\{\s*"(?:version": ?[0-9]+,\s*"summary|head)"')
# The lines that our reports and lists of changes have in every language.
_OUR_LINE = re.compile(
    r"\A[A-Z]+: [0-9,.]+ \w+ \w+ |^[0-9,]+ records?: [0-9,]+ errors?, "
    r"|^[a-z0-9]+(?:-[a-z0-9]+)+ \([\w ]+\): .+\n  \S"
    r"|\A[^\W\d][\w ]+\n  (?:sgc|conor|unimarc) ",
    re.MULTILINE,
)


def is_no_record_file(name: str, head: bytes) -> bool:
    """Judges a file by its extension and its first bytes."""
    extension = PurePath(name).suffix.lower()
    if extension in _DOCUMENTS.split():
        return True
    if extension not in (*_TEXTS.split(), ".txt", ".json"):
        return False
    text = head.replace(b"\0", b"").decode(errors="ignore").removeprefix("\ufeff")
    if _SIGN_OF_RECORDS.search(text) or head.startswith(b"\x1f\x8b"):
        return False
    if extension == ".json":
        return bool(_OUR_JSON.match(text))
    if extension == ".txt":
        return _is_prose(text)
    return True


def _is_prose(text: str) -> bool:
    """Our text reports quote fields, so they are known by lines of their own."""
    if _OUR_LINE.search(text):
        return True
    start = text.lstrip()
    if not start or start[0] in "<[{" or aleph.LINE.match(start):
        return False
    return not layout.looks_like(text) and not layout.lacks_marks(text)
