"""Validates one batch of records."""

from collections.abc import Sequence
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
from . import engines, shapes, wording
from .digest import Digest
from .engines import Engine, ShaclResult
from .shapes import Shapes


class ShapeFinding(NamedTuple):
    finding: Finding
    result: ShaclResult


@dataclass(frozen=True)
class Validator:
    engine: str = engines.NATIVE
    own_shapes: tuple[tuple[Path, bytes], ...] = ()
    base: str = PLACEHOLDER_BASE

    @classmethod
    def create(cls, engine: str, own_files: Sequence[Path], base: str) -> "Validator":
        """Fails now, not in a worker, if a library's own shapes are faulty."""
        validator = cls(engines.choose(engine), tuple((path, shapes.read(path)) for path in own_files), base)
        for path, data in validator.own_shapes:
            engines.refuse_patterns(validator.engine, shapes.patterns(path, data), str(path))
            for remark in shapes.remarks(path, data):
                notices.warning(remark)
        try:
            if own_files:
                _started(validator)
        except ComarcaError as error:
            named = any(str(error).startswith(str(path)) for path in own_files)
            raise ComarcaError(str(error) if named else f"{', '.join(map(str, own_files))}: {error}") from None
        return validator

    @classmethod
    @cache
    def default(cls) -> "Validator":
        return cls.create(engines.NATIVE, (), PLACEHOLDER_BASE)

    @property
    def shapes(self) -> Shapes:
        return shapes.load(self.own_shapes)

    @property
    def checks(self) -> set[str]:
        return self.shapes.checks | {shapes.LOCAL_CHECK}

    def checks_for(self, database: str) -> set[str]:
        """The checks that can find anything there: ours look at COMARC/A alone."""
        ours = shapes.load()
        own = {rule.check for iri, rule in self.shapes.rules.items() if iri not in ours.rules}
        if self.own_shapes:
            own.add(shapes.LOCAL_CHECK)
        return own if database == UNIMARC else own | ours.checks

    def __call__(self, authorities: list[Authority]) -> list[ShapeFinding]:
        if authorities[0].record.database == UNIMARC and not self.own_shapes:
            return []
        rules = self.shapes.rules
        by_iri = {record_iri(self.base, authority.record): authority for authority in authorities}
        if self.own_shapes:  # they may use both layers, where ours look at the record layer alone
            mapping = Mapping(base=self.base)
            results = _started(self)(mapping.turtle_of_a_batch(authorities))
        elif self.engine == engines.NATIVE:
            results = _by_digest(by_iri)
        else:
            results = _started(self)("".join([record_layer(authority, iri) for iri, authority in by_iri.items()]))
        outcomes = []
        for result in sorted(set(results), key=str):
            iri, _, position = result.focus.partition("#")
            rule = rules.get(result.shape, shapes.Rule())
            if iri in by_iri:
                finding = wording.finding(rule, result, by_iri[iri], int(position or 0))
            else:
                finding = wording.outside_records(rule, result, authorities[0])
            outcomes.append(ShapeFinding(finding, result))
        return outcomes


def _by_digest(by_iri: dict[str, Authority]) -> list[ShaclResult]:
    """A result about a shared field does not say whose it is, so its holders are validated again without sharing."""
    iris = {f"r:{number}": iri for number, iri in enumerate(by_iri)}  # short ones are quicker to parse
    digest = Digest({short: by_iri[iri] for short, iri in iris.items()}, shares_fields=True)
    results = _for_digests()(digest.ntriples)
    named = {node for result in results for node in (result.focus, (result.value or "").strip("<>"))}
    again = {short: by_iri[iris[short]] for node in named for short in digest.holders.get(node, ())}
    if again:
        results = [each for each in results if each.focus not in digest.holders and _holder(each.focus) not in again]
        results += _for_digests()(Digest(again, shares_fields=False).ntriples)

    def whole(node: str) -> str:
        short = _holder(node)
        return iris.get(short, short) + node.removeprefix(short)

    def with_whole_iris(result: ShaclResult) -> ShaclResult:
        value = f"<{whole(result.value[1:-1])}>" if result.value and result.value.startswith("<") else result.value
        return result._replace(focus=whole(result.focus), value=value)

    return list(map(with_whole_iris, results))


def _holder(node: str) -> str:
    return node.partition("#")[0]


@cache
def _for_digests() -> Engine:
    return engines.start_for_digests(shapes.load().ntriples)


@lru_cache(maxsize=4)
def _started(validator: Validator) -> Engine:
    return engines.start(validator.engine, validator.shapes.ntriples)
