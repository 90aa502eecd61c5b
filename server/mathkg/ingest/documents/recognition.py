"""Which stored record each incoming one replaces, if any. Its key is only a hint: ``same_work`` decides."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import count
from pathlib import PurePath

from mathkg.identity.documents.aspects import joining_identifiers
from mathkg.identity.documents.same_work import Verdict, compare_works
from mathkg.identity.rulings import Rulings
from mathkg.ingest.documents.naming import named
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.ingest.documents.stored_records import StoredRecord, StoredRecords
from mathkg.ingest.intake import Intake
from mathkg.model.decisions import title_digest
from mathkg.model.entries import Notice
from mathkg.model.oai import repository_of
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, Provenance, record_digest, record_id_of, source_of
from mathkg.store.scratch import scratch_database

_SCHEMA = "CREATE TABLE pairs (row, record_id, number, rank); CREATE INDEX by_row ON pairs (row, rank);"
_IDENTICAL = Verdict(1000)
_MADE_OF_THE_TITLE = re.compile(r"(?:^|:)title:|\|")


def is_hint(key: str) -> bool:
    """A key that a reader made of the title says nothing that the title does not."""
    return bool(key) and not _MADE_OF_THE_TITLE.search(key)


class Recognition:
    """The pairing of a load's records with the stored ones of their sources, one to one and the surest first."""

    def __init__(self, intake: Intake, staging: Staging, stored: StoredRecords | None, deleted: set[str]) -> None:
        """``stored`` is None for a new store. ``deleted`` has the ids of the records that the input deletes."""
        self.intake, self.staging, self.stored, self.deleted = intake, staging, stored, deleted

    def run(self, rulings: Rulings) -> None:
        """Afterwards every staged record has an id."""
        if stored := self.stored:
            for row, staged in self._waiting():
                holders = stored.under_key(staged.qualified_key)
                if same := next((each for each in self._free(holders) if each.is_equal_to(_record(staged))), None):
                    self._pair(row, staged, same)
            compared = self._pair_by_evidence(stored)
            for row, staged in self._waiting():
                self._take_key(staged, stored)
                if row in compared:  # For the others, a second search would find nothing either.
                    self._report_doubts(staged, stored)
        for row, qualified_key in self.staging.unidentified():
            self.staging.identify(row, self._new_id(row, qualified_key, rulings))

    def _waiting(self) -> Iterator[tuple[int, Staged]]:
        """Those without an id yet, of the sources that the store has."""
        for done, (row, key) in enumerate(self.staging.unidentified()):
            if source_of(key) in self.intake.known_sources:
                if done % 500 == 0:
                    self.intake.transaction.progress("Recognising records", done, self.staging.count)
                yield row, self.staging.get(row)

    def _free(self, records: Iterable[StoredRecord]) -> list[StoredRecord]:
        return [each for each in dict.fromkeys(records) if not self.staging.has(each.record_id)]

    def _pair_by_evidence(self, stored: StoredRecords) -> set[int]:
        """Gives the rows for which there was any stored record to compare."""
        compared = set()
        with closing(scratch_database(self.intake.transaction.draft.folder / "pairs.db", _SCHEMA)) as pairs:
            for row, staged in self._waiting():
                for candidate, verdict in self._verdicts(staged, stored):
                    compared.add(row)
                    if verdict.is_same:
                        values = (row, candidate.record_id, candidate.number, _rank(staged, candidate, verdict))
                        pairs.execute("INSERT INTO pairs VALUES (?, ?, ?, ?)", values)
            for row, record_id, number, rank in pairs.execute("SELECT * FROM pairs ORDER BY rank DESC, row, number"):
                if self.staging.id_of(row) or self.staging.has(record_id):
                    continue
                staged = self.staging.get(row)
                [best] = (each for each in stored.of_document(number, staged.source) if each.record_id == record_id)
                rivals = pairs.execute("SELECT record_id, number FROM pairs WHERE row = ? AND rank >= ?", (row, rank))
                is_tied = any(other != number and not self.staging.has(rival) for rival, other in rivals)
                if not is_tied or best.is_equal_to(_record(staged)):
                    self._pair(row, staged, best)
        return compared

    def _verdicts(self, staged: Staged, stored: StoredRecords) -> list[tuple[StoredRecord, Verdict]]:
        record, candidates = _record(staged), stored.under_key(staged.qualified_key)
        if not _has_catalogue_key(staged):
            candidates += stored.like(record, staged.source)
        candidates = self._free(candidates)
        if identical := [each for each in candidates if each.is_equal_to(record)]:  # The quick way, without reading.
            return [(each, _IDENTICAL) for each in identical]
        replaceable = (each for each in candidates if not self._is_second_record(staged, each, stored.content(each)))
        return [(each, _verdict(staged, each, stored)) for each in replaceable]

    def _is_second_record(self, staged: Staged, stored: StoredRecord, old: Record) -> bool:
        """Whether the source has both: under other keys and in other files, as two OAI items or joined by a DOI."""
        if stored.provenance.key == staged.provenance.key or stored.record_id in self.deleted:
            return False
        if self.intake.options.replace or _file_name(stored.provenance) == _file_name(staged.provenance) != "":
            return False
        ours, theirs = (repository_of(each.identifier("oai")) for each in (old, _record(staged)))
        is_joined = not set(joining_identifiers(old)).isdisjoint(joining_identifiers(_record(staged)))
        return bool(ours and ours == theirs) or (is_joined and bool(stored.provenance.file))

    def _pair(self, row: int, staged: Staged, stored: StoredRecord) -> None:
        # A merged document is merged anew, in case an earlier version did it differently.
        is_stored = len(stored.digests) == 1 and stored.is_equal_to(_record(staged))
        self.staging.identify(row, stored.record_id, is_stored=is_stored)
        self.intake.report.records.unchanged += is_stored
        old, new = stored.provenance, staged.provenance
        if old != new:
            has_moved = _file_name(old) == _file_name(new) and old.position != new.position
            self.staging.note_move(stored.record_id, new, is_news=has_moved or old.key not in ("", new.key))

    def _take_key(self, staged: Staged, stored: StoredRecords) -> None:
        """A new record takes its key from whichever work had it."""
        for holder in self._free(stored.under_key(staged.qualified_key, None)):
            self.staging.note_move(holder.record_id, replace(holder.provenance, key=""), is_news=False)

    def _report_doubts(self, staged: Staged, stored: StoredRecords) -> None:
        for other, verdict in self._verdicts(staged, stored):
            is_going = other.record_id in self.deleted or self.intake.may_remove
            has_key = other.provenance.key == staged.provenance.key
            if has_key or verdict.is_same or verdict.is_unclear:
                iri = self.intake.transaction.draft.iris.document(other.number).value
                text = f"{'its key was that of' if has_key else 'it resembles'} {named(stored.content(other))}, {iri}"
                why = (
                    f"but they differ in {', '.join(verdict.differences)}" if verdict.differences else "but not surely"
                )
                end = "it is taken for another work" if is_going else "both are kept"
                self.intake.report.notices.append(Notice(staged.place, f"{text}, {why}; {end}"))

    def _new_id(self, row: int, qualified_key: str, rulings: Rulings) -> str:
        """The key itself, unless another record has that id, or a decision names another work by it."""
        if self._is_unused(qualified_key) and qualified_key not in rulings.titles:
            return qualified_key
        record = _record(self.staging.get(row))
        if self._is_unused(qualified_key) and rulings.titles[qualified_key] == title_digest(record):
            return qualified_key
        marked = (f"{qualified_key}#{record_digest(str(attempt), record)[-12:]}" for attempt in count())
        return next(filter(self._is_unused, marked))

    def _is_unused(self, record_id: str) -> bool:
        """A correction outlives the record whose id it has as its key."""
        ids = (record_id, record_id_of(CORRECTIONS, record_id))
        return not (self.staging.has(record_id) or (self.stored and any(map(self.stored.has, ids))))


def _record(staged: Staged) -> Record:
    assert staged.record, "a deletion comes with its id"
    return staged.record


def _verdict(staged: Staged, candidate: StoredRecord, stored: StoredRecords) -> Verdict:
    """A file may be mended to say what a correction has said already."""
    record, old, is_hinted = _record(staged), stored.content(candidate), _is_hinted(staged, candidate)
    if old == record:
        return _IDENTICAL
    verdicts = (compare_works(each, record, hinted=is_hinted) for each in (old, stored.as_corrected(candidate)) if each)
    return max(verdicts, key=lambda verdict: (verdict.is_same, verdict.weight))


def _has_catalogue_key(staged: Staged) -> bool:
    """zbMATH's formats key each record by its DE number, so there is no need to look further."""
    record, key = _record(staged), staged.provenance.key
    return key.endswith(f":{record.identifier('de')}") and not key.startswith(("de:", "row:"))


def _is_hinted(staged: Staged, stored: StoredRecord) -> bool:
    ours, theirs = staged.provenance, stored.provenance
    if ours.key == theirs.key and (is_hint(ours.key) or not theirs.file):
        return True
    return _file_name(ours) == _file_name(theirs) != ""


def _file_name(provenance: Provenance) -> str:
    return PurePath(provenance.file or "").name


def _rank(staged: Staged, stored: StoredRecord, verdict: Verdict) -> int:
    """By weight, then by how much agrees, then by the key, then by the row."""
    ours, theirs = staged.provenance, stored.provenance
    return 100 * verdict.weight + 4 * verdict.agreements + 2 * (ours.key == theirs.key) + (ours == theirs)
