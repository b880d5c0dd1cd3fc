"""`load`: a store on disk."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..changes.comparing import Differences
from ..display.language import Language
from ..errors import ComarcaError, notices
from ..files.harvests import Harvest
from ..files.supplies import Files
from ..findings import record_counts
from ..output import chosen_format, opened
from ..reports.differences import FORMATS, write_differences
from ..store import loading, updating
from ..store.folder import Facts, is_store
from ..store.writing import StoreSettings
from .overwriting import keep_under_its_date, refuse_overwriting
from .source import Source


@dataclass(frozen=True)
class Loaded:
    """The result of `load`: the `store`, and how many `records` of each database it holds. It can be a source."""

    store: Path
    records: dict[str, int]

    def __fspath__(self) -> str:
        return str(self.store)

    def __repr__(self) -> str:
        return f"<Loaded {self.store}: {record_counts(self.records)}>"


def run(
    source: Source,
    *,
    store: Path,
    update: bool,
    report: Path | None,
    undo: bool,
    layers: str | None,
    base_iri: str | None,
    infer: bool,
    public: bool,
    lang: str | None,
) -> Loaded:
    """Loads the source into a store, updates the store with it, or takes the last such write back."""
    language = Language.asked_for(lang)
    report_form = chosen_format(None, report, FORMATS) or "text"
    write_report = partial(_write_report, report, report_form, language) if report else None
    settings = StoreSettings(
        mapping=source.mapping(base_iri, infer=infer, layers=layers),
        keep_base=base_iri is None,
        keep_layers=layers is None,
        suggests_layers=layers is None,
        report=write_report,
        jobs=source.jobs,
        progress=source.progress,
    )
    if undo:
        if any([source.items, source.database, update, layers, base_iri, infer, public]):
            raise ComarcaError("--undo takes the store back as it was, so it goes with no SOURCE, and only --report")
        _require_a_store(store, "there is nothing to undo")
        refuse_overwriting([], [report])
        databases = updating.undo(store, settings)
    elif update:
        _require_a_store(store, "it cannot be updated; load all the records first")
        databases = _update(source, store, settings, public=public, report=report)
    else:
        with source.reading(public=public, other_files=[report]) as reading:
            databases = loading.load(reading, store, settings)
    return Loaded(store, {name: facts["records"] for name, facts in databases.items()})


def _require_a_store(store: Path, consequence: str) -> None:
    if not is_store(store):
        raise ComarcaError(f"{store}: is no store, so {consequence}")


def _update(
    source: Source, store: Path, settings: StoreSettings, *, public: bool, report: Path | None
) -> dict[str, Facts]:
    """Updates a store with the source's records, and returns the facts of each of its databases."""
    refusal = None
    if not source.skip_damaged:
        refusal = "an update is made whole or not at all, so the store was not changed"
    with source.reading(is_update=True, other_files=[report], refusal=refusal) as reading:
        harvest = reading.supply.harvest if isinstance(reading.supply, Files) else Harvest()
        given = updating.Update(reading=reading, harvest=harvest, database=source.database, public=public)
        databases, is_whole = updating.update(given, store, settings)
    if not is_whole:
        source.read_whole = False
    return databases


def _write_report(path: Path, form: str, language: Language, changes: Differences) -> None:
    """Writes the list of changes. An earlier one of this name cannot be made again, so it is kept, under its date."""
    kept = keep_under_its_date(path)
    with opened(path, form) as stream:
        write_differences(changes, form, stream, language)
    if kept:
        notices.warning(f"{path}: the earlier list of changes is now {kept.name}")
