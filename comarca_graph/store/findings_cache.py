"""Keeps a store's findings, once they have been worked out, in an SQLite file in its generation.

The file's name holds a digest of the code and data that made them, so that other checks never meet old findings.
"""

import datetime
import hashlib
import secrets
import sqlite3
from collections import Counter
from contextlib import closing
from dataclasses import fields
from functools import cache
from pathlib import Path

import orjson

from .. import bundled
from ..auditing.run import CHECKS
from ..findings import Finding, Kind, Report, Sketch, Spot, totals
from ..messages import as_json, from_json
from .database_file import ReadOnlyFile

# `involved` has a row for each ID that a finding names, and `kinds` counts the records of each kind.
_SCHEMA = """
CREATE TABLE findings (database TEXT, ordinal INTEGER, data BLOB);
CREATE TABLE involved (database TEXT, id TEXT, finding INTEGER, PRIMARY KEY (database, id, finding)) WITHOUT ROWID;
CREATE TABLE kinds (database TEXT, entity TEXT, record_type TEXT, status TEXT, records INTEGER);
CREATE TABLE summary (data BLOB);
CREATE INDEX findings_of ON findings (database, ordinal);
"""
_SOURCES = (".py", ".toml", ".tsv", ".json")  # the files of the package on which findings may depend
_KEY_LENGTH = 16  # hexadecimal digits of the digest, in the file's name


@cache
def _digest_of_the_code() -> bytes:
    package = Path(bundled.__file__).parent
    digest = hashlib.sha256(bundled.SHAPES.read_bytes())
    for path in sorted(package.rglob("*")):
        if path.suffix in _SOURCES:
            digest.update(path.read_bytes())
    return digest.digest()


def file_in(folder: Path, *, partial: bool = False) -> Path:
    """Returns the file that has, or would have, the findings of today's checks. A few depend on the year."""
    checks = " ".join([*CHECKS, str(datetime.date.today().year), str(partial)])
    key = hashlib.sha256(_digest_of_the_code() + checks.encode()).hexdigest()
    return folder / f"findings-{key[:_KEY_LENGTH]}.sqlite"


def keep(folder: Path, report: Report, *, partial: bool = False) -> None:
    """Writes the findings of all checks, whole or not at all. Their ordinals must be the store's."""
    path = file_in(folder, partial=partial)
    if path.exists():
        return
    part = folder / f".findings-{secrets.token_hex(6)}.part"
    try:
        with closing(sqlite3.connect(part)) as sql:
            sql.executescript("PRAGMA journal_mode=OFF;" + _SCHEMA)
            _insert(sql, report)
            sql.commit()
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)


def _insert(sql: sqlite3.Connection, report: Report) -> None:
    for number, finding in enumerate(report.findings, 1):
        if not finding.record and not finding.heading:  # it is the loss that every page speaks of
            continue
        _insert_finding(sql, number, finding)
    sql.execute("INSERT INTO summary VALUES (?)", [orjson.dumps(report.summary)])
    for database, kinds in report._kinds.items():
        rows = [(database, *kind, count) for kind, count in kinds.items()]
        sql.executemany("INSERT INTO kinds VALUES (?,?,?,?,?)", rows)


def _insert_finding(sql: sqlite3.Connection, number: int, finding: Finding) -> None:
    row = (number, finding.database, finding._ordinal, _packed(finding))
    sql.execute("INSERT INTO findings (rowid, database, ordinal, data) VALUES (?,?,?,?)", row)
    ids = {finding.record, finding.edit, *finding.related} - {None}
    involved = [(finding.database, record_id, number) for record_id in ids]
    sql.executemany("INSERT INTO involved VALUES (?,?,?)", involved)


def _packed(finding: Finding) -> bytes:
    """Returns a finding as JSON. Its messages stay data, since the pages say them in each visitor's language."""
    values = {field.name: getattr(finding, field.name) for field in fields(finding)}
    values["message"] = as_json(finding.message)
    values["suggestion"] = as_json(finding.suggestion or "")
    if finding._sketch:
        labels = [as_json(label) for label in finding._sketch.labels]
        values["_sketch"] = finding._sketch._replace(labels=labels)
    return orjson.dumps(list(values.values()), default=list)


def _unpacked(data: bytes) -> Finding:
    """Returns the finding that `_packed` has made into JSON."""
    finding = Finding(*orjson.loads(data))
    finding.message = from_json(finding.message)
    finding.suggestion = from_json(finding.suggestion) or None
    finding.related = tuple(finding.related)
    finding.titles = tuple(finding.titles)
    if finding._kind:
        finding._kind = Kind(*finding._kind)
    if finding._cause:
        finding._cause = Spot(*finding._cause)
    if finding._sketch:
        kind, labels, edges = finding._sketch
        finding._sketch = Sketch(kind, [from_json(label) for label in labels], edges)
    return finding


class KeptFindings(ReadOnlyFile):
    """The findings that `keep` has written."""

    def report(self) -> Report:
        """Returns all the findings as a report, in the order in which they were kept."""
        kinds: dict[str, Counter[Kind]] = {}
        for database, entity, record_type, status, count in self.rows("SELECT * FROM kinds"):
            kinds.setdefault(database, Counter())[Kind(entity, record_type, status)] = count
        findings = [_unpacked(data) for (data,) in self.rows("SELECT data FROM findings ORDER BY rowid")]
        ((summary,),) = self.rows("SELECT data FROM summary")
        return Report(orjson.loads(summary) | totals(findings), findings, _kinds=kinds)

    def involving(self, database: str, ordinal: int, record_id: str | None, *, limit: int) -> list[Finding]:
        """Returns a record's own findings, and then those of other records that name it."""
        query = """SELECT data FROM findings WHERE rowid IN (
            SELECT rowid FROM findings WHERE database = ?1 AND ordinal = ?2
            UNION SELECT finding FROM involved WHERE database = ?1 AND id = ?3
        ) ORDER BY ordinal != ?2, rowid LIMIT ?4"""
        return [_unpacked(data) for (data,) in self.rows(query, database, ordinal, record_id, limit)]
