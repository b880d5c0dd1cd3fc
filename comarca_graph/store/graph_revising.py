"""Replaces the triples of batch records in a graph that has all the others."""

from collections.abc import Iterable

import pyoxigraph as ox

from ..format.relations import OFFICIAL_NAME
from ..graph import combinations
from ..graph.syntaxes import parsed
from ..graph.terms import CM, record_iri
from ..graph.turtle import Mapping
from ..progress import Progress
from ..records.authority import Authority
from ..records.model import SGC, Record
from .comparing import Replacement
from .database_file import DatabaseFile
from .triples import turtle_of

_IDS_AT_ONCE = 400
_COMBINES = ox.NamedNode(f"{CM}combines")


def _exchange(graph: ox.Store, before: set[ox.Quad], after: set[ox.Quad]) -> None:
    """Removes the triples that are only in `before`, and adds those that are only in `after`."""
    gone = before - after
    if gone:
        # This takes one transaction, where `remove` would take one for each triple.
        triples = " .\n".join([str(quad.triple) for quad in gone])
        graph.update("DELETE DATA {" + triples + "}")
    graph.extend(after - before)


def _linked_ids(record: Record) -> list[str]:
    return [link.number for link in Authority(record).links()]


class GraphReviser:
    """Takes one database's part of a graph from the earlier file and mapping to the later ones."""

    def __init__(
        self, earlier: DatabaseFile | None, later: DatabaseFile, earlier_mapping: Mapping, later_mapping: Mapping
    ) -> None:
        self._earlier = earlier  # None if the database is new to the store
        self._later = later
        self._earlier_mapping = earlier_mapping
        self._later_mapping = later_mapping
        # These are noted while records are replaced, to find the other records that depend on them.
        self._targets: set[str] = set()  # the IDs that the earlier records linked to
        self._headings: set[str] = set()  # the headings of the earlier and later records
        self._changed: set[int] = set()  # the ordinals of the later records
        self._official_names: set[str] = set()  # the IDs that any of them may have given as official names

    def revise(self, graph: ox.Store, replacements: list[Replacement], progress: Progress) -> None:
        """Replaces the triples of these records, and those of others that depend on them."""
        for start in range(0, len(replacements), _IDS_AT_ONCE):
            batch = replacements[start : start + _IDS_AT_ONCE]
            self._replace(graph, batch)
            progress("graph", start + len(batch), len(replacements))
        self._replace(graph, self._of_official_names(replacements))
        # With inverses, the record at a link's other end may give the very triple that was removed.
        for target in self._targets:
            turtle = turtle_of(self._later.records(target), self._later, self._later_mapping)
            graph.extend(parsed(turtle))
        if self._later.database == SGC:
            self._recombine(graph)

    def _replace(self, graph: ox.Store, replacements: list[Replacement]) -> None:
        """Exchanges the triples of the records that have gone for those of the records that have come."""
        old_texts = []
        new_texts = []
        for replacement in replacements:
            gone: list[Record] = []
            old_text = ""
            if self._earlier:
                gone = list(self._earlier.records_at(replacement.gone))
                old_text = turtle_of(gone, self._earlier, self._earlier_mapping)
            come = list(self._later.records_at(replacement.come))
            new_text = turtle_of(come, self._later, self._later_mapping)
            self._note_official_names(gone + come)
            if self._later.database == SGC:
                self._forget_combinations(graph, gone, come)
                self._changed.update(replacement.come)
            if old_text == new_text:  # the change is in a field that the graph does not show
                continue
            old_texts.append(old_text)
            new_texts.append(new_text)
            if self._later.database in self._earlier_mapping.inferred:
                for record in gone:
                    self._targets.update(_linked_ids(record))
        before = set(parsed("".join(old_texts)))
        after = set(parsed("".join(new_texts)))
        _exchange(graph, before, after)

    def _note_official_names(self, records: list[Record]) -> None:
        for record in records:
            for field in record.fields:
                if field.tag[0] == "5" and field.get("5").startswith(OFFICIAL_NAME):
                    self._official_names.update(_linked_ids(record))

    def _of_official_names(self, done: list[Replacement]) -> list[Replacement]:
        """Returns replacements for the records that were noted as official names, unless they are among those done.

        Whether a record is a pseudonym depends on the records that call it their official name.
        """
        replaced: set[int] = set()
        for replacement in done:
            replaced.update(replacement.come)
        replacements = []
        for record_id in sorted(self._official_names):
            come = self._later.ordinals(record_id)
            if self._earlier and not replaced.issuperset(come):
                replacements.append(Replacement(self._earlier.ordinals(record_id), come))
        return replacements

    def _combinations_of(self, graph: ox.Store, records: Iterable[Record]) -> set[ox.Quad]:
        """Returns the cm:combines triples that the graph has for these records."""
        quads: set[ox.Quad] = set()
        for record in records:
            subject = ox.NamedNode(record_iri(self._later_mapping.base, record))
            quads.update(graph.quads_for_pattern(subject, _COMBINES, None, ox.DefaultGraph()))
        return quads

    def _forget_combinations(self, graph: ox.Store, gone: list[Record], come: list[Record]) -> None:
        """Removes cm:combines from the records that have gone, and notes the headings for `_recombine`."""
        _exchange(graph, self._combinations_of(graph, gone), set())
        for record in gone + come:
            self._headings.update(point.text for point in Authority(record).headings)

    def _recombine(self, graph: ox.Store) -> None:
        """Works out cm:combines anew for each record whose 310 may now lead to other records."""
        referring = self._referring_records()
        names = combinations.names_of(referring, self._later_mapping.base)
        for other in combinations.names_of(self._named_by(referring), self._later_mapping.base):
            names.append(other._replace(references=[]))  # its own 310s are not among those to be judged
        before = self._combinations_of(graph, [authority.record for authority in referring])
        after = set(parsed(combinations.turtle(names)))
        _exchange(graph, before, after)

    def _referring_records(self) -> list[Authority]:
        """Returns the records with a 310 that have changed, or whose 310 names a changed record's heading."""
        ordinals = set(self._changed)
        for heading in self._headings:
            ordinals.update(self._later.mentioning(heading))
        authorities = map(Authority, self._later.records_at(ordinals))
        return [authority for authority in authorities if authority.references]

    def _named_by(self, referring: list[Authority]) -> list[Authority]:
        """Returns the other records that the 310s of these records may name."""
        ordinals: set[int] = set()
        for authority in referring:
            for mention in authority.references:
                ordinals.update(self._later.called_like(mention.text))
        ordinals -= {authority.record.ordinal for authority in referring}
        return [Authority(record) for record in self._later.records_at(ordinals)]
