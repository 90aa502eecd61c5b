"""The records of a binary MARC file. They are cut at their end marks, so a damaged one costs only itself."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stderr
from functools import partial

import pymarc
from pymarc.exceptions import PymarcException

from mathkg.model.entries import Skipped
from mathkg.model.errors import Place
from mathkg.readers.files.input_file import InputFile

_END = b"\x1d"
_BETWEEN = b"\xef\xbb\xbf\r\n\t \x00\x1a"
_LEADER_AND_DIRECTORY = re.compile(rb"[0-9]{5}[ -~]{7}[0-9]{5}[ -~]{7}(?:[0-9A-Za-z]{3}[0-9]{9})+\x1e")
_ASK = "name the encoding with --encoding"


def is_iso2709(file: InputFile) -> bool:
    return bool(_LEADER_AND_DIRECTORY.match(file.head_bytes.lstrip(_BETWEEN)))


def binary_records(file: InputFile) -> Iterator[tuple[Place, pymarc.Record] | Skipped]:
    rest, number = b"", 0
    for block in iter(partial(file.open().read, 1 << 16), b""):
        *whole, rest = (rest + block).split(_END)
        for data in filter(None, (each.lstrip(_BETWEEN) for each in whole)):
            yield _decoded(file, file.at(f"record {(number := number + 1)}"), data + _END)
        file.options.limits.check_record(file.at(f"record {number + 1}"), len(rest))
    if rest.strip(_BETWEEN):
        yield Skipped(file.at(f"record {number + 1}"), "the record has no end mark: the file is cut short or not MARC")


def _decoded(file: InputFile, place: Place, data: bytes) -> tuple[Place, pymarc.Record] | Skipped:
    if data[:5] != b"%05d" % len(data) and not _fields_are_in_place(data):
        return Skipped(place, "the record is not as long as it says; was the file saved by a text editor?")
    encoding = file.options.encoding or ("utf-8" if _is_utf8(data) else None)
    try:
        with redirect_stderr(io.StringIO()) as complaints:  # pymarc tells of bad characters in no other way.
            record = _parsed(b"%05d" % min(len(data), 99_999) + data[5:], encoding)
    except UnicodeError:
        return Skipped(place, f"the text is not valid {encoding or 'MARC-8'}; {_ASK}")
    except (PymarcException, ValueError, IndexError, TypeError) as error:
        return Skipped(place, f"the record is damaged: {error}")
    if re.search("Unable to parse|Multi-byte", complaints.getvalue()):
        file.notice_once(f"characters that MARC-8 does not have became spaces; {_ASK}", place.position)
    return place, record


def _parsed(data: bytes, encoding: str | None) -> pymarc.Record:
    """pymarc follows the leader if that says UTF-8, and takes the name ``iso8859-1`` to mean MARC-8."""
    codec = "latin-1" if encoding == "iso8859-1" else encoding or "iso8859-1"
    return pymarc.Record(data[:9] + b" " + data[10:], file_encoding=codec)


def _is_utf8(data: bytes) -> bool:
    """Many exports in UTF-8 do not say so. MARC-8 changes its alphabet with an escape."""
    is_valid = data.decode("utf-8", "ignore").encode() == data
    return data[9:10] == b"a" or (is_valid and not data.isascii())


def _fields_are_in_place(data: bytes) -> bool:
    """Whether each field ends where the directory says."""
    if not (found := _LEADER_AND_DIRECTORY.match(data)):
        return False
    entries = re.findall(rb"...([0-9]{4})([0-9]{5})", found[0][24:])
    ends = (found.end() + int(start) + int(length) for length, start in entries)
    return all(data[end - 1 : end] == b"\x1e" for end in ends)
