"""`query`: a SPARQL question, asked of records, a store or an endpoint."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

import pyoxigraph as ox

from ..display.language import Language
from ..errors import ComarcaError, notices
from ..files import encodings
from ..files.supplies import STANDARD_INPUT
from ..graph.syntaxes import RDF_FORMATS
from ..graph.terms import checked_base, checked_iri
from ..graph.turtle import whole
from ..output import Target, chosen_format, opened
from ..reports.answer_page import write_page
from ..reports.answers import TABLE_FORMATS, write_answer
from ..reports.cells import Namer
from ..reports.geojson import write_geojson
from ..sparql import cookbook, hints, mismatches, running
from ..sparql.answers import Answer, Table, answer_of, explained
from ..sparql.text import prepared
from ..store.folder import open_graph
from ..store.names import StoredNames
from ..workers import rare_collections
from .overwriting import refuse_overwriting
from .source import Source

_TO_BE_SEEN = {".html": "html", ".geojson": "geojson"}


@rare_collections()
def run(
    source: Source,
    *,
    text: str | None,
    file: Path | None,
    name: str | None,
    params: Mapping[str, str | int],
    endpoint: str | None,
    graph: str | None,
    base_iri: str | None,
    infer: bool,
    public: bool,
    limit: int | None,
    output: Target | None,
    format: str | None,
    lang: str | None,
    keep_rows: bool = False,
) -> Answer:
    """Rows stream into `output`. Only with `keep_rows` does the answer that is returned still have them."""
    typed = _query(text=text, file=file, name=name, params=params)
    query = prepared(typed, params)
    form = chosen_format(format, output, TABLE_FORMATS | _TO_BE_SEEN | RDF_FORMATS)
    language = Language.asked_for(lang)
    if (endpoint and source.items) or (graph and not endpoint):
        raise ComarcaError("give either a SOURCE, or --endpoint and perhaps --graph")
    has_graph_already = endpoint or source.store_path
    if has_graph_already and (infer or source.database or (public if endpoint else base_iri)):
        raise ComarcaError(
            "--base-iri, --infer, --public and --database apply when records are read: give them to `load` or `publish`"
        )
    with ExitStack() as stack:
        if endpoint:
            from ..sparql import remote  # deferred, with the HTTP client

            refuse_overwriting([], [output, file])
            graph = graph and checked_iri(graph, "graph")
            results, cut = remote.query(endpoint, query, base=checked_base(base_iri), graph=graph, limit=limit)
            if cut:
                source.note_loss(f"{endpoint}: THE ANSWER IS NOT WHOLE: {cut}")
            answer = answer_of(results, limit)
            with_names = ox.Store()
            if output and isinstance(answer, Table) and _needs_names(answer, form):
                answer = answer._replace(rows=list(answer.rows))
                with_names = remote.names_in(answer.rows, endpoint, base=checked_base(base_iri), graph=graph)
        elif source.store_path:
            store = stack.enter_context(source.store(source.mapping(None), public=public, other_files=[output, file]))
            with_names = open_graph(store.generation)
            answer = _ask(with_names, typed, params, limit, StoredNames(store.files.values()))
        else:
            mapping = source.mapping(base_iri, infer=infer)
            with source.reading(public=public, other_files=[output, file]) as reading:
                with_names = running.graph_of(whole(reading.map(mapping)), query)
            answer = _ask(with_names, typed, params, limit)
        _say(hints.unknown_terms(query))
        if keep_rows and isinstance(answer, Table):
            answer = answer._replace(rows=list(answer.rows))
        if output:
            with opened(output, form) as stream:
                namer = Namer(with_names, language)
                if form == "html":
                    write_page(answer, query, _title(name, file, language), namer, language, stream)
                elif form == "geojson":
                    write_geojson(answer, query, namer, stream)
                else:
                    write_answer(answer, form, stream, for_excel=isinstance(output, Path), namer=namer)
    return answer


def _needs_names(table: Table, form: str | None) -> bool:
    if form is None:
        return not table.is_graph
    return form == "table" or form in _TO_BE_SEEN.values()


def _title(name: str | None, file: Path | None, language: Language) -> str:
    if name:
        return language.gettext(cookbook.recipe(name).title)
    if file and str(file) != STANDARD_INPUT:
        return file.stem
    return language.gettext("Results")


def _say(remarks: Iterable[str]) -> None:
    for remark in remarks:
        notices.warning(remark)


def _ask(
    graph: ox.Store, typed: str, params: Mapping[str, str | int], limit: int | None, names: StoredNames | None = None
) -> Answer:
    values, remarks = hints.with_headings(graph, typed, params, names)
    _say(remarks)
    query = prepared(typed, {**params, **values})
    _say(hints.missing_layer(graph, query))
    _say(mismatches.explain(graph, query))
    return explained(answer_of(running.run(graph, query), limit), lambda: _say(hints.why_empty(graph, query)))


def _query(*, text: str | None, file: Path | None, name: str | None, params: Mapping[str, str | int]) -> str:
    if [text, file, name].count(None) != 2:
        raise ComarcaError("give one of a query's text (-q), its file (-f) and a name from `comarca query --list` (-n)")
    if name is None:
        return _text_in(file) if file else text or ""
    recipe = cookbook.recipe(name)
    prepared(recipe.text, params)  # a wrong parameter is said before a missing one
    for unset in sorted(recipe.parameters.keys() - params.keys()):
        sample = recipe.parameters[unset]
        notices.warning(f'asking with the sample {unset} "{sample}"; give yours with --param {unset}=...')
    return recipe.text


def _text_in(file: Path) -> str:
    try:
        return encodings.saved_text(sys.stdin.buffer.read() if str(file) == STANDARD_INPUT else file.read_bytes())
    except UnicodeError:
        raise ComarcaError(f"{file}: a query must be saved in UTF-8") from None
    except OSError as error:
        raise ComarcaError(f"{file}: cannot read: {error.strerror}") from error
