"""An identifier of any type."""

from collections.abc import Iterable
from dataclasses import dataclass

from mathkg.model.identifiers.table import TYPES


@dataclass(frozen=True, order=True)
class Identifier:
    """An identifier in canonical form. ``type`` is a key of ``TYPES``, or a provider's own name for one."""

    type: str
    value: str

    def __str__(self) -> str:
        return f"{self.type}:{self.value}"

    @property
    def joins(self) -> bool:
        """Whether it names one document: a DOI does, and an ISBN, which is on every chapter, does not."""
        return self.type in TYPES and TYPES[self.type].joins

    @property
    def iri(self) -> str | None:
        """The address that the outside world knows this by."""
        known = TYPES.get(self.type)
        return known.iri_of(self.value) if known else None


def identifier_set(identifiers: Iterable[Identifier | None]) -> tuple[Identifier, ...]:
    """The form in which the model holds identifiers: sorted, each once."""
    return tuple(sorted(set(filter(None, identifiers))))
