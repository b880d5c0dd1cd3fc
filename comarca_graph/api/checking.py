"""The functions that check, repair and compare records."""

from collections.abc import Iterable

from ..changes.comparing import Differences
from ..findings import Report
from ..jobs import check as check_job
from ..jobs import diff as diff_job
from ..jobs import fix as fix_job
from .arguments import (
    CheckIds,
    File,
    Output,
    Sources,
    as_baseline,
    as_check_ids,
    as_engine,
    as_items,
    as_limit,
    as_optional_target,
    as_path,
    as_paths,
    as_source,
)


def audit(
    sources: Sources,
    *,
    partial: bool = False,
    catalogue: Sources = (),
    only: CheckIds = (),
    ignore: CheckIds = (),
    severity: str | None = None,
    baseline: File | Report | None = None,
    resolved: File | None = None,
    decisions: File | None = None,
    history: File | None = None,
    output: Output | None = None,
    format: str | None = None,
    limit: int | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
) -> Report:
    """Checks the links between records.

    >>> audit("examples/faults.xml", only="broken-link").findings[0].related
    ('999',)
    """
    return check_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged=True),
        audit=True,
        partial=partial,
        catalogue=as_items(catalogue),
        only=as_check_ids(only),
        ignore=as_check_ids(ignore),
        baseline=as_baseline(baseline),
        resolved=as_path(resolved),
        severity=severity,
        decisions=as_path(decisions),
        history=as_path(history),
        lang=lang,
        output=as_optional_target(output),
        format=format,
        limit=as_limit(limit, least=0),
    )


def validate(
    sources: Sources,
    *,
    engine: str = "native",
    shapes: File | Iterable[File] = (),
    base_iri: str | None = None,
    only: CheckIds = (),
    ignore: CheckIds = (),
    severity: str | None = None,
    baseline: File | Report | None = None,
    resolved: File | None = None,
    decisions: File | None = None,
    history: File | None = None,
    output: Output | None = None,
    format: str | None = None,
    limit: int | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
) -> Report:
    """Checks each record against the COMARC/A format."""
    return check_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged=True),
        audit=False,
        engine=as_engine(engine),
        shapes=as_paths(shapes),
        base_iri=base_iri,
        only=as_check_ids(only),
        ignore=as_check_ids(ignore),
        baseline=as_baseline(baseline),
        resolved=as_path(resolved),
        severity=severity,
        decisions=as_path(decisions),
        history=as_path(history),
        lang=lang,
        output=as_optional_target(output),
        format=format,
        limit=as_limit(limit, least=0),
    )


def check(
    sources: Sources,
    *,
    partial: bool = False,
    catalogue: Sources = (),
    engine: str = "native",
    shapes: File | Iterable[File] = (),
    base_iri: str | None = None,
    only: CheckIds = (),
    ignore: CheckIds = (),
    severity: str | None = None,
    baseline: File | Report | None = None,
    resolved: File | None = None,
    decisions: File | None = None,
    history: File | None = None,
    output: Output | None = None,
    format: str | None = None,
    limit: int | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
) -> Report:
    """Runs both `validate` and `audit`, and returns their findings in one report."""
    return check_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged=True),
        audit=True,
        partial=partial,
        catalogue=as_items(catalogue),
        engine=as_engine(engine),
        shapes=as_paths(shapes),
        base_iri=base_iri,
        only=as_check_ids(only),
        ignore=as_check_ids(ignore),
        baseline=as_baseline(baseline),
        resolved=as_path(resolved),
        severity=severity,
        decisions=as_path(decisions),
        history=as_path(history),
        lang=lang,
        output=as_optional_target(output),
        format=format,
        limit=as_limit(limit, least=0),
    )


def fix(
    sources: Sources,
    output: Output | None = None,
    *,
    format: str | None = None,
    dry_run: bool = False,
    only: CheckIds = (),
    ignore: CheckIds = (),
    changed_only: bool = False,
    report: File | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
) -> fix_job.Repairs:
    """Writes a copy with the repairs that have one right answer. Without `output`, it only lists them."""
    return fix_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged=False),
        output=as_optional_target(output),
        dry_run=dry_run or output is None,
        only=as_check_ids(only),
        ignore=as_check_ids(ignore),
        changed_only=changed_only,
        report=as_path(report),
        lang=lang,
        format=format,
    )


def diff(
    old: Sources,
    new: Sources,
    *,
    output: Output | None = None,
    format: str | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> Differences:
    """Returns what has changed from the old records to the new ones.

    >>> diff("examples/sgc.xml", "examples/sgc.xml")
    <Differences: no changes>
    """
    before = as_source(old, database, encoding, rejects=None, jobs=jobs, skip_damaged=skip_damaged)
    after = as_source(new, database, encoding, rejects=None, jobs=jobs, skip_damaged=skip_damaged)
    return diff_job.run(before, after, output=as_optional_target(output), format=format, lang=lang)
