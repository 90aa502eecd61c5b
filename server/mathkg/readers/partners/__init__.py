"""The files in which partners say what they cite."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import InputError, Place
from mathkg.model.stated_links import LinkFile, Meaning
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import input_files
from mathkg.readers.inputs import check_options
from mathkg.readers.options import ReadOptions
from mathkg.readers.partners import dlmf, link_table, oeis, stack_exchange

_SITES = (oeis, stack_exchange, dlmf)
_UNKNOWN = f"it is no DLMF bibliography page, OEIS JSON, Posts.xml, or table with {link_table.EXPECTED}"


def read_link_files(
    paths: Sequence[Path], options: ReadOptions, meaning: Meaning | None = None
) -> Iterator[LinkFile | Notice]:
    """What cannot be read is an error and is never skipped, because a link that goes unread would be deleted."""
    check_options(options)
    for path in paths:
        has_links = False
        for file in input_files(path, options, lambda name, size: None):
            if isinstance(file, Skipped):
                raise InputError(file.place, file.reason)
            found = _read(file, meaning)
            has_links |= isinstance(found, LinkFile)
            yield from (found, *file.notices)
        if not has_links:
            raise InputError(Place(str(path)), "there are no files of links in it")


def _read(file: InputFile, meaning: Meaning | None) -> LinkFile | Notice:
    if not file.head:
        raise InputError(file.at(), "the file is empty")
    if site := next((site for site in _SITES if site.recognises(file)), None):
        return LinkFile(file.at(), meaning or Meaning.STATE, list(site.read(file)))
    if link_table.recognises(file):
        return link_table.read(file, meaning)
    if file.named or file.path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".json"):
        raise InputError(file.at(), _UNKNOWN)
    return Notice(file.at(), f"not used: {_UNKNOWN}")
