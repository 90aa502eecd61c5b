"""A record together with where it came from. A document is the merger of one or more of these."""

from dataclasses import dataclass
from hashlib import blake2b

import orjson

from mathkg.model.record import Record


def slot_of(source: str, key: str) -> str:
    """Where a record goes: a later one in the same slot replaces it. The name of a source has no spaces."""
    return f"{source} {key}"


def source_of(slot: str) -> str:
    return slot.partition(" ")[0]


@dataclass(frozen=True)
class SourceRecord:
    slot: str
    record: Record

    @property
    def source(self) -> str:
        return source_of(self.slot)

    def digest(self) -> str:
        return blake2b(orjson.dumps([self.slot, self.record], default=sorted), digest_size=16).hexdigest()
