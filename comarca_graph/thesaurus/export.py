"""The thesaurus of a reading: its schemes, and labels for the terms that they use."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..findings import Finding, counted, report_order
from ..format.codes import Label, code_list, terms
from ..graph.terms import PLACEHOLDER_BASE, PREFIXES, code_iri, literal, prefix_lines, segment
from ..index.entries import entry_of
from ..records.authority import Authority
from ..records.model import Record
from ..searching import lookup
from .concepts import concept_of
from .description import Description, in_both_languages
from .releases import date_of_issue, read_release
from .scheme import NO_FAULTS, EntryAndConcept, Scheme
from .writing import SchemeWriter, block, namespace_of

# The labels of the terms that are taken from other vocabularies.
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
    """The user's choices for a thesaurus."""

    base: str
    description: Description
    root: str | None  # the ID or name of the term whose branch alone is wanted
    previous: Path | None  # the file of the previous release
    assignable: bool = False  # whether only the headings that an indexer may use are wanted


class Deprecations(NamedTuple):
    """How many concepts were in use in the previous release, and how many of those are so no longer."""

    were_in_use: int
    deprecated: int


def _read_batch(records: list[Record]) -> tuple[str, list[EntryAndConcept]]:
    """Returns the database of a batch of records, and an entry and a concept for each record."""
    pairs = [(entry_of(authority), concept_of(authority)) for authority in map(Authority, records)]
    return records[0].database, pairs


def _schemes_of(reading: Reading) -> list[Scheme]:
    """Reads all the records, and returns a scheme for each database."""
    by_database: dict[str, list[EntryAndConcept]] = defaultdict(list)
    for database, pairs in reading.map(_read_batch):
        by_database[database] += pairs
    return [Scheme(database, by_database[database]) for database in sorted(by_database)]


class Thesaurus:
    """The SKOS schemes of a reading, ready to be written, and the findings on what they have `omitted`."""

    def __init__(self, reading: Reading, settings: ExportSettings, names: lookup.NameSource | None = None) -> None:
        """Reads the records and builds the schemes. A store gives its own `names`, to find --root by index."""
        self._names = names or lookup.AllNames(self._candidates)
        self._settings = settings
        self._public_databases = reading.public
        self._previous = read_release(settings.previous) if settings.previous else {}
        self.changes: Counter[str] = Counter()  # since the previous release, once the chunks have been made
        self.schemes = _schemes_of(reading)
        if settings.root is not None:
            self._keep_branch(unicodedata.normalize("NFC", settings.root.strip()))
        self.omitted: list[Finding] = []
        for scheme in self.schemes:
            if settings.assignable:
                scheme.keep_assignable()
            self.omitted += scheme.omitted
        self.omitted.sort(key=report_order)
        self._namespaces = {scheme.database: namespace_of(settings.base, scheme.database) for scheme in self.schemes}
        self.header = prefix_lines(PREFIXES | self._namespaces)
        if settings.previous:
            self._check_iris_of_previous(settings.previous)
            self._check_date_of_previous(settings.previous)
        if settings.base == PLACEHOLDER_BASE:
            notices.warning(
                f"the IRIs begin with the placeholder {PLACEHOLDER_BASE}; give --base-iri before you publish"
            )

    @property
    def size(self) -> int:
        """Returns the number of concepts."""
        return sum(len(scheme.members) for scheme in self.schemes)

    @property
    def faults(self) -> list[Finding]:
        """Returns the omissions that come of a fault in the records, and not of the user's own choice."""
        return [finding for finding in self.omitted if finding.check not in NO_FAULTS]

    def deprecations(self) -> Deprecations:
        """Returns how many of the concepts that were in use in the previous release are so no longer."""
        were_in_use = 0
        deprecated = 0
        for scheme in self.schemes:
            earlier = self._previously_in_use(scheme)
            were_in_use += len(earlier)
            deprecated += len(earlier - self._now_in_use(scheme))
        return Deprecations(were_in_use, deprecated)

    def _previously_in_use(self, scheme: Scheme) -> set[str]:
        """Returns the IRIs of a scheme's concepts in the previous release, but for the deprecated ones."""
        iris = set()
        for iri, released in self._previous.items():
            if not iri.startswith(self._namespaces[scheme.database]):
                continue
            if released.is_a("skos:Concept") and not released.is_deprecated:
                iris.add(iri)
        return iris

    def _now_in_use(self, scheme: Scheme) -> set[str]:
        """Returns the IRIs of a scheme's live concepts."""
        namespace = self._namespaces[scheme.database]
        live = [node for node in scheme.members if scheme.index.live[node]]
        return {namespace + segment(scheme.index.entries[node].id or "") for node in live}

    def _check_iris_of_previous(self, path: Path) -> None:
        """Refuses another scheme's file, or one with another base IRI, which would make every concept look new."""
        namespaces = tuple(self._namespaces.values())
        concepts = [iri for iri, released in self._previous.items() if released.is_a("skos:Concept")]
        foreign = [iri for iri in concepts if not iri.startswith(namespaces)]
        if len(foreign) == len(concepts):
            example = f", but such as <{foreign[0]}>; is --base-iri the same?" if foreign else ""
            raise ComarcaError(f"{path}: holds no concept whose IRI begins with <{namespaces[0]}>{example}")
        if foreign:
            notices.warning(f"{path}: {counted(len(foreign), 'concept')} of other schemes left out: <{foreign[0]}>")

    def _check_date_of_previous(self, path: Path) -> None:
        """Refuses a previous release that was issued after this one."""
        issued = self._settings.description.issued or ""
        for namespace in self._namespaces.values():
            earlier = date_of_issue(self._previous, namespace)
            if earlier and earlier > issued:
                raise ComarcaError(f"{path}: was issued on {earlier}, so it is not previous to a release of {issued}")

    def _candidates(self) -> Iterator[lookup.FoundName]:
        """Yields every name of every concept, for --root to be looked for among them."""
        for scheme in self.schemes:
            for entry, concept in zip(scheme.index.entries, scheme.concepts, strict=True):
                code = min(entry.researcher_codes, default="")
                for name in concept.names:
                    yield lookup.FoundName(scheme.database, entry.id or "", entry.heading, name, entry.live, code)

    def _keep_branch(self, root: str) -> None:
        """Keeps only the branch of the term with this ID or name, and so only its scheme."""
        root_id = root
        schemes = self.schemes
        is_an_id = any(root in scheme.index.by_id for scheme in schemes)
        if not is_an_id:
            found = lookup.meant(root, self._names)
            if len(found) != 1:
                raise ComarcaError(f"--root: {lookup.why_not(root, found, self._names)}")
            root_id = found[0].id
            schemes = [scheme for scheme in schemes if scheme.database == found[0].database]
        schemes = [scheme for scheme in schemes if root_id in scheme.index.by_id]
        if len(schemes) != 1:
            raise ComarcaError(f"--root {root_id}: several databases have this ID; give the files of one")
        (scheme,) = schemes
        node = scheme.index.by_id[root_id]
        if not scheme.index.live[node]:
            raise ComarcaError(f"--root {root_id}: that record is deleted or split, and has no branch")
        scheme.keep_branch(node)
        self.schemes = [scheme]

    def chunks(self, database: str | None = None) -> Iterator[str]:
        """Yields the Turtle of all the schemes, or of one database's, and labels for its terms. It needs `header`."""
        used = {"rdfs:label", "rdf:type"}
        areas: set[str] = set()
        changes: Counter[str] = Counter()
        settings = self._settings
        for scheme in self.schemes:
            if database not in (None, scheme.database):
                continue
            is_public = scheme.database in self._public_databases
            writer = SchemeWriter(scheme, settings.base, settings.description, self._previous, public=is_public)
            yield from writer.chunks()
            used |= writer.used
            areas |= writer.areas
            changes += writer.changes
        if database:  # the schemes are asked for one by one, so their counts add up
            self.changes += changes
        else:
            self.changes = changes
        yield from _area_labels(areas)
        yield from _term_labels(used)


def _area_labels(areas: set[str]) -> Iterator[str]:
    """Yields the Turtle that labels these areas."""
    for code, label in (code_list("area") | code_list("local-area")).items():
        iri = f"<{code_iri('area', code)}>"
        if iri in areas:
            literals = in_both_languages(label) if label.sl else literal(label.en, "en")
            yield block(iri, [f"rdfs:label {literals}"])


def _is_our_class(name: str) -> bool:
    """Tells whether a term is a class of our vocabulary, as cm:Person is. A property begins with a small letter."""
    return name.startswith("cm:") and name.removeprefix("cm:")[0].isupper()


def _term_labels(used: set[str]) -> Iterator[str]:
    """Yields the Turtle that labels these properties and classes, and makes each class a kind of concept."""
    labels = _BORROWED | {f"cm:{name}": label for name, label in terms().items()}
    classes = {name for name in used if _is_our_class(name)}
    if classes:
        used = used | {"rdfs:subClassOf"}
    for name in sorted(used & labels.keys()):
        statements = [f"rdfs:label {in_both_languages(labels[name])}"]
        if name in classes:
            statements.append("rdfs:subClassOf skos:Concept")
        yield block(name, statements)
