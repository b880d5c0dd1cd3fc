"""What `fix` promises, checked from its input and its output alone."""

import re
from collections import Counter
from dataclasses import replace

from cases import fields_of

import comarca_graph

# The codes that are not heading text in any link. The test's own list, so that it does not rest on the product's.
KEPT = set("0245789p")


def _serious(report):
    return Counter(finding.check for finding in report.findings if finding.severity != "info")


def _kept_parts(field):
    """What must come through of a field: of a link all but its text and ID, of any other all."""
    field = replace(field, subfields=[(code, value.strip()) for code, value in field.subfields])
    if field.tag == "990":
        return field.tag, tuple((code, "" if code == "n" else value) for code, value in field.subfields)
    if field.tag == "950":  # it may become a 5XX, which has no place for the other system's code
        return "5", tuple(pair for pair in field.subfields if pair[0] in KEPT - {"2"})
    if field.tag[0] in "57":
        return field.tag[0], tuple(pair for pair in field.subfields if pair[0] in KEPT)
    text = " ".join(f"${code} {value}" for code, value in field.subfields)
    return field.tag, field.data, re.sub("[\u00ad\u200b]", "", text)


def _indicators(fields):
    """Those of links may follow a name's form. Any other may only be blanked."""
    own = [field for field in fields if field.tag[0] not in "57" and field.tag != "950"]
    return "".join(field.indicators for field in own)


def assert_fix_is_harmless(source, folder, **options):
    once, twice = folder / "once.xml", folder / "twice.xml"
    repairs = comarca_graph.fix(source, once, **options)
    before, after = comarca_graph.check(source, **options), comarca_graph.check(once, **options)
    assert not _serious(after) - _serious(before)
    left, in_facts = repairs._counts["left"], repairs._counts["in_facts"]
    assert all(left[severity] + in_facts[severity] == after.summary[severity] for severity in ("error", "warning"))
    assert after.summary["checks"].get("name-cycle", 0) <= before.summary["checks"].get("name-cycle", 0)

    for old, new in zip(fields_of(source, **options), fields_of(once, **options), strict=True):
        assert not Counter(map(_kept_parts, old)) - Counter(map(_kept_parts, new))
        assert all(now in (then, " ") for then, now in zip(_indicators(old), _indicators(new), strict=True))
        old_counts = Counter(map(str, old))
        assert all(count <= max(old_counts[field], 1) for field, count in Counter(map(str, new)).items())

    assert comarca_graph.fix(once, twice, **options).changes == [] and once.read_bytes() == twice.read_bytes()
    assert not any(finding.fixable for finding in after.findings)
    assert any(finding.fixable for finding in before.findings) == bool(repairs.changes)
    return repairs
