"""The queries to time, and the forms in which each engine gets them."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from benchmarks.comparison.answers import Answer, Cut, graph_of, table_of
from benchmarks.comparison.drawing import QUERIES
from benchmarks.comparison.engines import RESULTS, TURTLE
from benchmarks.comparison.work import MATHKG
from mathkg.query.named.named_query import NamedQuery
from mathkg.query.named.registry import Registry
from mathkg.store.query_file import QueryFile, Value

Arguments = Mapping[str, Value]
Form = Callable[[Arguments], str]

_POOLS = {
    "bibliographic-coupling": "citing-document",
    "class-cross-references": "referring-class",
    "class-labels": "any-class",
    "document-by-identifier": "identifier",
    "labels-in-language": "language",
    "references": "citing-document",
    "search-classes": "label-word",
    "search-documents": "title-word",
    "search-persons": "family-name",
    "who-reviewed-whom": "reviewer",
}
"""For the named queries whose parameter does not take the pool that is named after its type."""


@dataclass(frozen=True)
class Case:
    file: QueryFile
    pools: Mapping[str, str]
    """By parameter."""
    is_shipped: bool = False

    @property
    def accept(self) -> str:
        return TURTLE if self._is_graph else RESULTS

    def answer(self, body: bytes) -> Answer:
        return graph_of(body) if self._is_graph else table_of(body, Cut.of(self.file.text))

    def forms(self, engine: str) -> dict[str, Form]:
        """mathkg gets a named query only as it is shipped. A peer gets every form that might suit it better."""
        if not self.is_shipped:
            return {"same text": partial(inlined, self.file)}
        if engine == MATHKG:
            return {"shipped": self.file.bind}
        forms: dict[str, Form] = {}
        if "mkg:search" not in self.file.text:
            forms["shipped"] = self.file.bind
            if self.pools:
                forms["inlined"] = partial(inlined, self.file)
        if (own := QUERIES / engine / f"{self.file.name}.rq").exists():
            forms["own"] = partial(inlined, QueryFile.read(own))
        return forms

    @property
    def _is_graph(self) -> bool:
        return bool(re.search("^CONSTRUCT", self.file.text, re.M))


def inlined(file: QueryFile, arguments: Arguments) -> str:
    """With constants in place of the variables that VALUES would bind, as people write a query."""
    text = file.without(arguments).text
    return re.sub(r"\?(\w+)", lambda variable: str(arguments.get(variable[1], variable[0])), text)


def cases_of(stage: str) -> list[Case]:
    if stage == "named":
        return [_shipped(name, named_query) for name, named_query in Registry().usable().items()]
    files = map(QueryFile.read, sorted((QUERIES / stage).glob("*.rq")))
    return [Case(file, dict(line.split() for line in file.annotations("param"))) for file in files]


def _shipped(name: str, named_query: NamedQuery) -> Case:
    parameters = named_query.parameters.values()
    pools = {each.name: _POOLS.get(name, each.kind) for each in parameters if each.required}
    return Case(named_query.file.without({each.name for each in parameters if each.optional}), pools, is_shipped=True)
