"""The records, notices and skips among what a reader gives."""

from mathkg.model.entries import Notice, RecordEntry, Skipped


def records_in(entries):
    return [entry.record for entry in entries if isinstance(entry, RecordEntry)]


def only_record(entries):
    assert not skips_in(entries)
    (record,) = records_in(entries)
    return record


def notices_in(entries):
    return [entry.text for entry in entries if isinstance(entry, Notice)]


def skips_in(entries):
    return [(entry.place.position, entry.reason) for entry in entries if isinstance(entry, Skipped)]


def names_in(holder):
    return [person.name for person in holder.contributors]


def ids_in(holder):
    return set(map(str, holder.identifiers))
