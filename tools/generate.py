"""Rewrites the generated files: `make generate`. A test fails when one of them is out of date."""

from collections.abc import Callable
from pathlib import Path

from . import iso_tables, messages, public_names, query_reference, reference, table_shapes, vocabulary

ROOT = Path(__file__).parent.parent
BY_HAND = ("rules", "consistency", "text")  # the files of shapes/src


def _shapes() -> str:
    """Returns all the shapes: those made from the tables, and then those written by hand."""
    by_hand = [(ROOT / "shapes" / "src" / f"{name}.ttl").read_text(encoding="utf-8") for name in BY_HAND]
    return table_shapes.shapes("\n".join(by_hand))


# The function that gives each file's text. They run in this order, since each may read the files before it.
GENERATED: dict[str, Callable[[], str]] = {
    "comarca_graph/format/data/languages.tsv": iso_tables.languages,
    "comarca_graph/format/data/countries.tsv": iso_tables.countries,
    "vocab/comarca.ttl": vocabulary.ontology,
    "vocab/codes.ttl": vocabulary.code_lists,
    "shapes/comarc-a.ttl": _shapes,
    "comarca_graph/validation/table-messages.json": table_shapes.messages,
    "docs/rules.md": reference.rules,
    "docs/checks.md": reference.checks,
    "docs/terms.md": query_reference.terms,
    "docs/indexes.md": query_reference.indexes,
    "docs/commands.md": reference.commands,
    "comarca_graph/display/locale/messages.pot": messages.template,
    public_names.LIST: public_names.grown_list,
}

if __name__ == "__main__":
    for name, make in GENERATED.items():
        (ROOT / name).write_text(make(), encoding="utf-8", newline="\n")
