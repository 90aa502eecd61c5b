"""A record together with where it came from. A document is the merger of one or more of these."""

from dataclasses import dataclass
from hashlib import blake2b

import orjson

from mathkg.model.record import Record

CORRECTIONS = "corrections"
"""The source whose records overrule all others. The key of each is the slot of a record that it corrects."""


def slot_of(source: str, key: str) -> str:
    """Where a record goes: a later one in the same slot replaces it. The name of a source has no spaces."""
    return f"{source} {key}"


def source_of(slot: str) -> str:
    return slot.partition(" ")[0]


def corrected_slot(slot: str) -> str | None:
    source, _, key = slot.partition(" ")
    return key if source == CORRECTIONS else None


@dataclass(frozen=True)
class SourceRecord:
    slot: str
    record: Record

    @property
    def source(self) -> str:
        return source_of(self.slot)

    @property
    def is_correction(self) -> bool:
        return self.source == CORRECTIONS

    def digest(self) -> str:
        return blake2b(orjson.dumps([self.slot, self.record], default=sorted), digest_size=16).hexdigest()
