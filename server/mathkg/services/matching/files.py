"""A bibliography file, decoded so that it can be written back as it came."""

from dataclasses import dataclass
from pathlib import Path

from mathkg.model.entries import Notice
from mathkg.model.errors import InputError, Place, UsageError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import input_files
from mathkg.readers.options import ReadOptions
from mathkg.readers.syntax.text import text_encoding, text_lines
from mathkg.services.matching.bibliography import Bibliography, read_bibliography


@dataclass(frozen=True)
class BibliographyFile:
    content: Bibliography
    encoding: str
    notices: list[Notice]


def read_file(path: Path, options: ReadOptions) -> BibliographyFile:
    found = [_read(file) for file in input_files(path, options, lambda *_: None) if isinstance(file, InputFile)]
    if len(found) != 1:
        raise UsageError(f"{path} holds {len(found)} files; name one")
    if not found[0].content.items:
        causes = "".join(f" ({skipped})" for skipped in found[0].content.skipped[:1])
        raise InputError(Place(str(path)), f"it holds no references{causes}")
    return found[0]


def _read(file: InputFile) -> BibliographyFile:
    if file.head.startswith("%PDF") or "\0" in file.head.rstrip("\0\r\n\x1a"):
        raise InputError(file.at(), "it is not text; give a list of references, a .bib or a .bbl")
    for _ in text_lines(file):  # It names the line of a fault, but does not keep the line ends.
        pass
    encoding = text_encoding(file)
    text = file.open().read().decode(encoding)
    return BibliographyFile(read_bibliography(text, file.name, file.options.limits), encoding, file.notices)
