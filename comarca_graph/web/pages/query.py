"""The query page, on which a visitor writes or chooses a SPARQL query, and sees or downloads its answer."""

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
from ..queries import DOWNLOADS, PAGE, HttpFailure, QueryTask
from .blueprint import address, pages
from .visit import _, language

_MOST_BOXES = 10  # for a query's parameters; each takes a pass over a visitor's query
_FIRST_QUERY = "SELECT ?record ?heading\nWHERE { ?record cm:heading ?heading }\nLIMIT 20"
# The terms of other vocabularies that the page lists.
_BORROWED = "rdf:type rdfs:label skos:prefLabel skos:notation skos:closeMatch geo:lat geo:long xsd:date xsd:integer"
_ERROR_PLACE = re.compile(r"the query has an error at line (?P<line>\d+), column (?P<column>\d+)")
_NEXT_WORD = re.compile(r"\s*\S{0,30}")  # with the space before it; it matches at the start of any text
_AROUND_AN_ERROR = 200  # characters that are shown on each side


class _FaultyLine(NamedTuple):
    """The line of a query that has an error, cut at its place."""

    line: int
    column: int
    before: str
    at: str  # the word that is marked
    after: str


def _boxes(text: str) -> dict[str, str]:
    """Returns the parameters of a query that get an input box, with the values that its text gives them."""
    return dict(itertools.islice(parameters(text).items(), _MOST_BOXES))


def _changed_parameters(text: str) -> dict[str, str]:
    """Returns the values of the boxes that the visitor has changed.

    The other boxes do not count, so that they do not undo an edit to the query's own text.
    """
    changed = {}
    for name in _boxes(text):
        typed = request.values.get(f"param-{name}")
        if typed is not None and typed != request.values.get(f"was-{name}"):
            changed[name] = typed
    return changed


def _language_of_names() -> str | None:
    """Returns the language in which an answer names records.

    It is None where the visitor has asked for no language, and so sees each record's own heading.
    """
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


def _ask(text: str, form: str) -> Any:
    """Runs a query, and returns its answer in this form: an AnswerForAPage for PAGE, and else the bytes of a file."""
    # A value with a backslash has an escape in it, and so is not the text as it was typed.
    values = [(name, value) for name, value in _boxes(text).items() if "\\" not in value]
    task = QueryTask(
        generation=g.store.generation,
        query=text,
        values=tuple(values),
        table_type=form,
        graph_type=form,
        language=_language_of_names(),
    )
    return g.site.pool.run(task).content


def _faulty_line(text: str, message: str) -> _FaultyLine | None:
    """Returns the line of a query that an error message points to, or None if it points to none."""
    place = _ERROR_PLACE.match(message)
    if not place:
        return None
    line_number = int(place["line"])
    column = int(place["column"])
    lines = text.split("\n")
    if line_number > len(lines):
        return None
    line = lines[line_number - 1]
    before = line[: column - 1]
    rest = line[column - 1 :]
    word = _NEXT_WORD.findall(rest)[0]
    after = rest[len(word) :]
    marked = word or " "  # at the end of the line, a space takes the mark
    return _FaultyLine(line_number, column, before[-_AROUND_AN_ERROR:], marked, after[:_AROUND_AN_ERROR])


@cache
def _labelled_terms() -> dict[str, list[tuple[str, Label]]]:
    """Returns the terms that a query may use, each with its label, by the groups in which the page lists them."""
    link_names = {relation.property for relation in RELATIONS.values()}
    classes, links, properties = [], [], []
    for name, label in terms().items():
        labelled = (f"cm:{name}", label)
        if name in link_names:
            links.append(labelled)
        elif name[0].isupper():
            classes.append(labelled)
        else:
            properties.append(labelled)
    variants = [(f"cm:{name}", terms()[RELATIONS[code].property]) for code, name in VARIANT_PROPERTIES.items()]
    fields = [(f"cm:f{tag}", Label(field.en, field.sl)) for tag, field in FIELDS.items()]
    prefixes = [f"{prefix}:" for prefix in QUERY_PREFIXES]
    others = [(name, Label("")) for name in _BORROWED.split() + prefixes]
    return {
        "classes": classes,
        "links": links,
        "properties": properties,
        "variants": variants,
        "fields": fields,
        "others": others,
    }


def _terms_in_the_language() -> dict[str, list[tuple[str, str]]]:
    groups = {}
    for group, labelled in _labelled_terms().items():
        groups[group] = [(name, language().label(label)) for name, label in labelled]
    return groups


def _query_text(chosen: cookbook.Recipe | None) -> str:
    """Returns the query that the visitor has sent, or else the one chosen from the cookbook, or else a first one."""
    text = request.values.get("query")
    if not text:
        text = chosen.text if chosen else _FIRST_QUERY
    return text.replace("\r\n", "\n")


def _download(text: str) -> Response:
    form = "xlsx" if request.values["download"] == "xlsx" else "csv"
    headers = {"Content-Disposition": f'attachment; filename="results.{form}"'}
    return Response(_ask(text, form), mimetype=DOWNLOADS[form], headers=headers)


def _shown_answer(text: str) -> dict[str, Any]:
    """Runs a query, and returns the template's values for its answer."""
    answer, hints = _ask(text, PAGE)
    shown = sections(answer, text, language(), lambda record: address(*record))
    return {"sections": shown, "hints": hints}


@pages.route("/query", methods=["GET", "POST"])
def query() -> Response | tuple[str, int]:
    """Shows the editor, and the answer or the error if a query was sent or chosen. With ?download, gives a file."""
    recipes = cookbook.recipes()
    chosen = recipes.get(request.values.get("name", ""))
    text = _query_text(chosen)
    outcome: dict[str, Any] = {}
    status = 200
    try:
        text = bound(text, _changed_parameters(text))
        if "download" in request.values:
            return _download(text)
        if "query" in request.values or chosen:
            outcome = _shown_answer(text)
    except HttpFailure as failure:
        outcome = {"problem": failure.message, "error": _faulty_line(text, failure.message)}
        status = failure.status
    except ComarcaError as error:
        outcome = {"problem": str(error)}
        status = 400
    page = render_template(
        "query.html",
        recipes=recipes,
        chosen=chosen,
        query=text,
        parameters=_boxes(text),
        terms=_terms_in_the_language(),
        parameter_names=_parameter_names(),
        usual_properties=tables.toml("usual-properties"),
        **outcome,
    )
    return page, status
