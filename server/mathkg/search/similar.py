"""The documents that are most like a given one."""

from collections import Counter
from collections.abc import Collection

from mathkg.graph.core import read_records
from mathkg.graph.snapshot import Snapshot
from mathkg.model.errors import NotFoundError
from mathkg.model.record import Record
from mathkg.search.document_fields import document_fields
from mathkg.search.index import KindIndex
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.telling import Weights, best_matches, number_of, telling, word_counts
from mathkg.search.text_index import index_of

TEXT_FIELDS = {"title": 1.0, "keyword": 1.0, "abstract": 1.0}
"""Where words are looked for, and what they weigh there."""
OWN_WORDS = {"title": 3.0, "keyword": 2.0, "abstract": 1.0}
"""How often a word counts, by where the given document has it."""
KEYS = {"msc": 2.0, "cited_id": 1.0}
MOST_TERMS = 50


def similar_items(snapshot: Snapshot, number: int, limit: int = 10) -> list[tuple[int, float]]:
    """Numbers and scores, best first. A score is the share of what the document itself reaches, at most 1."""
    record = read_records(snapshot, [number]).get(number)
    if record is None:
        raise NotFoundError(f"there is no document {number}")
    index = index_of(snapshot, DOCUMENTS)
    hits = best_matches(index, likeness(index, record), limit + 1)
    return [(number_of(hit), hit.score / hits[0].score) for hit in hits if number_of(hit) != number][:limit]


def likeness(index: KindIndex, record: Record, keys: Collection[str] = tuple(KEYS)) -> Weights:
    """The terms that a document like this stored one has."""
    fields = document_fields(record, ())
    words = sum((word_counts(fields[name], weight) for name, weight in OWN_WORDS.items()), Counter[str]())
    weights = telling(index, words, TEXT_FIELDS, MOST_TERMS, own=0)
    for key in keys:
        values = {str(value).lower(): 1 for value in fields[key]}
        weights |= telling(index, values, {key: KEYS[key]}, MOST_TERMS, own=1)
    return weights
