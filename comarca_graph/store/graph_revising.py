"""Replaces the triples of some records in a graph that has all the others."""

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

_AT_ONCE = 400  # IDs
_COMBINES = ox.NamedNode(f"{CM}combines")


def _exchange(graph: ox.Store, before: set[ox.Quad], after: set[ox.Quad]) -> None:
    """Removes in one transaction, where `remove` would take one for each triple."""
    if gone := before - after:
        graph.update("DELETE DATA {" + " .\n".join([str(quad.triple) for quad in gone]) + "}")
    graph.extend(after - before)


class GraphReviser:
    """Takes one database's part of a graph from the earlier file and mapping to the later ones."""

    def __init__(self, earlier: DatabaseFile | None, later: DatabaseFile, before: Mapping, after: Mapping) -> None:
        self._earlier, self._later, self._before, self._after = earlier, later, before, after
        self._targets: set[str] = set()  # the IDs that the earlier records linked to
        self._headings: set[str] = set()  # those of the earlier and later records
        self._changed: set[int] = set()  # the places of the later ones
        self._official_names: set[str] = set()  # IDs that they may have given as official names

    def revise(self, graph: ox.Store, replacements: list[Replacement], progress: Progress) -> None:
        """Replaces the triples of these records, and those of others that depend on them."""
        for start in range(0, len(replacements), _AT_ONCE):
            some = replacements[start : start + _AT_ONCE]
            self._replace(graph, some)
            progress("graph", start + len(some), len(replacements))
        self._replace(graph, self._of_official_names(replacements))
        # With inverses, the record at a link's other end may give the very triple that was removed.
        for target in self._targets:
            graph.extend(parsed(turtle_of(self._later.records(target), self._later, self._after)))
        if self._later.database == SGC:
            self._recombine(graph)

    def _replace(self, graph: ox.Store, replacements: list[Replacement]) -> None:
        old_texts, new_texts = [], []
        for replacement in replacements:
            gone = list(self._earlier.records_at(replacement.gone)) if self._earlier else []
            come = list(self._later.records_at(replacement.come))
            old_text = turtle_of(gone, self._earlier, self._before) if self._earlier else ""
            new_text = turtle_of(come, self._later, self._after)
            self._note_official_names(gone + come)
            if self._later.database == SGC:
                self._forget_combinations(graph, gone, come)
                self._changed.update(replacement.come)
            if old_text == new_text:  # the change is in a field that the graph does not show
                continue
            old_texts.append(old_text)
            new_texts.append(new_text)
            if self._later.database in self._before.inferred:
                self._targets.update(link.number for record in gone for link in Authority(record).links())
        _exchange(graph, set(parsed("".join(old_texts))), set(parsed("".join(new_texts))))

    def _note_official_names(self, records: list[Record]) -> None:
        for record in records:
            for field in record.fields:
                if field.tag[0] == "5" and field.get("5").startswith(OFFICIAL_NAME):
                    self._official_names.update(link.number for link in Authority(record).links())

    def _of_official_names(self, done: list[Replacement]) -> list[Replacement]:
        """Whether a record is a pseudonym depends on those that call it their official name."""
        replaced = {place for replacement in done for place in replacement.come}
        replacements = []
        for record_id in sorted(self._official_names):
            come = self._later.ordinals(record_id)
            if self._earlier and not replaced.issuperset(come):
                replacements.append(Replacement(self._earlier.ordinals(record_id), come))
        return replacements

    def _combinations_of(self, graph: ox.Store, records: Iterable[Record]) -> set[ox.Quad]:
        quads: set[ox.Quad] = set()
        for record in records:
            subject = ox.NamedNode(record_iri(self._after.base, record))
            quads.update(graph.quads_for_pattern(subject, _COMBINES, None, ox.DefaultGraph()))
        return quads

    def _forget_combinations(self, graph: ox.Store, gone: list[Record], come: list[Record]) -> None:
        _exchange(graph, self._combinations_of(graph, gone), set())
        for record in gone + come:
            self._headings.update(point.text for point in Authority(record).headings)

    def _recombine(self, graph: ox.Store) -> None:
        """A 310 names headings, so a changed heading may alter cm:combines in the records whose 310 has it."""
        places = set(self._changed)
        for text in self._headings:
            places.update(self._later.mentioning(text))
        referring = [Authority(record) for record in self._later.records_at(places)]
        referring = [authority for authority in referring if authority.references]
        named: set[int] = set()
        for authority in referring:
            for mention in authority.references:
                named.update(self._later.called_like(mention.text))
        named -= {authority.record.ordinal for authority in referring}
        # The named records' own 310s are not among those to be judged.
        others = combinations.names_of(list(map(Authority, self._later.records_at(named))), self._after.base)
        names = combinations.names_of(referring, self._after.base) + [each._replace(references=[]) for each in others]
        before = self._combinations_of(graph, [authority.record for authority in referring])
        _exchange(graph, before, set(parsed(combinations.turtle(names))))
