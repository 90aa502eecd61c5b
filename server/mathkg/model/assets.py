"""Where the shipped ontology, rules, queries and data are: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parents[1]

ONTOLOGY = _ROOT / "ontology"
RULES = _ROOT / "rules"
QUERIES = _ROOT / "queries"
DATA = _ROOT / "data"
