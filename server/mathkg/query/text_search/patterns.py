"""Finding the triple patterns whose predicate is ``mkg:search``."""

from collections.abc import Iterator
from itertools import chain, takewhile
from typing import NamedTuple

from mathkg.model.errors import QueryError
from mathkg.model.rdf.vocabulary import term
from mathkg.query.sparql.outline import Outline, Statement, SyntaxNode, clauses, runs, split
from mathkg.query.sparql.syntax import position

SEARCH = term("mkg:search")


class Searching(NamedTuple):
    """A statement taken apart. Each part is a predicate with its objects."""

    statement: Statement
    searches: list[list[SyntaxNode]]
    others: list[list[SyntaxNode]]


def misuse(outline: Outline, item: SyntaxNode, cause: str) -> QueryError:
    return QueryError(f"mkg:search is misused at {position(outline.text, item.start)}: {cause}")


class SearchFinder:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        names = {item.text: item for run in runs(outline.items) for item in run if _may_be_search(item)}
        self._spellings = {text for text, item in names.items() if outline.constant([item]) == SEARCH}

    def find(self) -> Iterator[Searching]:
        if self._spellings:
            self._refuse_in_template()
            yield from self._within(self._outline.items)

    def _refuse_in_template(self) -> None:
        heads = [item for item in self._outline.items if item.keyword != "WHERE"]
        keywords = [item.keyword for item in heads]
        if "CONSTRUCT" in keywords:
            template = [item for item in heads if item.text == "{"][:1]
            for found in self._within(template):
                raise misuse(self._outline, found.searches[0][0], "it cannot stand in the template of CONSTRUCT")

    def _within(self, items: list[SyntaxNode]) -> Iterator[Searching]:
        """``items`` are no triples, but may hold groups. What is sent to a SERVICE is for that to answer."""
        opaque = False
        for item in items:
            opaque = opaque or item.keyword in ("VALUES", "SERVICE")
            if item.text != "{":
                yield from self._within(item.inside)
            elif opaque:
                opaque = False
            else:
                yield from self._in_group(item)

    def _in_group(self, group: SyntaxNode) -> Iterator[Searching]:
        for clause in clauses(group.inside):
            if not isinstance(clause, Statement):
                yield from self._within(clause)
                continue
            parts = split(clause.items[1:], ";")
            searches = [part for part in parts if part[0].text in self._spellings]
            others = [part for part in parts if part[0].text not in self._spellings]
            self._refuse_strays(clause.items, others)
            if searches:
                yield Searching(clause, searches, others)

    def _refuse_strays(self, items: list[SyntaxNode], others: list[list[SyntaxNode]]) -> None:
        """There it would match nothing, and nobody would know why. As a subject or an object it is just an IRI."""
        anonymous = (item for run in runs(items) for item in run if item.text == "[")
        for part in others + [part for item in anonymous for part in split(item.inside, ";")]:
            path = list(takewhile(lambda item: item.text != ",", part))[:-1]
            for item in chain.from_iterable(runs(path)):
                if item.text in self._spellings:
                    raise misuse(self._outline, item, "it cannot stand in a property path or in [ ]")


def _may_be_search(item: SyntaxNode) -> bool:
    """A prefix may stand for any start of the IRI."""
    local = item.text.partition(":")[2].replace("\\", "")
    return item.text.endswith("search>") if item.kind == "iri" else item.kind == "name" and SEARCH.value.endswith(local)
