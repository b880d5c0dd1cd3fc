"""`diff`: what has changed from one export, or store, to another."""

from ..changes.comparing import Differences, compared
from ..display.language import Language
from ..errors import ComarcaError, notices
from ..files.supplies import STANDARD_INPUT
from ..output import Target, chosen_format, opened
from ..reports.differences import FORMATS, write_differences
from ..workers import rare_collections
from .source import Source


@rare_collections()
def run(old: Source, new: Source, *, output: Target | None, format: str | None, lang: str | None) -> Differences:
    """Compares two sources, and writes the list of changes if there is an `output`."""
    language = Language.asked_for(lang)
    form = chosen_format(format, output, FORMATS) or "text"
    if STANDARD_INPUT in old.items and STANDARD_INPUT in new.items:
        raise ComarcaError("only one of OLD and NEW can be standard input")
    with old.reading(other_files=[output]) as before, new.reading(other_files=[output]) as after:
        differences = compared(before, after)
    on_one_side_only = before.counts.keys() ^ after.counts.keys()
    for database in sorted(on_one_side_only):
        side = "old" if database in before.counts else "new"
        notices.warning(f"only the {side} records have {database.upper()}; to compare one database, give --database")
    if output:
        with opened(output, form) as stream:
            write_differences(differences, form, stream, language)
    return differences._worded(language)
