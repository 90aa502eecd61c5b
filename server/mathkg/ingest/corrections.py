"""Correcting a stored document."""

from collections.abc import Iterator
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.corrections import ADDED_LINKS, correction_between, with_correction
from mathkg.identity.documents.merge import merge
from mathkg.ingest.collectors import take_in
from mathkg.ingest.intake import IntakeOptions
from mathkg.ingest.transaction import Transaction
from mathkg.model.entries import CorrectionEntry, Entry, RemovalEntry, Source
from mathkg.model.errors import Place
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, SourceRecord, key_of, record_id_of


def correct(transaction: Transaction, document: Document, wanted: Record, place: Place) -> int:
    """Have the document served as ``wanted``. Gives its number afterwards, since a new identifier can join it."""
    source, corrections = Source(CORRECTIONS), _corrections(document, wanted)
    entries: list[Entry] = [
        *(RemovalEntry(place, source, key_of(each.record_id)) for each in document.origins if each.is_correction),
        *(CorrectionEntry(place, source, key_of(c.record_id), c.record, c.corrected_fields) for c in corrections),
    ]
    take_in(transaction, entries, IntakeOptions(strict=True))
    lasting = next((each for each in document.origins if not each.is_correction), document.origins[0])
    return Ledger(transaction.draft).document_with(ledger.KEY, lasting.record_id) or 0


def _corrections(document: Document, wanted: Record) -> list[SourceRecord]:
    """All the corrections that the document is to have, each of one of its records."""
    sources = [origin for origin in document.origins if not origin.is_correction]
    if not sources:  # A whole correction of store format 1 has outlived them, and stays whole.
        return [replace(document.origins[0], record=wanted)]
    kept = {correction.record_id: correction for correction in _still_needed(document, wanted)}
    values, fields = correction_between(merge(sources), wanted)
    # Records that a correction joined stay together only as long as they agree once corrected.
    for origin in (sources if kept else sources[:1]) if fields else ():
        record_id = record_id_of(CORRECTIONS, origin.record_id)
        earlier = kept.get(record_id) or SourceRecord(record_id, Record())
        combined = with_correction(earlier.record, values, fields)
        kept[record_id] = SourceRecord(record_id, combined, earlier.corrected_fields | fields)
    return list(kept.values())


def _still_needed(document: Document, wanted: Record) -> Iterator[SourceRecord]:
    """An earlier correction stays with its own record, which it may be holding in the document by a DOI."""
    records = {origin.record_id: origin.record for origin in document.origins}
    for correction in document.origins:
        if correction.is_correction and (corrected := records.get(key_of(correction.record_id))):
            held = correction.corrected_fields or {f"identifiers.{each.type}" for each in correction.record.identifiers}
            if fields := (correction_between(corrected, wanted)[1] & held) - {ADDED_LINKS}:
                yield SourceRecord(correction.record_id, with_correction(Record(), wanted, fields), fields)
