"""The documents that are most like a given one."""

from collections import Counter
from collections.abc import Collection

from mathkg.graph.core import read_records
from mathkg.model.errors import NotFoundError
from mathkg.model.record import Record
from mathkg.search.document_fields import document_fields
from mathkg.search.index import Hit, KindIndex
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.more_like_this import Weights, best_matches, distinctive_terms, number_of, with_plurals, word_counts
from mathkg.search.text_index import index_of
from mathkg.store.snapshot import Snapshot

TEXT_FIELDS = {"title": 3.0, "keyword": 1.0, "abstract": 0.7}
"""Where words are looked for, and what they weigh there."""
OWN_WORDS = {"title": 3.0, "keyword": 2.0, "abstract": 1.0}
"""How often a word counts, by where the given document has it."""
KEYS = {"msc": 3.0, "cited_id": 3.0}
MOST_TERMS = 40
FEEDBACK_DOCUMENTS, FEEDBACK_TERMS, FEEDBACK_WEIGHT = 5, 15, 0.7


def similar_items(
    snapshot: Snapshot, number: int, limit: int = 10, *, keys: Collection[str] = tuple(KEYS)
) -> list[tuple[int, float]]:
    """Numbers and scores, best first. A score is a share of the best match's, which is mostly the document itself."""
    record = read_records(snapshot, [number]).get(number)
    if record is None:
        raise NotFoundError(f"there is no document {number}")
    index = index_of(snapshot, DOCUMENTS)
    weights = _own_terms(index, record, keys)
    nearest = _others(best_matches(index, weights, FEEDBACK_DOCUMENTS + 1), number)
    # A title has few words, so the titles of its nearest neighbours lend it more.
    lent = word_counts(each.title for each in read_records(snapshot, map(number_of, nearest)).values())
    for term, weight in distinctive_terms(index, lent, {"title": FEEDBACK_WEIGHT}, FEEDBACK_TERMS, own=1).items():
        weights[term] = weights.get(term, 0) + weight
    hits = best_matches(index, weights, limit + 1)
    return [(number_of(hit), hit.score / hits[0].score) for hit in _others(hits, number)][:limit]


def _own_terms(index: KindIndex, record: Record, keys: Collection[str]) -> Weights:
    fields = document_fields(record, ())
    words = sum((word_counts(fields[name], weight) for name, weight in OWN_WORDS.items()), Counter[str]())
    weights = with_plurals(distinctive_terms(index, words, TEXT_FIELDS, MOST_TERMS, own=0), "title")
    for key in keys:
        values = {str(value).lower(): 1 for value in fields[key]}
        weights |= distinctive_terms(index, values, {key: KEYS[key]}, MOST_TERMS, own=1)
    return weights


def _others(hits: list[Hit], number: int) -> list[Hit]:
    return [hit for hit in hits if number_of(hit) != number]
