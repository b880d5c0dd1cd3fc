"""Which checks a run is to make, as --only and --ignore choose them."""

from collections.abc import Collection
from difflib import get_close_matches

from ..auditing.of_titles import CATALOGUE_CHECKS
from ..auditing.run import CHECKS
from ..errors import ComarcaError
from ..findings import NO_ID, READING_CHECKS
from ..validation import shapes
from ..validation.validator import Validator

_ALWAYS_REPORTED = frozenset(READING_CHECKS) - {NO_ID}  # they tell of what could not be read


def wanted_checks(
    validator: Validator | None,
    *,
    audit: bool,
    has_a_catalogue: bool = False,
    only: Collection[str],
    ignore: Collection[str],
) -> set[str]:
    """Returns the IDs of the checks to run. What could not be read is always reported."""
    available = {NO_ID}
    if audit:
        available.update(CHECKS)
    if validator:
        available.update(validator.checks)
    if has_a_catalogue:
        available.update(CATALOGUE_CHECKS)
    for name in only:
        lacks_its_titles = name in CATALOGUE_CHECKS and not has_a_catalogue
        if audit and lacks_its_titles:
            raise ComarcaError(f"{name} needs the titles; give them with --catalogue")
        require_among(available | _ALWAYS_REPORTED, name)
    for name in ignore:
        if name in _ALWAYS_REPORTED:
            raise ComarcaError(f"{name} cannot be ignored: a partial read is never shown as a whole one")
        require_among(available | ignorable_checks(), name)
    chosen = available.intersection(only) if only else available
    return chosen.difference(ignore) | _ALWAYS_REPORTED


def ignorable_checks() -> set[str]:
    """Returns the IDs that --ignore takes: those of any command, so that one list can serve them all."""
    return {*CHECKS, *CATALOGUE_CHECKS, *shapes.load().checks, NO_ID}


def require_among(checks: set[str], name: str) -> None:
    """Raises an error, with the nearest ID as a hint, unless `name` is one of these checks."""
    if name in checks:
        return
    nearest = get_close_matches(name, sorted(checks), n=1)
    hint = f"; did you mean {nearest[0]}?" if nearest else ""
    raise ComarcaError(f'"{name}" is no check of this command{hint}')
