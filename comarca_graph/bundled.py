"""Where shapes/, vocab/ and examples/queries/ are: inside the wheel, or beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

SHAPES = _ROOT / "shapes" / "comarc-a.ttl"
ONTOLOGY = _ROOT / "vocab" / "comarca.ttl"
CODE_LISTS = _ROOT / "vocab" / "codes.ttl"
QUERIES = _ROOT / "examples" / "queries"
