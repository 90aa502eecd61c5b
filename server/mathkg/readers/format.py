"""What a reader is."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mathkg.model.entries import Entry
from mathkg.model.errors import MathkgError
from mathkg.readers.files.input_file import InputFile


@dataclass(frozen=True)
class Format:
    """An input format: how to recognise a file of it, and how to read one."""

    description: str
    recognises: Callable[[InputFile], bool]
    """Looks at the beginning of the file only."""
    read: Callable[[InputFile], Iterator[Entry]]


class RecordError(MathkgError):
    """One record makes no sense. A reader skips it and goes on."""
