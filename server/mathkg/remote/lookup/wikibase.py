"""Wikidata and MaRDI have one shape, and differ in addresses and property numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pyoxigraph import Literal, NamedNode

from mathkg.model.identifiers import Identifier, parse_identifier
from mathkg.remote.client import Client, UnavailableError
from mathkg.remote.lookup.asking import fetch
from mathkg.remote.lookup.settings import PROPERTIES, LookupSettings
from mathkg.store.query_file import Argument, shipped_query

Row = dict[str, str]

_RESULTS = "application/sparql-results+json"
_BATCH = 40
"""Values in one query, which has to fit in a URL."""


@dataclass(frozen=True)
class Wikibase:
    name: str
    """Also the type of its identifiers."""
    client: Client
    url: str
    works_urls: tuple[str, ...]
    namespace: str
    numbers: Mapping[str, str]

    def direct(self, name: str) -> NamedNode:
        return NamedNode(f"{self.namespace}prop/direct/{self.numbers[name]}")

    def name_of(self, predicate: str) -> str | None:
        number = predicate.rpartition("/")[2]
        return next((name for name, known in self.numbers.items() if known == number), None)

    def identifier(self, item: str) -> Identifier | None:
        """None for what is no item, such as the stand-in for an unknown value."""
        start = f"{self.namespace}entity/"
        return parse_identifier(self.name, item.removeprefix(start)) if item.startswith(start) else None

    def select(self, url: str, query: str, **arguments: Argument) -> list[Row]:
        params = {"query": shipped_query(f"lookup/{query}").bind(arguments)}
        if (rows := fetch(self.client, url, _rows, params, _RESULTS)) is None:
            self.client.forget(url, params, {"Accept": _RESULTS})
            raise UnavailableError(f"{url}: there is no SPARQL endpoint")
        return rows

    def describe(self, items: Iterable[str]) -> list[Row]:
        """The labels and identifiers of authors, journals, languages and types."""
        wanted = [self.direct(name) for name in ("orcid", "code", "issn", "wikidata") if name in self.numbers]
        nodes = (NamedNode(f"{self.namespace}entity/{found.value}") for found in map(self.identifier, items) if found)
        batches = _batches(sorted(set(nodes), key=str))
        return [row for batch in batches for row in self.select(self.url, "items", item=batch, wanted=wanted)]

    def holders(self, name: str, values: Iterable[str]) -> list[tuple[str, Identifier]]:
        """Each value with each item that has it as the property ``name``."""
        batches = _batches([Literal(value) for value in sorted(set(values))]) if name in self.numbers else []
        answers = (self.select(self.url, "holders", property=self.direct(name), value=batch) for batch in batches)
        return [(row["value"], item) for rows in answers for row in rows if (item := self.identifier(row["item"]))]


def wikibases(client: Client, settings: LookupSettings) -> tuple[Wikibase, Wikibase]:
    """MaRDI and Wikidata, whose main graph holds the works that are not articles."""
    of_wikidata, of_mardi = ({name: n for name, pair in PROPERTIES.items() if (n := pair[side])} for side in (0, 1))
    of_mardi |= dict(text.split("=") for text in settings.mardi_property)
    works_urls = tuple(dict.fromkeys((settings.wikidata_articles_url, settings.wikidata_url)))
    return (
        Wikibase("mardi", client, settings.mardi_url, (settings.mardi_url,), settings.mardi_namespace, of_mardi),
        Wikibase("wikidata", client, settings.wikidata_url, works_urls, "http://www.wikidata.org/", of_wikidata),
    )


def _rows(answer: Any) -> list[Row]:
    """Every query gives an item and a value in each row."""
    return [
        {name: str.strip(row[name]["value"]) for name in ("item", "value", *row)}
        for row in answer["results"]["bindings"]
    ]


def _batches(values: list[Any]) -> list[list[Any]]:
    return [values[start : start + _BATCH] for start in range(0, len(values), _BATCH)]
