"""Names of people and organisations, as they are written in any format. As in BibTeX, braces hold words together."""

from mathkg.model.names.lists import SHORTENED, NameList, doubtful_names, has_et_al, read_names, split_names
from mathkg.model.names.person import name_parts, named, parse_name

__all__ = [
    "SHORTENED",
    "NameList",
    "doubtful_names",
    "has_et_al",
    "name_parts",
    "named",
    "parse_name",
    "read_names",
    "split_names",
]
