"""The stored records that an incoming one might be: those under its key, and those that read like it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from pyoxigraph import Literal
from rapidfuzz import fuzz

from mathkg.graph import ledger
from mathkg.graph.documents import documents_with, read_document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.aspects import folded_titles, joining_identifiers
from mathkg.model.folding import fold
from mathkg.model.oai import set_of_source
from mathkg.model.rdf.vocabulary import term
from mathkg.model.record import Record
from mathkg.model.source_record import Provenance, first_digest, key_of, record_digest, source_of
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Key, Or, Words
from mathkg.store.snapshot import Snapshot

_TITLE = term("dcterms:title")
_CANDIDATES = 10
_WORTH_READING = 70
"""How alike two titles must be, from 0 to 100, for the stored record to be read and compared."""


@dataclass(frozen=True)
class StoredRecord:
    """A record as the ledger knows it."""

    record_id: str
    number: int
    provenance: Provenance
    digests: frozenset[str]
    """Of all the records of its document."""

    def is_equal_to(self, record: Record) -> bool:
        return any(digest(self.record_id, record) in self.digests for digest in (record_digest, first_digest))


class StoredRecords:
    """The records of the snapshot that a write starts from."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._ledger = snapshot, Ledger(snapshot)
        self._document = lru_cache(256)(lambda number: read_document(snapshot, number))

    def of_document(self, number: int, source: str) -> list[StoredRecord]:
        provenances, digests = self._ledger.records_of(number)
        return [
            StoredRecord(record_id, number, provenance, digests)
            for record_id, provenance in provenances.items()
            if source_of(record_id) == source
        ]

    def content(self, stored: StoredRecord) -> Record:
        document = self._document(stored.number)
        origins = document.origins if document else ()
        return next((origin.record for origin in origins if origin.record_id == stored.record_id), Record())

    def as_corrected(self, stored: StoredRecord) -> Record | None:
        """What is served of the record's document, if that has a correction."""
        document = self._document(stored.number)
        return document.record if document and any(origin.is_correction for origin in document.origins) else None

    def has(self, record_id: str) -> bool:
        return self._ledger.document_with(ledger.KEY, record_id) is not None

    def under_key(self, qualified_key: str, most: int | None = _CANDIDATES) -> list[StoredRecord]:
        """Those that their source last gave under this key. One load can give it to several."""
        predicates = (ledger.KEY, ledger.CURRENT_KEY)
        numbers = {n for each in predicates for n in islice(self._ledger.documents_with(each, qualified_key), most)}
        records = (
            stored for number in sorted(numbers) for stored in self.of_document(number, source_of(qualified_key))
        )
        return [stored for stored in records if stored.provenance.key == key_of(qualified_key)]

    def like(self, record: Record, source: str) -> Iterator[StoredRecord]:
        """The source's records with one of these identifiers or a similar title."""
        identified = {n for found in joining_identifiers(record) for n in documents_with(self._snapshot, found)}
        for number in dict.fromkeys([*sorted(identified)[:_CANDIDATES], *self._found_by_words(record, source)]):
            for stored in self.of_document(number, source):
                # A merged or corrected document may show another title than this record has.
                if number in identified or len(stored.digests) > 1 or self._has_similar_title(number, record):
                    yield stored

    def _found_by_words(self, record: Record, source: str) -> list[int]:
        if not (titles := folded_titles(record)):
            return []
        place = (text for series in record.series for text in (series.title, series.volume, series.issue))
        texts: dict[str, Sequence[str | None]] = {
            "title": titles,
            "author": [person.name for person in record.contributors[:3]],
            "venue": [*place, *(book.title or book.publisher for book in record.books), record.pages, record.year],
        }
        any_word = (Words(" ".join(filter(None, texts[field])), (field,), every=False) for field in texts)
        query = And((Or(tuple(each for each in any_word if each.text)), Key("set", set_of_source(source))))
        return index_of(self._snapshot, DOCUMENTS).search(query, _CANDIDATES, count=False).numbers

    def _has_similar_title(self, number: int, record: Record) -> bool:
        quads = self._snapshot.quads(self._snapshot.iris.document(number), _TITLE, None)
        titles = [fold(quad.object.value) for quad in quads if isinstance(quad.object, Literal)]
        pairs = ((ours, theirs) for ours in folded_titles(record) for theirs in titles)
        return any(fuzz.ratio(a, b) >= _WORTH_READING or a.startswith(b) or b.startswith(a) for a, b in pairs)
