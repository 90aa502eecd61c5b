"""The items that Wikidata or MaRDI has for a record's people and journals. Only identifiers match, never labels."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_set, parse_identifier
from mathkg.model.people import Contributor
from mathkg.model.record import Record
from mathkg.model.venues import Series
from mathkg.remote.lookup.wikibase import Wikibase

_Keys = set[Identifier]


def linked(graph: Wikibase, record: Record) -> Record | None:
    """None if the graph has nothing to add."""
    people, journals = list(map(_person_keys, record.contributors)), list(map(_journal_keys, record.series))
    holders = _holders(graph, (keys for keys in (*people, *journals) if _lacks(graph, keys)))

    def item(keys: _Keys) -> Identifier | None:
        """Where the keys lead to several items, none is safe."""
        found = {each for key in keys for each in holders[key]}
        return found.pop() if len(found) == 1 and _lacks(graph, keys) else None

    result = replace(
        record,
        contributors=tuple(map(_person_with, record.contributors, map(item, people))),
        series=tuple(map(_journal_with, record.series, map(item, journals))),
    )
    return result if result != record else None


def _lacks(graph: Wikibase, keys: _Keys) -> bool:
    return all(key.type != graph.name for key in keys)


def _holders(graph: Wikibase, groups: Iterable[_Keys]) -> dict[Identifier, _Keys]:
    keys, holders = {key for group in groups for key in group}, defaultdict(set)
    for name in ("orcid", "code", "issn", "wikidata"):
        for value, item in graph.holders(name, (key.value for key in keys if key.type == name)):
            holders[Identifier(name, value)].add(item)
    return holders


def _person_keys(person: Contributor) -> _Keys:
    code = Identifier("code", person.codes[0]) if len(person.codes) == 1 else None  # Several are only candidates.
    orcid = Identifier("orcid", person.orcid) if person.orcid else None
    return set(identifier_set([code, orcid, *map(identifier_in_url, person.uris)]))


def _journal_keys(series: Series) -> _Keys:
    return set(identifier_set([*series.identifiers, *(parse_identifier("issn", each.number) for each in series.issns)]))


def _person_with(person: Contributor, item: Identifier | None) -> Contributor:
    return replace(person, uris=(*person.uris, item.iri)) if item and item.iri else person


def _journal_with(series: Series, item: Identifier | None) -> Series:
    return replace(series, identifiers=identifier_set([*series.identifiers, item]))
