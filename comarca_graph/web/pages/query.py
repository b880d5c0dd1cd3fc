"""The query page."""

import itertools
import re
from functools import cache
from typing import Any, NamedTuple

from flask import Response, g, render_template, request

from ...errors import ComarcaError
from ...format import tables
from ...format.codes import Label, terms
from ...format.fields import FIELDS
from ...format.relations import RELATIONS, VARIANT_PROPERTIES
from ...graph.terms import QUERY_PREFIXES
from ...reports.answer_page import sections
from ...sparql import cookbook
from ...sparql.text import bound, parameters
from ..queries import DOWNLOADS, PAGE, Failure, Task
from .common import _, address, language, pages

_MOST_BOXES = 10  # each takes a pass over a visitor's query
_FIRST_QUERY = "SELECT ?record ?heading\nWHERE { ?record cm:heading ?heading }\nLIMIT 20"
_BORROWED = "rdf:type rdfs:label skos:prefLabel skos:notation skos:closeMatch geo:lat geo:long xsd:date xsd:integer"


class _Error(NamedTuple):
    """The line of a query that has an error, cut at its place."""

    line: int
    column: int
    before: str
    at: str
    after: str


def _boxes(text: str) -> dict[str, str]:
    return dict(itertools.islice(parameters(text).items(), _MOST_BOXES))


def _changed_parameters(text: str) -> dict[str, str]:
    """A box counts only if it was changed, so that an edit to the query's own text is not undone."""
    changed = {}
    for name in _boxes(text):
        typed = request.values.get(f"param-{name}")
        if typed is not None and typed != request.values.get(f"was-{name}"):
            changed[name] = typed
    return changed


def _code_of_the_language() -> str | None:
    """Returns None where the visitor has asked for no language, and so sees each record's own heading."""
    return language().code if language().of_headings else None


def _parameter_names() -> dict[str, str]:
    """Returns what the boxes of the cookbook's parameters are called."""
    return {
        "heading": _("Heading"),
        "id": _("ID"),
        "from": _("From the year"),
        "to": _("To the year"),
        "place": _("Place"),
        "udc": _("UDC number"),
        "mark": _("Mark"),
    }


def _ask(text: str, layout: str) -> Any:
    values = tuple((name, value) for name, value in _boxes(text).items() if "\\" not in value)  # those as typed
    task = Task(
        generation=g.store.generation,
        query=text,
        values=values,
        table_type=layout,
        graph_type=layout,
        language=_code_of_the_language(),
    )
    return g.site.pool.run(task).content


def _error(text: str, message: str) -> _Error | None:
    place, lines = re.match(r"the query has an error at line (\d+), column (\d+)", message), text.split("\n")
    if not place or int(place[1]) > len(lines):
        return None
    line, column = int(place[1]), int(place[2])
    before, rest = lines[line - 1][: column - 1], lines[line - 1][column - 1 :]
    length = len(re.match(r"\s*\S{0,30}", rest).group())  # type: ignore[union-attr]
    return _Error(line, column, before[-200:], rest[:length] or " ", rest[length:][:200])


@cache
def _labelled_terms() -> dict[str, list[tuple[str, Label]]]:
    """By their kinds."""
    links = {relation.property for relation in RELATIONS.values()}
    ours = [(f"cm:{name}", label) for name, label in terms().items()]
    return {
        "classes": [term for term in ours if term[0][3].isupper()],
        "links": [term for term in ours if term[0][3:] in links],
        "properties": [term for term in ours if term[0][3].islower() and term[0][3:] not in links],
        "variants": [(f"cm:{name}", terms()[RELATIONS[code].property]) for code, name in VARIANT_PROPERTIES.items()],
        "fields": [(f"cm:f{tag}", Label(field.en, field.sl)) for tag, field in FIELDS.items()],
        "others": [(name, Label("")) for name in [*_BORROWED.split(), *(f"{prefix}:" for prefix in QUERY_PREFIXES)]],
    }


@pages.route("/query", methods=["GET", "POST"])
def query() -> Response | tuple[str, int]:
    recipes = cookbook.recipes()
    chosen = recipes.get(request.values.get("name", ""))
    text = request.values.get("query") or (chosen.text if chosen else _FIRST_QUERY)
    text = text.replace("\r\n", "\n")
    shown: dict[str, Any] = {}
    status = 200
    try:
        text = bound(text, _changed_parameters(text))
        if "download" in request.values:
            form = "xlsx" if request.values["download"] == "xlsx" else "csv"
            headers = {"Content-Disposition": f'attachment; filename="results.{form}"'}
            return Response(_ask(text, form), mimetype=DOWNLOADS[form], headers=headers)
        if "query" in request.values or chosen:
            answer, hints = _ask(text, PAGE)
            shown = {"sections": sections(answer, text, language(), lambda record: address(*record)), "hints": hints}
    except Failure as failure:
        shown, status = {"problem": failure.message, "error": _error(text, failure.message)}, failure.status
    except ComarcaError as error:
        shown, status = {"problem": str(error)}, 400
    listed = {
        kind: [(name, language().label(label)) for name, label in labelled]
        for kind, labelled in _labelled_terms().items()
    }
    return render_template(
        "query.html",
        recipes=recipes,
        chosen=chosen,
        query=text,
        parameters=_boxes(text),
        terms=listed,
        parameter_names=_parameter_names(),
        usual_properties=tables.toml("usual-properties"),
        **shown,
    ), status
