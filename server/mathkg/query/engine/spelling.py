"""A user's query, spelt so that every engine reads it as Oxigraph does.

Parsers differ on escapes, comments and where a word ends, and Virtuoso gives some IRIs a meaning of its own: they call
its SQL procedures. So the query is written anew, a token at a time, with full IRIs and plain strings. The guards then
judge that text, and nothing else is sent.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from pyoxigraph import Literal, NamedNode

from mathkg.model.errors import QueryError
from mathkg.model.rdf.sparql_tokens import Token, tokenize
from mathkg.query.sparql.outline import Outline

_EXTENSION = re.compile(r"(?:bif|sql):|https?://www\.openlinksw\.com/schemas/(?:bif|sql)\b", re.I)
_FULL_IRI = re.compile(r"<https?://[^\\]*>")


@dataclass(frozen=True)
class Spelling:
    text: str
    iris: frozenset[NamedNode]
    """All that it names."""


def respelt(sparql: str, base: str) -> Spelling:
    outline = Outline(sparql, base)
    tokens = list(tokenize(sparql[len(outline.prologue) :]))
    terms = {token.text: token for token in tokens if _is_term(token)}
    meanings = {text: _meaning(outline, token) for text, token in terms.items()}
    words = (str(meanings.get(token.text, token.text)) for token in tokens)
    text = "".join(gap + word for gap, word in zip(_gaps(tokens), words, strict=False))
    iris = frozenset(term for term in meanings.values() if isinstance(term, NamedNode))
    return Spelling(f"BASE {_meaning(outline, Token('iri', '<>', 0))}\n{text}", iris)


def _is_term(token: Token) -> bool:
    return token.kind in ("iri", "string", "name") and not token.text.startswith("_:")


def _meaning(outline: Outline, token: Token) -> NamedNode | Literal:
    is_full = _FULL_IRI.fullmatch(token.text)
    term = NamedNode(token.text[1:-1]) if is_full else outline.term(token.text)
    if term is None:
        raise QueryError(f"{token.text!r:.200} cannot be read as one term: put spaces between terms and operators")
    if isinstance(term, NamedNode) and _EXTENSION.match(term.value):
        raise QueryError(f"{term} is refused: it belongs to an engine's extensions, and only standard SPARQL is served")
    return term


def _gaps(tokens: list[Token]) -> Iterator[str]:
    """A space before each token, except within a literal and in a call, as Oxigraph refuses ``COALESCE (``."""
    yield ""
    for before, token in pairwise(tokens):
        is_signed = token.kind == "number" and before.text in ("+", "-") and before.start + 1 == token.start
        is_tagged = token.kind == "language" or "^^" in (before.text, token.text)
        yield "" if is_signed or is_tagged or (before.kind == "word" and token.text == "(") else " "
