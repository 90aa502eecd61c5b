"""Which source records describe the same paper. The answer depends on the records alone, not on their order."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product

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
from mathkg.identity.documents.same_publication import is_same_publication
from mathkg.identity.partition import Partition
from mathkg.model.identifiers import TYPES, Identifier
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord, corrected_record_id
from mathkg.model.titles import TitleAgreement, is_correction, part_number
from mathkg.model.work_keys import work_keys

Cluster = tuple[SourceRecord, ...]

_SIMILAR_TITLE = 80
MOST_ALIKE = 50
"""More records of one author, title and year are a column or a set of reports, and not one work."""


@dataclass(frozen=True)
class Conflict:
    """An identifier that records of different documents share."""

    identifier: Identifier
    record_ids: tuple[str, ...]
    reason: str


def cluster(records: Iterable[SourceRecord], decided: Partition | None = None) -> tuple[list[Cluster], list[Conflict]]:
    """Identifiers join first, then curators, then evidence. Nothing joins what ``decided`` has separated."""
    ordered = sorted(records, key=lambda origin: origin.record_id)
    if len(ordered) == 1:
        return [(ordered[0],)], []
    clusters = _Clusters(ordered, decided or Partition())
    for origin in ordered:
        clusters.join([origin.record_id, corrected_record_id(origin.record_id) or ""])
    shared = _shared_identifiers(ordered)
    for record_ids in shared.values():
        clusters.join_unambiguous(record_ids, lambda *_: True)
    for origin in ordered:
        clusters.join(clusters.decided.class_of(origin.record_id))
    for record_ids in _like_works(ordered):
        clusters.join_unambiguous(record_ids, _are_one_publication)
    conflicts = [
        Conflict(identifier, tuple(record_ids), clusters.reason(apart))
        for identifier, record_ids in shared.items()
        if len(apart := clusters.of(record_ids)) > 1 and not clusters.are_separated(*apart[:2])
    ]
    return clusters.of(origin.record_id for origin in ordered), conflicts


class _Clusters:
    def __init__(self, records: Iterable[SourceRecord], decided: Partition) -> None:
        self.decided = decided
        self._cluster_of: dict[str, Cluster] = {origin.record_id: (origin,) for origin in records}

    def of(self, record_ids: Iterable[str]) -> list[Cluster]:
        found = filter(None, map(self._cluster_of.get, record_ids))
        return list({each[0].record_id: each for each in found}.values())

    def join(self, record_ids: Iterable[str]) -> None:
        joined = tuple(sorted(chain.from_iterable(self.of(record_ids)), key=lambda origin: origin.record_id))
        self._cluster_of |= {origin.record_id: joined for origin in joined}

    def join_unambiguous(self, record_ids: Iterable[str], belong: Callable[[Cluster, Cluster], bool]) -> None:
        """A record that fits two documents which do not fit each other joins neither."""
        clusters = self.of(record_ids)
        fits = [{index} for index in range(len(clusters))]
        for (a, one), (b, other) in combinations(enumerate(clusters), 2):
            if belong(one, other) and not (self.are_separated(one, other) or _contradiction_between(one, other)):
                fits[a].add(b)
                fits[b].add(a)
        for index, group in enumerate(fits):
            if index == min(group) and all(fits[member] == group for member in group):
                self.join(clusters[member][0].record_id for member in group)

    def are_separated(self, one: Cluster, other: Cluster) -> bool:
        return self.decided.are_apart(*((origin.record_id for origin in each) for each in (one, other)))

    def reason(self, clusters: Sequence[Cluster]) -> str:
        found = (_contradiction_between(one, other) for one, other in combinations(clusters, 2))
        return next(filter(None, found), "a record fits more than one of them")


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


def _like_works(records: Sequence[SourceRecord]) -> list[list[str]]:
    record_ids = defaultdict(list)
    for origin in records:
        for key in work_keys(origin.record):
            record_ids[key].append(origin.record_id)
    # The smallest first, since those are the surest.
    groups = sorted(record_ids.items(), key=lambda pair: (len(pair[1]), pair[0]))
    return [group for _, group in groups if 1 < len(group) <= MOST_ALIKE]


def _are_one_publication(one: Cluster, other: Cluster) -> bool:
    """As they are served, or as any two of their records are."""
    ours, theirs = ([*_witnesses(each), *([merge(each)] if len(each) > 1 else [])] for each in (one, other))
    return any(is_same_publication(a, b) for a, b in product(ours, theirs))


def _contradiction_between(one: Cluster, other: Cluster) -> str | None:
    """A correction may have mended the very thing that kept them apart."""
    found = next(filter(None, (contradiction(a, b) for a, b in product(_witnesses(one), _witnesses(other)))), None)
    if found and any(origin.is_correction for origin in one + other):
        return contradiction(merge(one), merge(other)) and found
    return found


def _witnesses(cluster: Cluster) -> list[Record]:
    """A correction differs from its document's records on purpose, which must not drive them apart."""
    return [origin.record for origin in cluster if not origin.is_correction] or [cluster[0].record]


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
