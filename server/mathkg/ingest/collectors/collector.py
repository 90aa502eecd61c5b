"""What takes one kind of entry into the store."""

from abc import ABC, abstractmethod
from typing import ClassVar, Generic, TypeVar

from mathkg.ingest.intake import Intake
from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place

E = TypeVar("E")


class Collector(ABC, Generic[E]):
    """The part of a load that takes one kind of entry into the store."""

    takes: ClassVar[tuple[type, ...]]

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.transaction = intake.transaction
        self.editor = intake.transaction.editor
        self.report = intake.report
        self.start()

    @abstractmethod
    def start(self) -> None: ...

    @abstractmethod
    def accept(self, entry: E) -> None: ...

    def finish(self) -> None:
        """Write what had to wait until all entries were read, and see to what the input no longer has."""

    def close(self) -> None:
        """Let go of scratch files, whether or not the load got as far as ``finish``."""

    def skip(self, place: Place, reason: str) -> None:
        if self.intake.options.strict:
            raise InputError(place, reason)
        self.report.skipped.append(Skipped(place, reason))
