"""Running a grammar on a user's text: within limits, and with errors that point to the place."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from mathkg.model.errors import QueryError
from mathkg.model.settings import setting_names
from mathkg.search.languages.settings import DEFAULT_LIMITS, SearchLimits

Syntax = Tree[Token] | Token

_SHOWN = 40
"""Characters on each side of the place."""


class QuerySyntaxError(QueryError):
    """Its text is the cause with the column, then the query, then a caret under the place."""

    def __init__(self, text: str, offset: int, cause: str) -> None:
        super().__init__(text, offset, cause)
        self.text, self.column, self.cause = text, offset + 1, cause

    def __str__(self) -> str:
        offset = self.column - 1
        before = ("..." if offset > _SHOWN else "") + self.text[max(0, offset - _SHOWN) : offset]
        after = self.text[offset : offset + _SHOWN] + ("..." if len(self.text) > offset + _SHOWN else "")
        line = "".join(sign if sign.isprintable() else " " for sign in before + after)
        return f"column {self.column}: {self.cause}\n{line}\n{' ' * len(before)}^"


class Grammar:
    """A lark grammar for LALR, which is built when first used."""

    def __init__(self, source: str) -> None:
        self.source = source

    @cached_property
    def _parser(self) -> Lark:
        return Lark(self.source, parser="lalr", propagate_positions=True)

    def parse(self, text: str, limits: SearchLimits = DEFAULT_LIMITS) -> Tree[Token]:
        """The tree is shallow enough to walk by recursion."""
        _check_text(text, limits.max_search_length)
        try:
            tree = self._parser.parse(text)
        except UnexpectedCharacters as error:
            cause = "this quotation mark is not closed" if error.char == '"' else f"unexpected {error.char!r}"
            raise QuerySyntaxError(text, error.pos_in_stream or 0, cause) from None
        except UnexpectedToken as error:
            raise _unexpected(text, error) from None
        _check_depth(text, tree, limits.max_search_depth)
        return tree


@contextmanager
def pointing_at(text: str, part: Syntax) -> Iterator[None]:
    """Give a place to the QueryError of code that knows only a value."""
    try:
        yield
    except QuerySyntaxError:
        raise
    except QueryError as error:
        raise QuerySyntaxError(text, _offset(part), str(error)) from None


def _offset(part: Syntax) -> int:
    return getattr(part if isinstance(part, Token) else part.meta, "start_pos", None) or 0


def _unexpected(text: str, error: UnexpectedToken) -> QuerySyntaxError:
    if error.token.type != "$END":
        return QuerySyntaxError(text, _offset(error.token), f"unexpected {error.token[:_SHOWN]!r}")
    if not text.strip():
        return QuerySyntaxError(text, 0, "the query is empty")
    is_unclosed = "RPAR" in error.accepts
    return QuerySyntaxError(text, len(text), "a closing ) is missing" if is_unclosed else "the query ends too early")


def _check_text(text: str, most: int) -> None:
    if len(text) > most:
        cause = f"a query has at most {most:,} characters; raise {setting_names('max_search_length')}"
        raise QuerySyntaxError(text, most, cause)
    if broken := re.search("[\ud800-\udfff]", text):
        raise QuerySyntaxError(text, broken.start(), "this is not a Unicode character")


def _check_depth(text: str, tree: Syntax, most: int) -> None:
    level = [tree] if isinstance(tree, Tree) else []
    for _ in range(most):
        level = [child for parent in level for child in parent.children if isinstance(child, Tree)]
        if not level:
            return
    cause = f"a query is nested at most {most} deep; raise {setting_names('max_search_depth')}"
    raise QuerySyntaxError(text, _offset(level[0]) if level else 0, cause)
