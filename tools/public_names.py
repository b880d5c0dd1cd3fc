"""Collects the names that users' programs rest on.

`make generate` adds new ones to their list, and never takes one away.
"""

import inspect
import json
import re
import tempfile
from collections.abc import Iterator
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any
from unittest.mock import Mock

import click
import pyoxigraph as ox

import comarca_graph
from comarca_graph import Finding, Report, bundled, cli
from comarca_graph.auditing.of_titles import CATALOGUE_CHECKS
from comarca_graph.auditing.run import CHECKS
from comarca_graph.changes.comparing import Difference, Differences, Remark
from comarca_graph.findings import READING_CHECKS
from comarca_graph.graph.terms import CM
from comarca_graph.jobs.convert import Converted
from comarca_graph.jobs.fix import Change, Repairs
from comarca_graph.jobs.load import Loaded
from comarca_graph.jobs.publish import Published
from comarca_graph.jobs.search import Hits
from comarca_graph.jobs.show import Display
from comarca_graph.reports.results import QueryResult
from comarca_graph.sparql import cookbook
from comarca_graph.store.database_file import Hit
from comarca_graph.thesaurus.scheme import OMISSIONS
from comarca_graph.validation import shapes
from comarca_graph.web.server import create_app

ROOT = Path(__file__).parent.parent
LIST = "tests/public-names.txt"
# The classes that the API returns. Their attributes are public.
_RESULTS = (
    Finding,
    Report,
    Converted,
    Loaded,
    Published,
    Hits,
    Hit,
    Display,
    Repairs,
    Change,
    QueryResult,
    Differences,
    Difference,
    Remark,
)
_HEADER = "# The public names. The list only grows: `make generate` adds to it, and a test fails if a name is gone.\n"
_ROUTE_VARIABLE = re.compile(r"<[^<>]*?(\w+)>")  # such as <path:record_id>, with its name as the group
_KEYED_BY_DATA = (".checks", ".links", ".by_type")  # JSON objects whose keys are check IDs and terms


def _commands() -> Iterator[str]:
    for name, command in cli.comarca.commands.items():
        yield f"command {name}"
        for parameter in command.params:
            if isinstance(parameter, click.Option):
                yield from _option_names(name, parameter)


def _option_names(command: str, option: click.Option) -> Iterator[str]:
    for flag in option.opts:
        yield f"option {command} {flag}"
    if isinstance(option.type, click.Choice):
        for choice in option.type.choices:
            yield f"choice {command} {option.opts[-1]} {choice}"


def _python() -> Iterator[str]:
    for name in comarca_graph.__all__:
        value = getattr(comarca_graph, name)
        yield f"python {name}"
        if inspect.isfunction(value) or is_dataclass(value):
            yield from _parameters(name, value)
    for result in _RESULTS:
        members = {*vars(result), *inspect.get_annotations(result)}
        for member in members:
            if not member.startswith("_"):
                yield f"attribute {result.__name__}.{member}"


def _parameters(name: str, function: Any) -> Iterator[str]:
    """Yields the names of a function's public parameters, and the places of those that may be given by place."""
    for place, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        if not parameter.name.startswith("_"):
            yield f"parameter {name} {parameter.name}"
            if parameter.kind is not parameter.KEYWORD_ONLY:
                yield f"position {name} {place} {parameter.name}"


def _checks() -> Iterator[str]:
    for check in [*CHECKS, *CATALOGUE_CHECKS, *READING_CHECKS, *OMISSIONS, *shapes.load().checks, shapes.LOCAL_CHECK]:
        yield f"check {check}"


def _terms() -> Iterator[str]:
    for quad in ox.parse(path=bundled.ONTOLOGY):
        if isinstance(quad.subject, ox.NamedNode) and quad.subject.value.startswith(CM):
            yield f"term cm:{quad.subject.value.removeprefix(CM)}"


def _cookbook() -> Iterator[str]:
    for name, recipe in cookbook.recipes().items():
        yield f"query {name}"
        yield from (f"query {name} {parameter}" for parameter in recipe.parameters)


def _routes() -> Iterator[str]:
    for rule in create_app(Mock(), loopback=True).url_map.iter_rules():
        serves_only_the_pages = rule.endpoint.endswith("static") or rule.endpoint == "pages.suggest"
        if serves_only_the_pages:
            continue
        address = _ROUTE_VARIABLE.sub(r"{\1}", rule.rule)
        methods = rule.methods or set()
        for method in methods & {"GET", "POST"}:
            yield f"route {method} {address}"


def _keys(path: str, value: Any) -> Iterator[str]:
    """Yields the path of every key in a JSON value, such as "json report.findings[].check"."""
    if isinstance(value, list):
        for item in value:
            yield from _keys(f"{path}[]", item)
    elif isinstance(value, dict) and not path.endswith(_KEYED_BY_DATA):
        for key, item in value.items():
            yield f"json {path}.{key}"
            yield from _keys(f"{path}.{key}", item)


def _json() -> Iterator[str]:
    """Yields the keys of the JSON that the commands write, by running them on the examples."""
    faults = str(ROOT / "examples" / "faults.xml")
    with tempfile.TemporaryDirectory() as folder:

        def written(name: str, *arguments: str) -> Any:
            path = Path(folder) / name
            cli.run([*arguments, "-o", str(path)])
            return json.loads(path.read_bytes())

        yield from _keys("report", written("all.json", "check", faults))
        yield from _keys("report", written("new.json", "check", faults, "--baseline", f"{folder}/all.json"))
        titles = ["--catalogue", str(ROOT / "examples" / "titles.txt")]
        yield from _keys("report", written("titles.json", "audit", str(ROOT / "examples" / "sgc.xml"), *titles))
        hits = written("hits.json", "search", "pust", faults)
        for name in hits["head"]["vars"]:
            yield f"column search {name}"


def current() -> set[str]:
    """Returns the public names that the code has now."""
    return {*_commands(), *_python(), *_checks(), *_terms(), *_cookbook(), *_routes(), *_json()}


def listed() -> set[str]:
    """Returns the public names that the list has."""
    lines = (ROOT / LIST).read_text(encoding="utf-8").splitlines()
    return {line for line in lines if not line.startswith("#")}


def grown_list() -> str:
    """Returns the text of the list, with any new names added."""
    return _HEADER + "".join(f"{name}\n" for name in sorted(listed() | current()))
