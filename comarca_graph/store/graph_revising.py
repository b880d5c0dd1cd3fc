"""Brings a store's graph up to date with a few changed records, without building it anew.

The graph does not note which record gave a triple. So a changed record is converted twice, as it was and as it is, and
the difference is applied. If its heading goes from "Med" to "Medica", the triples with "Med" go and the others stay.

Three kinds of triple depend on a second record, which may not have changed. Each has a step of its own afterwards:

- cm:isPseudonym, since a record is no pseudonym if its "real name" calls it the official name (graph/pseudonyms.py);
- with --infer, a link and its inverse, since the records at both ends give the same triples;
- cm:combines, since a 310 names other records by their headings (graph/combinations.py).
"""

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
    """Revises one database's part of a graph, once.

    "Earlier" is the generation that the graph was made from, and "later" is the one being written. Each has its own
    mapping, since a write may change --infer or --layers.
    """

    def __init__(
        self, earlier: DatabaseFile | None, later: DatabaseFile, earlier_mapping: Mapping, later_mapping: Mapping
    ) -> None:
        self._earlier = earlier  # None if the database is new to the store
        self._later = later
        self._earlier_mapping = earlier_mapping
        self._later_mapping = later_mapping
        # These are noted while records are replaced, to find the other records that depend on them.
        self._official_name_ids: set[str] = set()  # the IDs that a replaced record may give as its official name
        self._earlier_target_ids: set[str] = set()  # with --infer: the IDs that the earlier versions linked to
        self._changed_headings: set[str] = set()  # in SGC: the headings of the earlier and the later versions
        self._changed_ordinals: set[int] = set()  # in SGC: the ordinals of the later versions

    def revise(self, graph: ox.Store, replacements: list[Replacement], progress: Progress) -> None:
        """Replaces the triples of these records, and those of others that depend on them."""
        for start in range(0, len(replacements), _IDS_AT_ONCE):
            batch = replacements[start : start + _IDS_AT_ONCE]
            self._replace(graph, batch)
            progress("graph", start + len(batch), len(replacements))
        self._replace(graph, self._replacements_of_official_names(replacements))
        self._restore_inverses(graph)
        if self._later.database == SGC:
            self._recombine(graph)

    def _replace(self, graph: ox.Store, replacements: list[Replacement]) -> None:
        """Exchanges the triples of the records that have gone for those of the records that have come.

        It also notes what the later steps need to know of these records.
        """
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
                self._remove_combinations(graph, gone)
                self._note_headings(gone + come)
                self._changed_ordinals.update(replacement.come)
            if old_text == new_text:  # the change is in a field that the graph does not show
                continue
            old_texts.append(old_text)
            new_texts.append(new_text)
            if self._later.database in self._earlier_mapping.inferred:
                for record in gone:
                    self._earlier_target_ids.update(_linked_ids(record))
        before = set(parsed("".join(old_texts)))
        after = set(parsed("".join(new_texts)))
        _exchange(graph, before, after)

    def _note_official_names(self, records: list[Record]) -> None:
        """Notes all the links of each record that gives an official name. Replacing a few too many does no harm."""
        for record in records:
            for field in record.fields:
                if field.tag[0] == "5" and field.get("5").startswith(OFFICIAL_NAME):
                    self._official_name_ids.update(_linked_ids(record))

    def _replacements_of_official_names(self, done: list[Replacement]) -> list[Replacement]:
        """Returns replacements for the records that were noted as official names, unless they are among those done.

        Whether a record is a pseudonym depends on the records that call it their official name. So the same record may
        give other triples in the later file than in the earlier, and it is replaced by itself.
        """
        replaced: set[int] = set()
        for replacement in done:
            replaced.update(replacement.come)
        replacements = []
        for record_id in sorted(self._official_name_ids):
            come = self._later.ordinals(record_id)
            if self._earlier and not replaced.issuperset(come):
                replacements.append(Replacement(self._earlier.ordinals(record_id), come))
        return replacements

    def _restore_inverses(self, graph: ox.Store) -> None:
        """Adds again the triples of the records that the earlier versions linked to.

        If A drops its link to B while B keeps its link to A, the triples that went with A's link are still B's.
        """
        for record_id in self._earlier_target_ids:
            turtle = turtle_of(self._later.records(record_id), self._later, self._later_mapping)
            graph.extend(parsed(turtle))

    def _combinations_of(self, graph: ox.Store, records: Iterable[Record]) -> set[ox.Quad]:
        """Returns the cm:combines triples that the graph has for these records."""
        quads: set[ox.Quad] = set()
        for record in records:
            subject = ox.NamedNode(record_iri(self._later_mapping.base, record))
            quads.update(graph.quads_for_pattern(subject, _COMBINES, None, ox.DefaultGraph()))
        return quads

    def _remove_combinations(self, graph: ox.Store, gone: list[Record]) -> None:
        """Removes cm:combines from the records that have gone. `_recombine` sees only those that still have a 310."""
        _exchange(graph, before=self._combinations_of(graph, gone), after=set())

    def _note_headings(self, records: list[Record]) -> None:
        for record in records:
            self._changed_headings.update(point.text for point in Authority(record).headings)

    def _recombine(self, graph: ox.Store) -> None:
        """Works out cm:combines anew for each record whose 310 may now lead to other records."""
        referring = self._referring_records()
        names = combinations.names_of(referring, self._later_mapping.base)
        for other in combinations.names_of(self._named_by(referring), self._later_mapping.base):
            # It is here only as a target. The records that its own 310s name are not all at hand.
            names.append(other._replace(references=[]))
        before = self._combinations_of(graph, [authority.record for authority in referring])
        after = set(parsed(combinations.turtle(names)))
        _exchange(graph, before, after)

    def _referring_records(self) -> list[Authority]:
        """Returns the records with a 310 that have changed, or whose 310 names a changed record's heading."""
        ordinals = set(self._changed_ordinals)
        for heading in self._changed_headings:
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
