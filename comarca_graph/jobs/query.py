"""`query`: a SPARQL question, asked of records, a store or an endpoint."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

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

_PAGE_AND_MAP_FORMATS = {".html": "html", ".geojson": "geojson"}


class _AnswerWithNames(NamedTuple):
    """An answer, and a graph in which the names of its IRIs can be looked up."""

    answer: Answer
    graph_with_names: ox.Store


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
    """Asks a query, and writes the answer.

    Rows stream into `output`. Only with `keep_rows` does the answer that is returned still have them.
    """
    typed = _query_text(text=text, file=file, name=name, params=params)
    query = prepared(typed, params)
    form = chosen_format(format, output, TABLE_FORMATS | _PAGE_AND_MAP_FORMATS | RDF_FORMATS)
    language = Language.asked_for(lang)
    _refuse_misplaced_options(source, endpoint=endpoint, graph=graph, base_iri=base_iri, infer=infer, public=public)
    other_files = [output, file]
    with ExitStack() as stack:
        if endpoint:
            refuse_overwriting([], other_files)
            answer, graph_with_names = _ask_endpoint(
                source, endpoint, query, graph=graph, base_iri=base_iri, limit=limit, output=output, form=form
            )
        elif source.store_path:
            store = stack.enter_context(source.store(source.mapping(None), public=public, other_files=other_files))
            graph_with_names = open_graph(store.generation)
            answer = _ask(graph_with_names, typed, params, limit, StoredNames(store.files.values()))
        else:
            mapping = source.mapping(base_iri, infer=infer)
            with source.reading(public=public, other_files=other_files) as reading:
                graph_with_names = running.graph_of(whole(reading.map(mapping)), query)
            answer = _ask(graph_with_names, typed, params, limit)
        _warn(hints.unknown_terms(query))
        if keep_rows and isinstance(answer, Table):
            answer = _with_rows_in_memory(answer)
        if output:
            with opened(output, form) as stream:
                namer = Namer(graph_with_names, language)
                if form == "html":
                    write_page(answer, query, _title(name, file, language), namer, language, stream)
                elif form == "geojson":
                    write_geojson(answer, query, namer, stream)
                else:
                    write_answer(answer, form, stream, for_excel=isinstance(output, Path), namer=namer)
    return answer


def _refuse_misplaced_options(
    source: Source, *, endpoint: str | None, graph: str | None, base_iri: str | None, infer: bool, public: bool
) -> None:
    """Raises an error if an option does not go with what is asked: an endpoint, a store or records."""
    has_both = endpoint and source.items
    lacks_the_endpoint = graph and not endpoint
    if has_both or lacks_the_endpoint:
        raise ComarcaError("give either a SOURCE, or --endpoint and perhaps --graph")
    # An endpoint and a store have their graphs already. The one takes --base-iri, to find them; the other --public.
    if endpoint:
        is_misplaced = any([infer, source.database, public])
    elif source.store_path:
        is_misplaced = any([infer, source.database, base_iri])
    else:
        is_misplaced = False
    if is_misplaced:
        raise ComarcaError(
            "--base-iri, --infer, --public and --database apply when records are read: give them to `load` or `publish`"
        )


def _ask_endpoint(
    source: Source,
    endpoint: str,
    query: str,
    *,
    graph: str | None,
    base_iri: str | None,
    limit: int | None,
    output: Target | None,
    form: str | None,
) -> _AnswerWithNames:
    """Asks another server. If the answer is to be written with names, it asks for those too."""
    from ..sparql import remote  # deferred, with the HTTP client

    if graph:
        graph = checked_iri(graph, "graph")
    base = checked_base(base_iri)
    results, cut = remote.query(endpoint, query, base=base, graph=graph, limit=limit)
    if cut:
        source.note_loss(f"{endpoint}: THE ANSWER IS NOT WHOLE: {cut}")
    answer = answer_of(results, limit)
    if not output or not isinstance(answer, Table):
        return _AnswerWithNames(answer, ox.Store())
    if not _needs_names(answer, form):
        return _AnswerWithNames(answer, ox.Store())
    table = _with_rows_in_memory(answer)
    return _AnswerWithNames(table, remote.names_in(table.rows, endpoint, base=base, graph=graph))


def _with_rows_in_memory(table: Table) -> Table:
    """Returns a table whose rows can be gone through more than once."""
    return table._replace(rows=list(table.rows))


def _needs_names(table: Table, form: str | None) -> bool:
    """Tells whether this format is for people, and so shows an IRI by its name."""
    if form is None:
        return not table.is_graph
    return form == "table" or form in _PAGE_AND_MAP_FORMATS.values()


def _title(name: str | None, file: Path | None, language: Language) -> str:
    """Returns the title of the answer's page: that of a named query, or the name of the query's file."""
    if name:
        return language.gettext(cookbook.recipe(name).title)
    if file and str(file) != STANDARD_INPUT:
        return file.stem
    return language.gettext("Results")


def _warn(remarks: Iterable[str]) -> None:
    for remark in remarks:
        notices.warning(remark)


def _ask(
    graph: ox.Store, typed: str, params: Mapping[str, str | int], limit: int | None, names: StoredNames | None = None
) -> Answer:
    """Asks a graph of our own, and warns of whatever may keep the query from finding what the user means."""
    values, remarks = hints.with_headings(graph, typed, params, names)
    _warn(remarks)
    query = prepared(typed, {**params, **values})
    _warn(hints.missing_layer(graph, query))
    _warn(mismatches.explain(graph, query))
    answer = answer_of(running.run(graph, query), limit)
    return explained(answer, lambda: _warn(hints.why_empty(graph, query)))


def _query_text(*, text: str | None, file: Path | None, name: str | None, params: Mapping[str, str | int]) -> str:
    """Returns the query as the user gave it: as text, in a file, or by its name."""
    given = [way for way in (text, file, name) if way is not None]
    if len(given) != 1:
        raise ComarcaError("give one of a query's text (-q), its file (-f) and a name from `comarca query --list` (-n)")
    if name is not None:
        return _named_query(name, params)
    if file:
        return _text_in(file)
    return text or ""


def _named_query(name: str, params: Mapping[str, str | int]) -> str:
    """Returns the text of a named query, and warns of each parameter that is left with its sample value."""
    recipe = cookbook.recipe(name)
    prepared(recipe.text, params)  # only for its error, so that a wrong parameter is said before a missing one
    for unset in sorted(recipe.parameters.keys() - params.keys()):
        sample = recipe.parameters[unset]
        notices.warning(f'asking with the sample {unset} "{sample}"; give yours with --param {unset}=...')
    return recipe.text


def _text_in(file: Path) -> str:
    """Returns the text in a file, or in standard input."""
    try:
        content = sys.stdin.buffer.read() if str(file) == STANDARD_INPUT else file.read_bytes()
        return encodings.saved_text(content)
    except UnicodeError:
        raise ComarcaError(f"{file}: a query must be saved in UTF-8") from None
    except OSError as error:
        raise ComarcaError(f"{file}: cannot read: {error.strerror}") from error
