"""Writes one scheme as Turtle: a block for each concept, in the order of the IDs.

A block is a subject with its statements. Here a statement is a piece of text, a property and its values:

    sgc:4 a skos:Concept, cm:Topic ;
        skos:prefLabel "Pust"@sl ;
        skos:broader sgc:2 .

The previous release, if there is one, has two effects. A concept that differs from what was published gets a new date
of modification, and one that has gone is written all the same, as deprecated. Both work on the parsed `Statement`s of
releases.py, which can be compared however their text was spelt.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple
from urllib.parse import unquote

from ..format.codes import code_list
from ..graph.syntaxes import parsed
from ..graph.terms import PREFIXES, literal, prefix_lines, segment
from ..records.dates import RecordDates
from .description import Description, date_literal, in_both_languages
from .releases import ReleasedResource, Statement, date_of_issue, dates_of, published_in, without_private_dates
from .scheme import Scheme

_FIRST_LINKS = {"skos:broader": 0, "skos:narrower": 1, "skos:related": 2}  # the others follow, by alphabet
_AT_ONCE = 1000  # the concepts in one chunk of text
_SUBCATEGORY_LENGTH = 2  # its code is its category's letter, and one character more
_BETWEEN_STATEMENTS = " ;\n    "
_BETWEEN_VALUES = ",\n        "


class _ConceptTurtle(NamedTuple):
    """What is written of one concept."""

    statements: list[str]
    other_headings: str  # a line for each of the other systems' headings that it names and that has no IRI


def block(subject: str, statements: list[str], after: str = "") -> str:
    """Returns the Turtle of these statements about a subject, then any lines to go `after` them, and a blank line."""
    return f"{subject} {_BETWEEN_STATEMENTS.join(statements)} .\n{after}\n"


def namespace_of(base: str, database: str) -> str:
    """Returns the IRI of a database's scheme, with which the IRIs of its concepts begin."""
    return f"{base}{database}/"


def _link_order(name: str) -> tuple[int, str]:
    return _FIRST_LINKS.get(name, len(_FIRST_LINKS)), name


def _types_first(statement: Statement) -> tuple[bool, Statement]:
    return statement.name != "rdf:type", statement


class SchemeWriter:
    """Writes one scheme, and notes which terms it has used and how it differs from the previous release.

    `used`, `areas` and `changes` are complete only once all the `chunks` have been taken. The caller then writes
    labels for the first two.
    """

    def __init__(
        self,
        scheme: Scheme,
        base: str,
        description: Description,
        previous: dict[str, ReleasedResource],
        *,
        public: bool,
    ) -> None:
        self.used: set[str] = set()  # the properties and classes that have been written
        self.areas: set[str] = set()  # the IRIs of the areas that have been written, in Turtle
        self.changes: Counter[str] = Counter()  # how many concepts are "new", "changed" and so on
        self._scheme = scheme
        self._description = description
        self._previous = previous  # by IRI; empty if there is no previous release
        self._public = public
        self._namespace = namespace_of(base, scheme.database)
        self._issued_before = date_of_issue(previous, self._namespace)
        self._prefix = f"{scheme.database}:"  # by itself, it is the scheme's name in Turtle
        # Each node's name in Turtle, such as sgc:4. The foreign nodes follow ours.
        self._names = [self._name_of(entry.id or "") for entry in scheme.index.entries]
        self._names += [f"<{iri}>" for iri in scheme.foreign]

    def _name_of(self, record_id: str) -> str:
        """Returns a concept's IRI in Turtle, with the prefix if its ID allows that."""
        if record_id.isascii() and record_id.isalnum():
            return self._prefix + record_id
        return f"<{self._namespace}{segment(record_id)}>"

    def _iri(self, node: int) -> str:
        return self._namespace + segment(self._scheme.index.entries[node].id or "")

    def chunks(self) -> Iterator[str]:
        """Yields the Turtle of the scheme itself, its concepts, its collections, and what has vanished from it."""
        nodes = sorted(self._scheme.members)
        tops = [node for node in nodes if self._is_top(node)]
        yield self._scheme_block(nodes, tops)
        top_set = set(tops)
        for start in range(0, len(nodes), _AT_ONCE):
            batch = nodes[start : start + _AT_ONCE]
            concepts = {node: self._concept(node, is_top=node in top_set) for node in batch}
            self._add_dates(concepts)
            yield self._turtle_of(concepts)
        collections = self._collections(nodes)
        yield from collections.values()
        for iri, before in sorted(self._previous.items()):
            if self._has_vanished(iri, before, collections):
                yield from self._deprecated_blocks(iri, before)

    def _is_top(self, node: int) -> bool:
        """Tells whether a concept is a live authority record with no broader term."""
        index = self._scheme.index
        if not index.live[node] or not index.entries[node].is_authority:
            return False
        links = self._scheme.links.get(node, {})
        return not links.get("skos:broader")

    def _scheme_block(self, nodes: list[int], tops: list[int]) -> str:
        languages = Counter(self._scheme.concepts[node].language for node in nodes)
        commonest_language = max(languages, key=languages.__getitem__, default="")
        statements = self._description.statements(self._scheme.database, commonest_language)
        self._note_terms(statements)
        return block(self._prefix, ["a skos:ConceptScheme", *statements, *self._links("skos:hasTopConcept", tops)])

    def _note_terms(self, statements: list[str]) -> None:
        """Notes the properties and areas in these statements, which will need labels. Those of SKOS need none."""
        for statement in statements:
            if statement.startswith("skos:"):
                continue
            name, _, value = statement.partition(" ")
            self.used.add(name)
            if name == "cm:area":
                self.areas.add(value)

    def _links(self, name: str, targets: list[int]) -> list[str]:
        """Returns the one statement that links to all these targets, or no statement if there are none."""
        if not targets:
            return []
        values = _BETWEEN_VALUES.join([self._names[target] for target in targets])
        return [f"{name} {values}"]

    def _concept(self, node: int, *, is_top: bool) -> _ConceptTurtle:
        """Returns all that is written of a concept, but for its dates."""
        entry = self._scheme.index.entries[node]
        concept = self._scheme.concepts[node]
        statements = [f"skos:notation {literal(entry.id or '')}", *concept.statements]
        links = self._scheme.links.get(node, {})
        for name in sorted(links, key=_link_order):
            statements += self._links(name, sorted(links[name]))
        other_headings = ""
        for number, other in enumerate(concept.others, 1):
            # We write no blank nodes, so a heading without an IRI gets a fragment of the concept's.
            other_name = f"<{self._iri(node)}#other-{number}>"
            statements.append(f"cm:{other.property} {other_name}")
            other_headings += f"{other_name} {other.turtle} .\n"
            self.used.update(("cm:system", "cm:number", "cm:heading"))
        if not entry.live:
            statements.append("owl:deprecated true")
        self.used.update(concept.classes.split(", "))
        self._note_terms(statements)
        statements.append(f"skos:inScheme {self._prefix}")
        if is_top:
            statements.append(f"skos:topConceptOf {self._prefix}")
        return _ConceptTurtle([f"a {concept.classes}", *statements], other_headings)

    def _turtle_of(self, concepts: dict[int, _ConceptTurtle]) -> str:
        blocks = []
        for node, concept in concepts.items():
            blocks.append(block(self._names[node], concept.statements, concept.other_headings))
        return "".join(blocks)

    def _add_dates(self, concepts: dict[int, _ConceptTurtle]) -> None:
        """Adds to each concept's statements when it was created and modified."""
        this_release = self._read_back(concepts) if self._previous else {}
        for node, turtle in concepts.items():
            concept = self._scheme.concepts[node]
            has_own_dates = concept.created or concept.modified
            if not has_own_dates and not self._description.issued:
                continue
            iri = self._iri(node)
            own = RecordDates(concept.created or None, concept.modified or None)
            now = this_release[iri].statements if iri in this_release else set()
            turtle.statements.extend(self._count_and_date(own, self._previous.get(iri), now, count_as="changed"))

    def _read_back(self, concepts: dict[int, _ConceptTurtle]) -> dict[str, ReleasedResource]:
        """Parses these concepts as the previous release was parsed, so that the two can be compared."""
        header = prefix_lines(PREFIXES | {self._scheme.database: self._namespace})
        return published_in(parsed(self._turtle_of(concepts), header))

    def _count_and_date(
        self, own: RecordDates, before: ReleasedResource | None, now: set[Statement], *, count_as: str
    ) -> list[str]:
        """Counts a concept as new, or under `count_as` if it has changed, and returns the statements of its dates.

        `own` are its record's dates. `before` is what the previous release said of it, and `now` what this one says.
        """
        is_changed = before is not None and before.statements != now
        if before is None:
            self.changes["new"] += 1
        elif is_changed:
            self.changes[count_as] += 1
        issued = self._description.issued
        dates = dates_of(own, before, is_changed=is_changed, issued=issued, issued_before=self._issued_before)
        statements = []
        if dates.created:
            statements.append(f"dct:created {date_literal(dates.created)}")
        if dates.modified:
            statements.append(f"dct:modified {date_literal(dates.modified)}")
        self._note_terms(statements)
        return statements

    def _collections(self, nodes: list[int]) -> dict[str, str]:
        """Returns the Turtle of a collection for each category and subcategory that has members, by its IRI."""
        members: dict[str, list[str]] = defaultdict(list)  # their names in Turtle, by code
        for node in nodes:
            if self._scheme.index.live[node]:
                for code in self._scheme.concepts[node].categories:
                    members[code].append(self._names[node])
        subcategories = [code for code in members if len(code) == _SUBCATEGORY_LENGTH]
        for code in sorted(subcategories):  # each is itself a member of its category
            members[code[0]].append(f"<{self._collection_iri(code)}>")
        labels = code_list("category") | code_list("subcategory")
        blocks = {}
        for code in sorted(members):
            statements = [
                "a skos:Collection",
                f'skos:notation "{code}"',
                f"skos:prefLabel {in_both_languages(labels[code])}",
                f"skos:inScheme {self._prefix}",
                f"skos:member {_BETWEEN_VALUES.join(members[code])}",
            ]
            iri = self._collection_iri(code)
            blocks[iri] = block(f"<{iri}>", statements)
        return blocks

    def _collection_iri(self, code: str) -> str:
        return f"{self._namespace}category/{code}"

    def _id_in(self, iri: str) -> str:
        """Returns the ID of the record whose concept has this IRI."""
        return unquote(iri.removeprefix(self._namespace))

    def _has_vanished(self, iri: str, before: ReleasedResource, collections: Container[str]) -> bool:
        """Tells whether a concept or collection of the previous release is not among today's members or collections."""
        if not iri.startswith(self._namespace) or iri in collections:
            return False
        if before.is_a("skos:Concept"):
            node = self._scheme.index.by_id.get(self._id_in(iri))
            return node is None or node not in self._scheme.members
        return before.is_a("skos:Collection")

    def _deprecated_blocks(self, iri: str, before: ReleasedResource) -> Iterator[str]:
        """Yields the Turtle that keeps a vanished concept or collection as deprecated, so that no IRI dies."""
        kept = self._kept_of(iri, before)
        by_fragment = defaultdict(list)  # a block under "" for the resource itself, and one for each "other-1"
        for fragment, name, value in sorted(kept, key=_types_first):
            by_fragment[fragment].append(f"{name} {value}")
            if name == "rdf:type":
                self.used.add(value)
        if before.is_a("skos:Concept"):
            has_a_record = self._id_in(iri) in self._scheme.index.by_id  # then --root or --assignable has left it out
            change = "left out" if has_a_record else "vanished"
            count_as = f"{change}, and kept as deprecated"
            by_fragment[""] += self._count_and_date(RecordDates(), before, kept, count_as=count_as)
        for fragment, statements in sorted(by_fragment.items()):
            self._note_terms(statements)
            subject = f"<{iri}#{fragment}>" if fragment else f"<{iri}>"
            yield block(subject, statements)

    def _kept_of(self, iri: str, before: ReleasedResource) -> set[Statement]:
        """Returns the statements that are still made about a vanished concept or collection."""
        # The previous release does not tell whether a person is alive, so public output keeps no more than the name.
        may_be_alive = self._public and before.is_a("cm:Person")
        kept = before.as_deprecated(self._namespace, bare=may_be_alive)
        if before.is_a("skos:Concept"):
            kept = self._with_successors(kept, self._id_in(iri))
        if may_be_alive:
            kept = without_private_dates(kept)
        return kept

    def _with_successors(self, statements: set[Statement], record_id: str) -> set[Statement]:
        """Names the records that replace a concept today, if there are any, in place of those that once did."""
        successors = self._scheme.index.successors_of_id(record_id).nodes
        if not successors:
            return statements
        others = {statement for statement in statements if statement.name != "dct:isReplacedBy"}
        return others | {Statement("", "dct:isReplacedBy", f"<{self._iri(node)}>") for node in successors}
