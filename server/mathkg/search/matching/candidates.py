"""Generators of candidates. Each is cheap, and may be wrong."""

from collections.abc import Callable, Iterable

from mathkg.graph.documents import documents_with
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.words import FILLERS
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Node, Words
from mathkg.store.snapshot import Snapshot

_MOST_WORDS = 60


def by_identifier(snapshot: Snapshot, citation: Citation) -> Iterable[int]:
    return (number for identifier in citation.ids for number in documents_with(snapshot, identifier))


def by_text(snapshot: Snapshot, citation: Citation) -> Iterable[int]:
    return _best(snapshot, Words(_content_words(citation), ("title", "author", "venue"), every=False), 7)


def by_numbers(snapshot: Snapshot, citation: Citation) -> Iterable[int]:
    """For styles without a title, whose journal words would otherwise be found in titles."""
    numbers = " ".join(word for word in citation.words[:_MOST_WORDS] if word.isdigit())
    names = Words(_content_words(citation), ("author",), every=False)
    return _best(snapshot, And((names, Words(numbers, ("venue",), every=False))), 4)


GENERATORS: tuple[Callable[[Snapshot, Citation], Iterable[int]], ...] = (by_identifier, by_text, by_numbers)


def _content_words(citation: Citation) -> str:
    words = (word for word in dict.fromkeys(citation.words) if len(word) > 1 and word not in FILLERS)
    return " ".join(list(words)[:_MOST_WORDS])


def _best(snapshot: Snapshot, query: Node, limit: int) -> list[int]:
    return index_of(snapshot, DOCUMENTS).search(query, limit, count=False).numbers
