"""The thesaurus of a reading: its schemes, and labels for the terms that they use."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..findings import Finding, counted, report_order
from ..format.codes import Label, code_list, terms
from ..graph.terms import PLACEHOLDER_BASE, PREFIXES, code_iri, literal, prefix_lines, segment
from ..index.entries import Entry, entry_of
from ..records.authority import Authority
from ..records.model import Record
from ..searching import lookup
from .concepts import Concept, concept_of
from .description import Description, both
from .releases import ReleasedResource, read_release
from .scheme import NO_FAULTS, Scheme
from .writing import SchemeWriter, block

_BORROWED = {
    "dct:title": Label("title", "naslov"),
    "dct:description": Label("description", "opis"),
    "dct:created": Label("created", "ustvarjeno"),
    "dct:modified": Label("modified", "spremenjeno"),
    "dct:issued": Label("issued", "izdano"),
    "owl:versionInfo": Label("release", "izdaja"),
    "dct:publisher": Label("publisher", "izdajatelj"),
    "dct:license": Label("licence", "licenca"),
    "dct:isReplacedBy": Label("replaced by", "nadomeščen z"),
    "geo:lat": Label("latitude", "zemljepisna širina"),
    "geo:long": Label("longitude", "zemljepisna dolžina"),
    "owl:deprecated": Label("deprecated", "opuščen"),
    "rdfs:label": Label("label", "oznaka"),
    "rdf:type": Label("type", "vrsta"),
    "rdfs:subClassOf": Label("subclass of", "podrazred od"),
}


@dataclass(frozen=True, kw_only=True)
class ExportSettings:
    base: str
    description: Description
    root: str | None
    previous: Path | None
    assignable: bool = False


def _read_batch(records: list[Record]) -> tuple[str, list[tuple[Entry, Concept]]]:
    pairs = [(entry_of(authority), concept_of(authority)) for authority in map(Authority, records)]
    return records[0].database, pairs


class Thesaurus:
    def __init__(self, reading: Reading, settings: ExportSettings, names: lookup.NameSource | None = None) -> None:
        """A store gives its own `names`, in which --root is found by index."""
        self._names = names or lookup.AllNames(self._candidates)
        self._settings, self._public = settings, reading.public
        self._previous = read_release(settings.previous) if settings.previous else {}
        self.changes: Counter[str] = Counter()  # since the previous release, once the chunks have been made
        databases: dict[str, list[tuple[Entry, Concept]]] = defaultdict(list)
        for database, pairs in reading.map(_read_batch):
            databases[database] += pairs
        self.schemes = [Scheme(database, databases[database]) for database in sorted(databases)]
        if settings.root is not None:
            self._keep_branch(unicodedata.normalize("NFC", settings.root.strip()))
        if settings.assignable:
            for scheme in self.schemes:
                scheme.keep_assignable()
        self.omitted: list[Finding] = sorted(
            (finding for scheme in self.schemes for finding in scheme.omitted), key=report_order
        )
        self.header = prefix_lines(
            PREFIXES | {scheme.database: f"{settings.base}{scheme.database}/" for scheme in self.schemes}
        )
        if settings.previous:
            self._check_previous(settings.previous)
        if settings.base == PLACEHOLDER_BASE:
            notices.warning(
                f"the IRIs begin with the placeholder {PLACEHOLDER_BASE}; give --base-iri before you publish"
            )

    @property
    def size(self) -> int:
        return sum(len(scheme.members) for scheme in self.schemes)

    @property
    def faults(self) -> list[Finding]:
        return [finding for finding in self.omitted if finding.check not in NO_FAULTS]

    def newly_deprecated(self) -> tuple[int, int]:
        """Returns how many concepts that were in use in the previous release are so no longer, and of how many."""
        deprecated = in_use = 0
        for scheme in self.schemes:
            space = f"{self._settings.base}{scheme.database}/"
            live = [node for node in scheme.members if scheme.index.live[node]]
            still_in_use = {space + segment(scheme.index.entries[node].id or "") for node in live}
            for iri, published in self._previous.items():
                if iri.startswith(space) and published.is_a("skos:Concept") and not published.is_deprecated:
                    in_use += 1
                    deprecated += iri not in still_in_use
        return deprecated, in_use

    def _check_previous(self, path: Path) -> None:
        """Another scheme's file, or another base IRI, would make every concept look new."""
        spaces = tuple(f"{self._settings.base}{scheme.database}/" for scheme in self.schemes)
        concepts = [iri for iri, published in self._previous.items() if published.is_a("skos:Concept")]
        foreign = [iri for iri in concepts if not iri.startswith(spaces)]
        if len(foreign) == len(concepts):
            found = f", but such as <{foreign[0]}>; is --base-iri the same?" if foreign else ""
            raise ComarcaError(f"{path}: holds no concept whose IRI begins with <{spaces[0]}>{found}")
        if foreign:
            notices.warning(f"{path}: {counted(len(foreign), 'concept')} of other schemes left out: <{foreign[0]}>")
        issued = self._settings.description.issued or ""
        for space in spaces:
            if (earlier := self._previous.get(space, ReleasedResource()).dates.get("dct:issued", "")) > issued:
                raise ComarcaError(f"{path}: was issued on {earlier}, so it is not previous to a release of {issued}")

    def _candidates(self) -> Iterator[lookup.FoundName]:
        for scheme in self.schemes:
            for entry, concept in zip(scheme.index.entries, scheme.concepts, strict=True):
                code = min(entry.researcher_codes, default="")
                for name in concept.names:
                    yield lookup.FoundName(scheme.database, entry.id or "", entry.heading, name, entry.live, code)

    def _keep_branch(self, root: str) -> None:
        if not any(root in scheme.index.by_id for scheme in self.schemes):
            if len(found := lookup.meant(root, self._names)) != 1:
                raise ComarcaError(f"--root: {lookup.why_not(root, found, self._names)}")
            self.schemes = [scheme for scheme in self.schemes if scheme.database == found[0].database]
            root = found[0].id
        self.schemes = [scheme for scheme in self.schemes if root in scheme.index.by_id]
        if len(self.schemes) != 1:
            raise ComarcaError(f"--root {root}: several databases have this ID; give the files of one")
        index = self.schemes[0].index
        if not index.live[index.by_id[root]]:
            raise ComarcaError(f"--root {root}: that record is deleted or split, and has no branch")
        self.schemes[0].keep_branch(index.by_id[root])

    def chunks(self, database: str | None = None) -> Iterator[str]:
        """Turtle that needs `header`: of all the schemes, or of one."""
        used, areas = {"rdfs:label", "rdf:type"}, set[str]()
        changes: Counter[str] = Counter()
        settings = self._settings
        for scheme in self.schemes:
            if database in (None, scheme.database):
                is_public = scheme.database in self._public
                writer = SchemeWriter(scheme, settings.base, settings.description, self._previous, public=is_public)
                yield from writer.chunks()
                used |= writer.used
                areas |= writer.areas
                changes += writer.changes
        self.changes = self.changes + changes if database else changes
        yield from _area_labels(areas)
        yield from _term_labels(used)


def _area_labels(areas: set[str]) -> Iterator[str]:
    for code, label in (code_list("area") | code_list("local-area")).items():
        if (iri := f"<{code_iri('area', code)}>") in areas:
            yield block(iri, [f"rdfs:label {both(label) if label.sl else literal(label.en, 'en')}"])


def _term_labels(used: set[str]) -> Iterator[str]:
    labels = _BORROWED | {f"cm:{name}": label for name, label in terms().items()}
    classes = {name for name in used if name.startswith("cm:") and name[3].isupper()}
    for name in sorted((used | ({"rdfs:subClassOf"} if classes else set())) & labels.keys()):
        label = f"rdfs:label {both(labels[name])}"
        yield block(name, [label, "rdfs:subClassOf skos:Concept"] if name in classes else [label])
