"""Validates batches of records against the shapes, and gives a finding for each result."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..errors import ComarcaError, notices
from ..findings import Finding
from ..graph.terms import PLACEHOLDER_BASE, record_iri
from ..graph.turtle import Mapping, record_layer
from ..records.authority import Authority
from ..records.model import UNIMARC
from . import engines, local_shapes, shapes, wording
from .digest import Digest
from .engines import Engine, ShaclResult
from .shapes import Shapes


class ShapeFinding(NamedTuple):
    """A finding of the shapes, with the engine's result that it was made from."""

    finding: Finding
    result: ShaclResult


@dataclass(frozen=True)
class Validator:
    """Validates a batch of records when it is called. It holds only settings, so it can be sent to a worker."""

    engine: str = engines.NATIVE
    own_shapes: tuple[tuple[Path, bytes], ...] = ()  # the path and content of each of a library's own files
    base: str = PLACEHOLDER_BASE

    @classmethod
    def create(cls, engine: str, own_files: Sequence[Path], base: str) -> "Validator":
        """Returns a validator. It fails now, and not in a worker, if a library's own shapes are faulty."""
        engine = engines.choose(engine)
        own_shapes = tuple((path, local_shapes.read(path)) for path in own_files)
        for path, data in own_shapes:
            engines.refuse_patterns(engine, local_shapes.patterns(path, data), str(path))
            for remark in local_shapes.remarks(path, data):
                notices.warning(remark)
        validator = cls(engine, own_shapes, base)
        if own_files:
            try:
                _started(validator)
            except ComarcaError as error:
                raise ComarcaError(_naming_the_files(str(error), own_files)) from None
        return validator

    @classmethod
    @cache
    def default(cls) -> "Validator":
        """Returns the validator that has only our own shapes."""
        return cls.create(engines.NATIVE, (), PLACEHOLDER_BASE)

    @property
    def shapes(self) -> Shapes:
        return shapes.load(self.own_shapes)

    @property
    def checks(self) -> set[str]:
        """The IDs of all the checks that it can report under."""
        return self.shapes.checks | {shapes.LOCAL_CHECK}

    def checks_for(self, database: str) -> set[str]:
        """Returns the checks that can find anything in a database. Our own look at COMARC/A alone."""
        ours = shapes.load()
        checks = {rule.check for iri, rule in self.shapes.rules.items() if iri not in ours.rules}
        if self.own_shapes:
            checks.add(shapes.LOCAL_CHECK)
        if database != UNIMARC:
            checks |= ours.checks
        return checks

    def __call__(self, authorities: list[Authority]) -> list[ShapeFinding]:
        """Returns the findings in a batch of records of one database, in the same order on every run."""
        if authorities[0].record.database == UNIMARC and not self.own_shapes:
            return []
        rules = self.shapes.rules
        by_iri = {record_iri(self.base, authority.record): authority for authority in authorities}
        shape_findings = []
        for result in sorted(set(self._results(authorities, by_iri)), key=str):
            iri, _, position = result.focus.partition("#")  # a field's IRI is its record's, "#" and its position
            rule = rules.get(result.shape, shapes.Rule())
            if iri in by_iri:
                finding = wording.finding(rule, result, by_iri[iri], int(position or 0))
            else:
                finding = wording.outside_records(rule, result, authorities[0])
            shape_findings.append(ShapeFinding(finding, result))
        return shape_findings

    def _results(self, authorities: list[Authority], by_iri: dict[str, Authority]) -> list[ShaclResult]:
        """Runs the engine, on no more of the records' graph than the shapes need."""
        if self.own_shapes:  # they may use both layers, where ours look at the record layer alone
            turtle = Mapping(base=self.base).turtle_of_a_batch(authorities)
        elif self.engine == engines.NATIVE:
            return _results_by_digest(by_iri)
        else:
            turtle = "".join([record_layer(authority, iri) for iri, authority in by_iri.items()])
        engine = _started(self)
        return engine(turtle)


def _naming_the_files(message: str, files: Sequence[Path]) -> str:
    """Returns an error's message with the files' names before it, unless it begins with one of them already."""
    names = [str(path) for path in files]
    if message.startswith(tuple(names)):
        return message
    return f"{', '.join(names)}: {message}"


def _results_by_digest(by_iri: dict[str, Authority]) -> list[ShaclResult]:
    """Validates the records' digest, and returns the results as if the records themselves had been validated."""
    full_iris = {f"r:{number}": iri for number, iri in enumerate(by_iri)}  # by short ones, which are quicker to parse
    records = {short_iri: by_iri[iri] for short_iri, iri in full_iris.items()}
    engine = _for_digests()
    digest = Digest(records, shares_fields=True)
    results = engine(digest.ntriples)

    # A result about a shared field does not say whose it is, so its holders are validated again without sharing.
    holders = {short_iri: records[short_iri] for short_iri in _holders_concerned(digest, results)}
    if holders:
        results = _without_those_of(holders, digest, results)
        results += engine(Digest(holders, shares_fields=False).ntriples)
    return [_with_full_iris(result, full_iris) for result in results]


def _holders_concerned(digest: Digest, results: list[ShaclResult]) -> list[str]:
    """Returns the records that have a shared field which is the focus or the value of a result."""
    nodes = set()
    for result in results:
        nodes.add(result.focus)
        if result.value:
            nodes.add(result.value.strip("<>"))
    holders: list[str] = []
    for node in nodes:
        holders += digest.holders.get(node, ())
    return holders


def _without_those_of(records: Collection[str], digest: Digest, results: list[ShaclResult]) -> list[ShaclResult]:
    """Returns the results that are neither about these records and their fields, nor about a shared field."""
    kept = []
    for result in results:
        is_about_a_shared_field = result.focus in digest.holders
        if not is_about_a_shared_field and _record_of(result.focus) not in records:
            kept.append(result)
    return kept


def _with_full_iris(result: ShaclResult, full_iris: dict[str, str]) -> ShaclResult:
    """Returns a result with the records' own IRIs in place of the digest's short ones."""
    value = result.value
    if value and value.startswith("<"):
        value = f"<{_full_iri(value[1:-1], full_iris)}>"
    return result._replace(focus=_full_iri(result.focus, full_iris), value=value)


def _full_iri(node: str, full_iris: dict[str, str]) -> str:
    record = _record_of(node)
    return full_iris.get(record, record) + node.removeprefix(record)


def _record_of(node: str) -> str:
    """Returns the record's IRI from that of one of its fields, or from its own."""
    return node.partition("#")[0]


@cache
def _for_digests() -> Engine:
    """Returns the engine for digests, which is started once in each process."""
    return engines.start_for_digests(shapes.load().ntriples)


@lru_cache(maxsize=4)
def _started(validator: Validator) -> Engine:
    """Returns a validator's engine, which is started once in each process."""
    return engines.start(validator.engine, validator.shapes.ntriples)
