"""One scheme as Turtle: a block for each concept, in the order of the IDs."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from urllib.parse import unquote

from ..format.codes import code_list
from ..graph.syntaxes import parsed
from ..graph.terms import PREFIXES, literal, prefix_lines, segment
from ..records.dates import RecordDates
from .description import Description, both, date_literal
from .releases import ReleasedResource, Statement, dates_of, published_in, without_private_dates
from .scheme import Scheme

_LINK_ORDER = {f"skos:{name}": place for place, name in enumerate(("broader", "narrower", "related"))}
_AT_ONCE = 1000  # concepts


def block(subject: str, statements: list[str]) -> str:
    return f"{subject} " + " ;\n    ".join(statements) + " .\n\n"


class SchemeWriter:
    def __init__(
        self,
        scheme: Scheme,
        base: str,
        description: Description,
        previous: dict[str, ReleasedResource],
        *,
        public: bool,
    ) -> None:
        self._scheme, self._description, self._previous, self._public = scheme, description, previous, public
        self.used: set[str] = set()  # the properties and classes that have been written
        self.areas: set[str] = set()  # their IRIs, in Turtle
        self.changes: Counter[str] = Counter()  # since the previous release
        self._space = f"{base}{scheme.database}/"
        self._issued_before = previous.get(self._space, ReleasedResource()).dates.get("dct:issued")
        self._name = f"{scheme.database}:"
        ids = (entry.id or "" for entry in scheme.index.entries)
        self._names = [
            f"{self._name}{id}" if id.isascii() and id.isalnum() else f"<{self._space}{segment(id)}>" for id in ids
        ]
        self._names += [f"<{iri}>" for iri in scheme.foreign]

    def chunks(self) -> Iterator[str]:
        scheme = self._scheme
        nodes = sorted(scheme.members)
        tops = [
            node
            for node in nodes
            if scheme.index.live[node]
            and scheme.index.entries[node].is_authority
            and not scheme.links.get(node, {}).get("skos:broader")
        ]
        languages = Counter(scheme.concepts[node].language for node in nodes)
        statements = self._description.statements(
            scheme.database, max(languages, key=languages.__getitem__, default="")
        )
        self._note(statements)
        yield block(self._name, ["a skos:ConceptScheme", *statements, *self._listed("skos:hasTopConcept", tops)])
        top = set(tops)
        for start in range(0, len(nodes), _AT_ONCE):
            some = nodes[start : start + _AT_ONCE]
            yield self._dated({node: self._concept(node, is_top=node in top) for node in some})
        collections = self._collections(nodes)
        yield from collections.values()
        yield from self._vanished(set(collections))

    def _note(self, statements: list[str]) -> None:
        for name, _, value in (text.partition(" ") for text in statements if not text.startswith("skos:")):
            self.used.add(name)
            if name == "cm:area":
                self.areas.add(value)

    def _iri(self, node: int) -> str:
        return self._space + segment(self._scheme.index.entries[node].id or "")

    def _dated(self, concepts: dict[int, tuple[list[str], str]]) -> str:
        """Each concept is given as its statements, and the Turtle of its own nodes."""

        def turtle() -> str:
            return "".join([block(self._names[node], own)[:-1] + rest + "\n" for node, (own, rest) in concepts.items()])

        header = prefix_lines(PREFIXES | {self._scheme.database: self._space})
        now = published_in(parsed(turtle(), header)) if self._previous else {}
        for node, (statements, _) in concepts.items():
            created, modified = self._scheme.concepts[node].dates
            if created or modified or self._description.issued:
                iri = self._iri(node)
                own = RecordDates(created or None, modified or None)
                statements += self._dates(
                    own, self._previous.get(iri), now.get(iri, ReleasedResource()).statements, "changed"
                )
        return turtle()

    def _dates(self, own: RecordDates, before: ReleasedResource | None, now: set[Statement], change: str) -> list[str]:
        is_changed = before is not None and before.statements != now
        if is_changed or before is None:
            self.changes[change if before else "new"] += 1
        issued = self._description.issued
        dates = dates_of(own, before, is_changed=is_changed, issued=issued, issued_before=self._issued_before)
        statements = [f"dct:{name} {date_literal(day)}" for name, day in dates._asdict().items() if day]
        self._note(statements)
        return statements

    def _vanished(self, collections: set[str]) -> Iterator[str]:
        """What the previous release has published and this one no longer has, so that no IRI dies."""
        index = self._scheme.index
        for iri, before in sorted(self._previous.items()):
            is_concept = before.is_a("skos:Concept")
            if (
                not iri.startswith(self._space)
                or iri in collections
                or not (is_concept or before.is_a("skos:Collection"))
            ):
                continue
            record_id = unquote(iri.removeprefix(self._space))
            node = index.by_id.get(record_id)
            if is_concept and node is not None and node in self._scheme.members:
                continue
            # With no record, there is no telling whether a person may be alive.
            may_be_alive = self._public and before.is_a("cm:Person")
            kept = before.deprecated(self._space, bare=may_be_alive)
            if is_concept:
                kept = self._with_successors(kept, record_id)
            if may_be_alive:
                kept = without_private_dates(kept)
            by_fragment = defaultdict(list)
            for fragment, name, value in sorted(kept, key=lambda each: (each.name != "rdf:type", each)):
                by_fragment[fragment].append(f"{name} {value}")
                if name == "rdf:type":
                    self.used.add(value)
            if is_concept:
                change = "vanished" if node is None else "left out"
                by_fragment[""] += self._dates(RecordDates(), before, kept, f"{change}, and kept as deprecated")
            for fragment, statements in sorted(by_fragment.items()):
                self._note(statements)
                yield block(f"<{iri}#{fragment}>" if fragment else f"<{iri}>", statements)

    def _with_successors(self, statements: set[Statement], record_id: str) -> set[Statement]:
        """Names the records that replace a concept today, if there are any, in place of those that once did."""
        ends = self._scheme.index.successors_of_id(record_id).nodes
        if not ends:
            return statements
        others = {statement for statement in statements if statement.name != "dct:isReplacedBy"}
        return others | {Statement("", "dct:isReplacedBy", f"<{self._iri(node)}>") for node in ends}

    def _listed(self, name: str, nodes: list[int]) -> list[str]:
        return [f"{name} " + ",\n        ".join([self._names[node] for node in nodes])] if nodes else []

    def _concept(self, node: int, *, is_top: bool) -> tuple[list[str], str]:
        entry, concept = self._scheme.index.entries[node], self._scheme.concepts[node]
        statements = [f"skos:notation {literal(entry.id or '')}", *concept.statements]
        links = self._scheme.links.get(node, {})
        for name in sorted(links, key=lambda name: (_LINK_ORDER.get(name, 9), name)):
            statements += self._listed(name, sorted(links[name]))
        others = ""
        for number, (name, about) in enumerate(concept.others, 1):
            other = f"<{self._iri(node)}#other-{number}>"
            statements.append(f"cm:{name} {other}")
            others += f"{other} {about} .\n"
            self.used.update(("cm:system", "cm:number", "cm:heading"))
        if not entry.live:
            statements.append("owl:deprecated true")
        self.used.update(concept.classes.split(", "))
        self._note(statements)
        statements.append(f"skos:inScheme {self._name}")
        if is_top:
            statements.append(f"skos:topConceptOf {self._name}")
        return [f"a {concept.classes}", *statements], others

    def _collections(self, nodes: list[int]) -> dict[str, str]:
        """Their Turtle, by IRI."""
        members: dict[str, list[str]] = defaultdict(list)
        for node in nodes:
            for code in self._scheme.concepts[node].categories if self._scheme.index.live[node] else ():
                members[code].append(self._names[node])
        for code in sorted(code for code in members if len(code) == 2):
            members[code[0]].append(f"<{self._space}category/{code}>")
        labels = code_list("category") | code_list("subcategory")
        blocks = {}
        for code in sorted(members):
            statements = [
                "a skos:Collection",
                f'skos:notation "{code}"',
                f"skos:prefLabel {both(labels[code])}",
            ]
            statements += [f"skos:inScheme {self._name}", "skos:member " + ",\n        ".join(members[code])]
            iri = f"{self._space}category/{code}"
            blocks[iri] = block(f"<{iri}>", statements)
        return blocks
