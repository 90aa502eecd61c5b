"""What the writers are given."""

from collections.abc import Sequence
from dataclasses import dataclass

from mathkg.model.entries import msc_source
from mathkg.model.msc.classes import MscClass


@dataclass(frozen=True)
class Edition:
    version: str
    classes: Sequence[MscClass]
    """In code order."""
    language: str | None = None
    """Of a translation, whose labels then are the wordings."""

    @property
    def credit(self) -> str:
        source = msc_source(self.version)
        return f"{source.attribution}; {source.licence}"
