"""What speaks for an MSC code on a text: the class's labels, and the codes of documents that read alike."""

from collections import defaultdict
from collections.abc import Mapping

from pyoxigraph import NamedNode

from mathkg.model.msc.classes import parse_code
from mathkg.search.index import Hit
from mathkg.search.kinds import CLASSES, DOCUMENTS
from mathkg.search.more_like_this import best_matches, distinctive_terms, number_of, with_plurals, word_counts
from mathkg.search.similar import MOST_TERMS, TEXT_FIELDS
from mathkg.search.text_index import index_of
from mathkg.store.snapshot import Snapshot

NEIGHBOURS, LABELS = 30, 200
SHARPNESS = 3
"""The power of a match's share of the best score. The higher, the less a weak match counts."""
LABEL_SHARE = 0.15
SECTION_SHARE = 0.5
"""How much of a label's score depends on the neighbours being in its section, which tells homonyms apart."""


def code_scores(snapshot: Snapshot, text: str, without: int | None = None) -> dict[str, float]:
    """Between 0 and 1. The document ``without`` has no vote."""
    words = word_counts([text])
    labels, neighbours = _by_labels(snapshot, words), _neighbours(snapshot, words, without)
    votes, sections = _votes(snapshot, neighbours)
    if not votes:
        return labels
    scores = {code: (1 - LABEL_SHARE) * vote for code, vote in votes.items()}
    for code, score in labels.items():
        support = 1 - SECTION_SHARE + SECTION_SHARE * sections.get(code[:2], 0)
        scores[code] = scores.get(code, 0) + LABEL_SHARE * score * support
    return scores


def codes_of(snapshot: Snapshot, hits: list[Hit]) -> dict[str, set[str]]:
    """By the document's IRI."""
    codes = defaultdict(set)
    for document, written in snapshot.select("msc/codes-of-documents", document=[NamedNode(hit.iri) for hit in hits]):
        if code := parse_code(written.value):
            codes[document.value].add(code)
    return codes


def _by_labels(snapshot: Snapshot, words: Mapping[str, float]) -> dict[str, float]:
    """Every version is searched, because a translation may exist for only one."""
    index = index_of(snapshot, CLASSES)
    hits = best_matches(index, distinctive_terms(index, words, CLASSES.usual, MOST_TERMS, own=0), LABELS)
    return {hit.iri.rpartition("/")[2]: _weight(hit, hits[0]) for hit in reversed(hits)}


def _neighbours(snapshot: Snapshot, words: Mapping[str, float], without: int | None) -> list[Hit]:
    index = index_of(snapshot, DOCUMENTS)
    weights = with_plurals(distinctive_terms(index, words, TEXT_FIELDS, MOST_TERMS, own=0), "title")
    # Twice as many as vote, since some have no codes.
    return [hit for hit in best_matches(index, weights, 2 * NEIGHBOURS) if number_of(hit) != without]


def _votes(snapshot: Snapshot, hits: list[Hit]) -> tuple[dict[str, float], dict[str, float]]:
    """The share of the neighbours' weight that each code has, and that each section has."""
    codes = codes_of(snapshot, hits)
    voters = [hit for hit in hits if hit.iri in codes][:NEIGHBOURS]
    total = sum(_weight(hit, voters[0]) for hit in voters)
    votes, sections = defaultdict[str, float](float), defaultdict[str, float](float)
    for hit in voters:
        share = _weight(hit, voters[0]) / total
        for code in codes[hit.iri]:
            votes[code] += share
        for section in {code[:2] for code in codes[hit.iri]}:
            sections[section] += share
    return votes, sections


def _weight(hit: Hit, best: Hit) -> float:
    return float((hit.score / best.score) ** SHARPNESS)
