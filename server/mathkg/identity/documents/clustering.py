"""Which source records describe the same paper. The answer depends on the records alone, not on their order."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from rapidfuzz import fuzz

from mathkg.identity.documents.aspects import (
    ONE_PER_PAPER,
    comparable_values,
    folded_titles,
    joining_identifiers,
    share_an_author,
    title_agreement,
)
from mathkg.identity.documents.merge import merge
from mathkg.model.identifiers import TYPES, Identifier
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord, corrected_record_id
from mathkg.model.titles import TitleAgreement, is_correction, part_number

Cluster = tuple[SourceRecord, ...]

_SIMILAR_TITLE = 80


@dataclass(frozen=True)
class Conflict:
    """An identifier that records of different documents share."""

    identifier: Identifier
    record_ids: tuple[str, ...]
    reason: str


def cluster(records: Iterable[SourceRecord]) -> tuple[list[Cluster], list[Conflict]]:
    ordered = sorted(records, key=lambda origin: origin.record_id)
    cluster_of: dict[str, Cluster] = {origin.record_id: (origin,) for origin in ordered}
    for origin in ordered:
        if corrected := cluster_of.get(corrected_record_id(origin.record_id) or ""):
            pair = tuple(sorted((origin, *corrected), key=lambda each: each.record_id))
            cluster_of |= {each.record_id: pair for each in pair}
    shared = _shared_identifiers(ordered)
    for record_ids in shared.values():
        for joined in _unambiguous_joins(_distinct(cluster_of[record_id] for record_id in record_ids)):
            cluster_of |= {origin.record_id: joined for origin in joined}
    conflicts = [
        Conflict(identifier, tuple(record_ids), _reason(apart))
        for identifier, record_ids in shared.items()
        if len(apart := _distinct(cluster_of[record_id] for record_id in record_ids)) > 1
    ]
    return _distinct(cluster_of.values()), conflicts


def contradiction(one: Record, other: Record) -> str | None:
    """Why two records that share an identifier cannot be of the same paper."""
    if one.identifier("de") and one.identifier("de") == other.identifier("de"):
        return None
    for type_name in ONE_PER_PAPER:
        ours, theirs = comparable_values(one, type_name), comparable_values(other, type_name)
        if ours and theirs and not ours & theirs:
            return f"they have different values for {TYPES[type_name].label}"
    if title_agreement(one, other) in (TitleAgreement.NONE, TitleAgreement.REWORDED) and (
        share_an_author(one, other) is False
    ):
        return "their titles and authors differ"
    if _titles_differ(one, other) and not _same_place_in_print(one, other):
        return "their titles differ"
    return None


def _shared_identifiers(records: Sequence[SourceRecord]) -> dict[Identifier, list[str]]:
    """The surest kinds first."""
    record_ids = defaultdict(list)
    for origin in records:
        for identifier in joining_identifiers(origin.record):
            record_ids[identifier].append(origin.record_id)
    ranked = sorted(record_ids, key=lambda found: (found.type != "de", found.type not in ONE_PER_PAPER, found))
    return {identifier: record_ids[identifier] for identifier in ranked if len(record_ids[identifier]) > 1}


def _unambiguous_joins(clusters: Sequence[Cluster]) -> Iterator[Cluster]:
    """A record that fits two documents which do not fit each other joins neither."""
    fits = [{index} for index in range(len(clusters))]
    for a, b in combinations(range(len(clusters)), 2):
        if not _contradiction_between(clusters[a], clusters[b]):
            fits[a].add(b)
            fits[b].add(a)
    for index, group in enumerate(fits):
        if index == min(group) and all(fits[member] == group for member in group):
            yield tuple(sorted((origin for member in group for origin in clusters[member]), key=lambda o: o.record_id))


def _contradiction_between(one: Cluster, other: Cluster) -> str | None:
    """A correction may have mended the very thing that kept them apart."""
    found = next(filter(None, (contradiction(a, b) for a, b in product(_witnesses(one), _witnesses(other)))), None)
    if found and any(origin.is_correction for origin in one + other):
        return contradiction(merge(one), merge(other)) and found
    return found


def _witnesses(cluster: Cluster) -> list[Record]:
    """A correction differs from its document's records on purpose, which must not drive them apart."""
    return [origin.record for origin in cluster if not origin.is_correction] or [cluster[0].record]


def _reason(clusters: Sequence[Cluster]) -> str:
    found = (_contradiction_between(one, other) for one, other in combinations(clusters, 2))
    return next(filter(None, found), "a record fits more than one of them")


def _distinct(clusters: Iterable[Cluster]) -> list[Cluster]:
    return list({found[0].record_id: found for found in clusters}.values())


def _titles_differ(one: Record, other: Record) -> bool:
    pairs = list(product(folded_titles(one), folded_titles(other)))
    return bool(pairs) and not any(_similar(a, b) for a, b in pairs)


def _similar(one: str, other: str) -> bool:
    if is_correction(one) != is_correction(other):
        return False
    parts = part_number(one), part_number(other)
    return fuzz.token_set_ratio(one, other) >= _SIMILAR_TITLE and (None in parts or parts[0] == parts[1])


def _same_place_in_print(one: Record, other: Record) -> bool:
    """A title may have been translated, but year and pages stay."""
    pages = [re.findall(r"[0-9]+", record.pages or "") for record in (one, other)]
    return bool(one.year and pages[0]) and one.year == other.year and pages[0] == pages[1]
