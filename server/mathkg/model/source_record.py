"""A record together with where it came from. A document is the merger of one or more of these."""

from dataclasses import dataclass
from hashlib import blake2b

import orjson

from mathkg.model.record import Record

CORRECTIONS = "corrections"
"""The source whose records overrule all others. The key of each is the id of a record that it corrects."""


def record_id_of(source: str, key: str) -> str:
    """A record's id in the store: the name of its source, which has no spaces, and its key there."""
    return f"{source} {key}"


def source_of(record_id: str) -> str:
    return record_id.partition(" ")[0]


def corrected_record_id(record_id: str) -> str | None:
    source, _, key = record_id.partition(" ")
    return key if source == CORRECTIONS else None


@dataclass(frozen=True)
class SourceRecord:
    """A record with its id in the store, which names its source and its key there."""

    record_id: str
    record: Record

    @property
    def source(self) -> str:
        return source_of(self.record_id)

    @property
    def is_correction(self) -> bool:
        return self.source == CORRECTIONS

    def digest(self) -> str:
        return blake2b(orjson.dumps([self.record_id, self.record], default=sorted), digest_size=16).hexdigest()
