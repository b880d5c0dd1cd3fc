"""The shapes of a run: ours and a library's own, and what each says about its results."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

import pyoxigraph as ox

from .. import bundled
from ..findings import ERROR, INFO, WARNING
from ..graph.terms import CM
from . import local_shapes
from .vocabulary import SH, TARGETS

LOCAL_CHECK = "local-rule"  # the check of a library's own shape that names none
SEVERITY_OF = {f"{SH}Violation": ERROR, f"{SH}Warning": WARNING, f"{SH}Info": INFO}
# The member of Rule that each property of a shape gives.
_RULE_MEMBERS = {
    f"{CM}check": "check",
    f"{CM}tag": "tag",
    f"{CM}subfield": "subfield",
    f"{CM}codes": "codes",
    f"{SH}message": "message",
    f"{SH}severity": "severity",
    f"{SH}path": "path",
}


@dataclass(frozen=True)
class Rule:
    """What one shape says about its results: their check, their place in a record, and their message."""

    check: str = LOCAL_CHECK
    tag: str = ""
    subfield: str = ""
    codes: str = ""  # the subfields that a field may have
    message: str = ""
    severity: str = f"{SH}Violation"
    path: str = ""
    sparql_message: str = ""  # that of its SPARQL constraint
    slovene_message: str = ""  # a library's own shape may have an sh:message in Slovene too
    name: str = ""  # of one of our own shapes, without the namespace

    @property
    def lacks_its_subject(self) -> bool:
        """Whether it is one of ours that serves several fields, so that its message goes after the field's tag."""
        return bool(self.name) and not self.tag

    @property
    def sentence(self) -> str:
        """The rule's message, as the reference pages give it."""
        return f"(the field) {self.message}" if self.lacks_its_subject else self.message


@dataclass
class Shapes:
    """The shapes of one run: their text for an engine, and their rules for wording its results."""

    ntriples: str
    rules: dict[str, Rule] = field(default_factory=dict)  # by the shape's IRI

    @property
    def checks(self) -> set[str]:
        """The IDs of all the checks that the shapes report under."""
        return {rule.check for rule in self.rules.values()}

    def severity_of(self, check: str) -> str:
        """Returns the severity of a check's first shape."""
        return self._severities[check]

    @cached_property
    def _severities(self) -> dict[str, str]:
        return {check: SEVERITY_OF[rules[0].severity] for check, rules in self.by_check().items()}

    def by_check(self) -> dict[str, list[Rule]]:
        """Returns the rules of each check, with the checks in alphabetical order."""
        rules: dict[str, list[Rule]] = {check: [] for check in sorted(self.checks)}
        for rule in self.rules.values():
            rules[rule.check].append(rule)
        return rules


@lru_cache(maxsize=4)
def load(own_files: tuple[tuple[Path, bytes], ...] = ()) -> Shapes:
    """Returns our shapes, together with those in a library's own files. Each file is given as its path and content."""
    quads = list(ox.parse(path=bundled.SHAPES))
    rules = {}
    for iri, rule in _rules(quads).items():
        if rule.check != LOCAL_CHECK:  # one of ours that names no check is only a part of other shapes
            rules[iri] = replace(rule, name=iri.rpartition("#")[2])
    for number, (path, data) in enumerate(own_files):
        own_quads = local_shapes.statements(path, data, number)
        rules |= _rules(own_quads)
        quads += own_quads
    ntriples = ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES) or b""
    return Shapes(ntriples.decode(), rules)


def _rules(quads: list[ox.Quad]) -> dict[str, Rule]:
    """Returns the rule of each shape that has an IRI, by that IRI."""
    members: dict[str, dict[str, str]] = defaultdict(dict)  # by shape, the members of its Rule
    parents = {}  # by property shape, the shape that has it
    messages = _messages(quads)
    for subject, predicate, value, _ in quads:
        if not isinstance(subject, ox.NamedNode):
            continue
        shape = subject.value
        if predicate.value == f"{SH}message" and _is_slovene(value):
            members[shape]["slovene_message"] = value.value
        elif predicate.value in _RULE_MEMBERS:
            text = "" if isinstance(value, ox.BlankNode) else value.value  # a path of several steps is a blank node
            members[shape].setdefault(_RULE_MEMBERS[predicate.value], text)
        elif predicate.value == f"{SH}property":
            parents[value.value] = shape
        elif predicate.value == f"{SH}sparql" and value in messages:
            members[shape]["sparql_message"] = messages[value]
        elif predicate.value in TARGETS:
            members.setdefault(shape, {})  # it can report, so it needs a rule even if it says nothing else
    for shape, parent in parents.items():  # a property shape that names no check has its parent's
        if "check" in members.get(parent, {}):
            members[shape].setdefault("check", members[parent]["check"])
    return {iri: Rule(**values) for iri, values in members.items()}


def _messages(quads: list[ox.Quad]) -> dict[object, str]:
    """Returns the sh:message of each node that has one, blank nodes too."""
    messages: dict[object, str] = {}
    for subject, predicate, value, _ in quads:
        if predicate.value == f"{SH}message":
            messages[subject] = value.value
    return messages


def _is_slovene(term: object) -> bool:
    """Tells whether a term is a text whose language tag is "sl", or begins with "sl-"."""
    if not isinstance(term, ox.Literal) or not term.language:
        return False
    return term.language.partition("-")[0] == "sl"
