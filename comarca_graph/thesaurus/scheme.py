"""Decides which links of one database the thesaurus keeps, and accounts for the rest.

Records may say things that a thesaurus must not: a link may lead nowhere, broader terms may form a cycle, and a term
may be related to one that is above it. So all links are first gathered, each with the field that states it, and only
then judged together. If Masks names Carnival both as a broader and as a related term, the scheme keeps

    Masks skos:broader Carnival, and Carnival skos:narrower Masks, even if no record says so

and the related link becomes a skos-related-clash finding in the record of Masks.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..findings import INFO, WARNING, Finding, id_order
from ..format.relations import BROADER, NARROWER, RELATED, RELATIONS
from ..index.entries import Entry, Link
from ..index.hierarchy import Hierarchy
from ..index.index import Index
from .concepts import Concept, ConceptFault
from .cycles import StepUp, without_cycles

OUTSIDE = "skos-outside-branch"
NOT_ASSIGNABLE = "skos-not-assignable"
NO_FAULTS = (OUTSIDE, NOT_ASSIGNABLE)  # the user has asked for these omissions
# Each reason why something is left out of the thesaurus, by the ID of its check.
OMISSIONS = {
    "skos-no-concept": "A record gives no concept: it has no ID or no heading, or another record has its ID.",
    "skos-unlinked": "A 5XX has no $3, or a 950 no $2 and $3, so there is nothing to link to.",
    "skos-absent-target": "A link or a 310 $b leads to no concept, or to a deleted one with no single replacement.",
    "skos-self-link": "A link leads to its own record, directly or through a replacement.",
    "skos-cycle": "A broader link would close a cycle.",
    "skos-related-clash": "A related link joins two concepts of which one is above the other.",
    "skos-deprecated-link": "A link stands in a deleted or split record, which stays outside the hierarchy.",
    "skos-second-preflabel": "A second heading in one language became an altLabel.",
    "skos-repeated-label": "A variant equals the prefLabel in its language.",
    "skos-no-language": "The language of cataloguing is missing or unknown, so labels have no language tag.",
    OUTSIDE: "A link leaves the branch that --root chose. This is no fault.",
    NOT_ASSIGNABLE: "A link leads to a heading that --assignable leaves out. This is no fault.",
}
# The reasons that several messages end with.
_NOT_LIVE = "this record is deleted or split"
_TO_ITSELF = "it leads to this record"

# A record's entry in the index, and its concept. Bare tuples pass between processes faster than named ones.
EntryAndConcept = tuple[Entry, Concept]


class LinkOrigin(NamedTuple):
    """The field that states a link, which is where a finding will stand if the link is left out."""

    node: int  # of the record that has the field
    tag: str
    number: str  # the ID that it names, or another system's IRI


def _by_id_and_best_first(record: EntryAndConcept) -> tuple[object, ...]:
    """Returns a key that sorts records by ID, and puts the best first among those that share one.

    The best has a heading and, after that, is live. Their content settles a tie, so that the order of the files cannot.
    """
    entry, concept = record
    return id_order(entry.id), not entry.heading, not entry.live, concept, entry.links, entry.status


def _why_no_concept(entry: Entry, previous_id: str | None) -> str:
    """Returns why a record gives no concept, or "". `previous_id` is that of the last record that gave one."""
    if entry.id is None:
        return "has no ID"
    if not entry.heading:
        return "has no heading"
    if entry.id == previous_id:
        return "repeats an ID"
    return ""


class Scheme:
    """One database as a SKOS concept scheme: its concepts, the links that they keep, and what was `omitted`.

    A concept is known by its node, which is its place both in `index.entries` and in `concepts`. Nodes are in the order
    of the IDs, so that no choice depends on the order of the records.

    The `foreign` concepts are those of other systems that our 950s name. They can close a cycle or cause a clash too,
    so they have nodes as well, which follow ours.
    """

    def __init__(self, database: str, records: list[EntryAndConcept]) -> None:
        self.database = database
        self.omitted: list[Finding] = []

        kept = list(self._one_per_id(records))
        self.index = Index(database, [entry for entry, _ in kept])
        self.concepts = [concept for _, concept in kept]
        self.members: range | set[int] = range(len(kept))  # those to be written: all, until a `keep_` method is called

        self.foreign = self._foreign_iris()
        self._first_foreign = len(kept)
        self._foreign_nodes = {iri: node for node, iri in enumerate(self.foreign, self._first_foreign)}

        # The links that are kept, as in links[node]["skos:broader"] == {parent}.
        self.links: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
        # The links that wait to be judged together. A link and its reciprocal have one key, and are its two origins.
        # To that end a related pair has the smaller number first.
        self._steps_up: dict[StepUp, list[LinkOrigin]] = defaultdict(list)
        self._related_pairs: dict[tuple[int, int], list[LinkOrigin]] = defaultdict(list)

        self._gather_links()
        self.hierarchy = self._break_cycles()
        self._link_hierarchy()
        self._link_related_pairs()

    def _omit(self, entry: Entry, fault: ConceptFault, related: tuple[str, ...] = ()) -> None:
        """Reports something in a record that is left out."""
        severity = INFO if fault.check in NO_FAULTS else WARNING
        finding = entry.finding(
            self.database, fault.check, severity, fault.message, tag=fault.tag, value=fault.value, related=related
        )
        self.omitted.append(finding)

    def _omit_link(self, check: str, origins: list[LinkOrigin], reason: str) -> None:
        """Reports a link that is left out, once in each place where it is stated."""
        for node, tag, number in dict.fromkeys(origins):
            fault = ConceptFault(check, f"the {tag} link to {number} is left out: {reason}", tag=tag, value=number)
            self._omit(self.index.entries[node], fault, related=(number,))

    def _one_per_id(self, records: list[EntryAndConcept]) -> Iterator[EntryAndConcept]:
        """Yields the records that give a concept, in the order of their IDs, and reports the others."""
        previous_id = None
        for entry, concept in sorted(records, key=_by_id_and_best_first):
            reason = _why_no_concept(entry, previous_id)
            if reason:
                message = f"the record is left out with its links: it {reason}"
                self._omit(entry, ConceptFault("skos-no-concept", message))
                continue
            previous_id = entry.id
            for fault in concept.faults:
                self._omit(entry, fault)
            yield entry, concept

    def _foreign_iris(self) -> list[str]:
        """Returns the IRIs of the other systems' concepts that the 950s name."""
        iris = set()
        for concept in self.concepts:
            for match in concept.matches:
                iris.add(match.iri)
        return sorted(iris)

    def _gather_links(self) -> None:
        """Goes through all that the records say of others, and reports what leads nowhere."""
        for node, entry in enumerate(self.index.entries):
            for link in entry.links:
                if link.tag == "001":  # its $x names a replacement
                    self._check_replacement(node, link)
                elif link.tag != "990":  # a 990 only records what was once done
                    self._gather_link(node, link)
            if entry.live:
                self._gather_matches_and_references(node)
            else:
                self._gather_replacements(node)

    def _gather_link(self, node: int, link: Link) -> None:
        """Keeps a 7XX as a link at once, and notes a 5XX to be judged with the others."""
        target = self._target_or_omit(node, link)
        if target is None:
            return
        if link.tag[0] == "7":
            self.links[node]["cm:parallelRecord"].add(target)
            return
        self._note_relation(node, link.code, target, LinkOrigin(node, link.tag, link.number))
        # To SKOS, a pseudonym or an earlier name is only related. Our own property says how, even after a clash.
        says_more_than_skos = link.code not in (BROADER, NARROWER, RELATED)
        if says_more_than_skos and link.code in RELATIONS:
            self.links[node][f"cm:{RELATIONS[link.code].property}"].add(target)

    def _gather_matches_and_references(self, node: int) -> None:
        """Notes a live record's 950s as relations to foreign concepts, and links the headings in its 310s."""
        for code, iri in self.concepts[node].matches:
            self._note_relation(node, code, self._foreign_nodes[iri], LinkOrigin(node, "950", iri))
        for reference in self.index.entries[node].subject.references:
            self._link_reference(node, reference.text)

    def _gather_replacements(self, node: int) -> None:
        """Links a deleted or split record to those that replace it. Its 950s are left out."""
        successors = self.index.successors(node).nodes
        if successors:
            self.links[node]["dct:isReplacedBy"].update(successors)
        for match in self.concepts[node].matches:
            self._omit_link("skos-deprecated-link", [LinkOrigin(node, "950", match.iri)], _NOT_LIVE)

    def _target_or_omit(self, node: int, link: Link) -> int | None:
        """Returns the live concept that a link leads to. If there is none, the link is reported."""
        index = self.index
        if not link.number:
            message = f'{link.tag} "{link.text}" is left out: it has no $3'
            self._omit(index.entries[node], ConceptFault("skos-unlinked", message, tag=link.tag, value=link.text))
            return None
        if not index.live[node]:
            self._omit_link("skos-deprecated-link", [LinkOrigin(node, link.tag, link.number)], _NOT_LIVE)
            return None
        target = index.by_id.get(link.number)
        if target == node:
            self._omit_link("skos-self-link", [LinkOrigin(node, link.tag, link.number)], _TO_ITSELF)
            return None
        if target is None or not index.live[target]:
            return self._successor_or_omit(node, link)
        return target

    def _successor_or_omit(self, node: int, link: Link) -> int | None:
        """Returns the one live concept that has replaced a link's target. If there is none, the link is reported."""
        successors = self.index.successors_of_id(link.number)
        if successors.certain and successors.nodes != [node]:
            return successors.nodes[0]
        origins = [LinkOrigin(node, link.tag, link.number)]
        if successors.certain:
            self._omit_link("skos-self-link", origins, _TO_ITSELF)
        elif successors.nodes or link.number in self.index.by_id:
            self._omit_link("skos-absent-target", origins, "that record has no single live replacement")
        else:
            self._omit_link("skos-absent-target", origins, "no concept has that ID")
        return None

    def _note_relation(self, node: int, code: str, target: int, origin: LinkOrigin) -> None:
        """Notes a link as a step of the hierarchy, or else as a related pair."""
        if code == BROADER:
            self._steps_up[node, target].append(origin)
        elif code == NARROWER:
            self._steps_up[target, node].append(origin)
        elif node < target:
            self._related_pairs[node, target].append(origin)
        else:
            self._related_pairs[target, node].append(origin)

    def _check_replacement(self, node: int, link: Link) -> None:
        """Reports an ID in 001 $x that gives no dct:isReplacedBy."""
        origins = [LinkOrigin(node, "001", link.number)]
        if self.index.live[node]:
            self._omit_link("skos-absent-target", origins, "this record is neither deleted nor split")
        elif not self._leads_to_a_live_concept(link):
            self._omit_link("skos-absent-target", origins, "it leads to no live concept")

    def _leads_to_a_live_concept(self, link: Link) -> bool:
        target = self.index.by_id.get(link.number)
        if target is None:
            return False
        return bool(self.index.live[target] or self.index.successors(target).nodes)

    def _link_reference(self, node: int, text: str) -> None:
        """Links a record to the one concept that has the heading in its 310 $b, or reports that it cannot."""
        entries = self.index.entries
        candidates = self.index.others_called(text, node).nodes
        authority_records = [other for other in candidates if entries[other].is_authority]
        if authority_records:  # they go before reference and explanatory records with the same heading
            candidates = authority_records
        if len(candidates) == 1:
            self.links[node]["cm:combines"].add(candidates[0])
        else:
            who = "several concepts have" if candidates else "no concept has"
            message = f'310 $b "{text}" is not linked: {who} that heading'
            self._omit(entries[node], ConceptFault("skos-absent-target", message, tag="310", value=text))

    def _break_cycles(self) -> Hierarchy:
        """Leaves out the steps that close a cycle, and returns the hierarchy of the others."""
        hierarchy, left_out = without_cycles(self._steps_up, self._first_foreign, has_foreign=bool(self.foreign))
        for step in left_out:
            self._omit_link("skos-cycle", self._steps_up.pop(step), "it would close a cycle of broader terms")
        return hierarchy

    def _link_hierarchy(self) -> None:
        """Keeps each step as a link in both directions, or as a match if one end is another system's."""
        for child, parent in self._steps_up:
            if parent >= self._first_foreign:
                self.links[child]["skos:broadMatch"].add(parent)
            elif child >= self._first_foreign:
                self.links[parent]["skos:narrowMatch"].add(child)
            else:
                self.links[child]["skos:broader"].add(parent)
                self.links[parent]["skos:narrower"].add(child)

    def _link_related_pairs(self) -> None:
        """Keeps each related pair as links, unless one of the two is above the other."""
        above = self.hierarchy.in_either_order(self._related_pairs)
        for (one, other), origins in self._related_pairs.items():
            if (one, other) in above or (other, one) in above:
                reason = "one of the two is above the other, so they cannot be skos:related"
                self._omit_link("skos-related-clash", origins, reason)
            elif other >= self._first_foreign:  # a foreign node has the greater number, so it is never `one`
                self.links[one]["skos:relatedMatch"].add(other)
            else:
                self.links[one]["skos:related"].add(other)
                self.links[other]["skos:related"].add(one)

    def keep_branch(self, root: int) -> None:
        """Keeps only the root and what is below it. A way down through a foreign concept does not count."""
        own_steps = (step for step in self._steps_up if max(step) < self._first_foreign)
        branch = {root} | Hierarchy(own_steps).below(root)
        self._keep_only(branch, OUTSIDE, "it is outside the branch")

    def keep_assignable(self) -> None:
        """Keeps only the headings that an indexer may use. A term that loses its broader term gets the next one up."""
        members = {node for node in self.members if self.concepts[node].is_assignable}
        for node in members:
            new_parents = self._members_above(node, members) - self.links[node]["skos:broader"]
            for parent in new_parents:
                self.links[node]["skos:broader"].add(parent)
                self.links[parent]["skos:narrower"].add(node)
        self._keep_only(members, NOT_ASSIGNABLE, "an indexer may not use that heading")

    def _members_above(self, node: int, members: set[int]) -> set[int]:
        """Returns the nearest of the members on each way up from a concept. Only non-members are climbed past."""
        seen = set(self.links[node]["skos:broader"])
        waiting = list(seen - members)
        while waiting:
            further = self.links[waiting.pop()]["skos:broader"] - seen
            seen |= further
            waiting += further - members
        return seen & members

    def _keep_only(self, members: set[int], check: str, reason: str) -> None:
        """Narrows the scheme and its findings to these concepts. Links to the others are reported under `check`."""
        self.members = members
        self._forget_findings_of_outsiders(check)
        for node in sorted(members):
            self._cut_links_to_outsiders(node, check, reason)

    def _forget_findings_of_outsiders(self, check: str) -> None:
        """Drops the findings in records that are no members, since the user has not asked for those records."""
        member_ids = set(self.index.ids(self.members))
        still_of_interest = []
        for finding in self.omitted:
            # A record that gives no concept is in no branch, but it might have been assignable.
            might_have_been_kept = check == NOT_ASSIGNABLE and finding.check == "skos-no-concept"
            if finding.record in member_ids or might_have_been_kept:
                still_of_interest.append(finding)
        self.omitted = still_of_interest

    def _cut_links_to_outsiders(self, node: int, check: str, reason: str) -> None:
        """Removes and reports a concept's links to those of our concepts that are no members."""
        entries = self.index.entries
        for name, targets in self.links[node].items():
            for target in sorted(targets):
                if target in self.members or target >= self._first_foreign:
                    continue
                targets.remove(target)
                number = entries[target].id or ""
                fault = ConceptFault(check, f"{name} {number} is left out: {reason}", value=number)
                self._omit(entries[node], fault, related=(number,))
