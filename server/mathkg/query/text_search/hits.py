"""Asking the text index. This module brings in tantivy, so it is imported only when a query searches."""

import re

from mathkg.model.errors import LimitError, UsageError
from mathkg.model.settings import setting_names
from mathkg.query.text_search.arguments import Search
from mathkg.search.analysis import tokens
from mathkg.search.index import Hit
from mathkg.search.kinds import KINDS, Kind
from mathkg.search.text_index import index_of
from mathkg.search.tree import NOTHING, And, Node, Words
from mathkg.store.snapshot import Snapshot

_SEARCHABLE = {name: kind for name, kind in KINDS.items() if kind.word_fields}
# A quote after a backslash is TeX's umlaut.
_PIECE = re.compile(r'"(?P<phrase>(?:\\.|[^"\\])*+)"\*?|(?P<words>(?:\\.?|[^"*\\])++)\*?|(?P<unclosed>")', re.DOTALL)


def hits_of(snapshot: Snapshot, search: Search, most: int) -> list[Hit]:
    """The best first."""
    kind, fields = _scope(search.scope)
    wanted = most + 1 if search.limit is None else min(search.limit, most + 1)
    hits = index_of(snapshot, kind).search(_tree(search.words, fields), wanted, count=False).hits
    if len(hits) > most:
        raise LimitError(
            f"a mkg:search without a smaller limit has more than {most} hits, "
            f"the limit of {setting_names('query_search_hits')}"
        )
    return hits


def _scope(scope: str) -> tuple[Kind, tuple[str, ...]]:
    name, dot, field = scope.lower().partition(".")
    if not (kind := _SEARCHABLE.get(name)):
        raise UsageError(f"there is no kind {name!r}; the kinds are {', '.join(_SEARCHABLE)}")
    if dot and field not in kind.word_fields:
        raise UsageError(f"a {name} has no field {field!r}; its fields are {', '.join(sorted(kind.word_fields))}")
    return kind, (field,) if dot else ()


def _tree(text: str, fields: tuple[str, ...]) -> Node:
    parts = []
    for piece in _PIECE.finditer(text):
        if piece["unclosed"]:
            raise UsageError("a phrase lacks its closing quote")
        if tokens(words := piece["phrase"] or piece["words"] or ""):
            prefix = piece[0].removesuffix('"').endswith("*") and not words[-1].isspace()
            parts.append(Words(words, fields, phrase=bool(piece["phrase"]), prefix=prefix))
    return And(tuple(parts)) if parts else NOTHING
