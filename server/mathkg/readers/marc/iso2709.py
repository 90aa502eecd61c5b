"""The records of a binary MARC file. They are cut at their end marks, so a damaged one costs only itself."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stderr
from functools import partial
from itertools import accumulate

import pymarc
from pymarc.exceptions import PymarcException

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place
from mathkg.readers.files.input_file import InputFile

_END = b"\x1d"
_BETWEEN = b"\xef\xbb\xbf\r\n\t \x00\x1a"
_LEADER_AND_DIRECTORY = re.compile(rb"[0-9]{5}[ -~]{7}[0-9]{5}[ -~]{7}(?:[0-9A-Za-z]{3}[0-9]{9})+\x1e")
_EDITED = "fields are not as long as the record says, as after editing; they were read up to their end marks"
_ASK = "name the encoding with --encoding"


def is_iso2709(file: InputFile) -> bool:
    """By the leader and the marks of fields, so that a damaged first directory does not cost the whole file."""
    head = file.head_bytes.lstrip(_BETWEEN)
    return bool(
        _LEADER_AND_DIRECTORY.match(head) or (re.match(rb"[0-9]{5}[a-z]{2}", head) and re.search(rb"\x1e..\x1f", head))
    )


def binary_records(file: InputFile) -> Iterator[tuple[Place, pymarc.Record] | Skipped]:
    rest, number = b"", 0
    for block in iter(partial(file.open().read, 1 << 16), b""):
        *whole, rest = (rest + block).split(_END)
        for data in filter(None, (each.lstrip(_BETWEEN) for each in whole)):
            yield _decoded(file, file.at(f"record {(number := number + 1)}"), data + _END)
        file.options.limits.check_record(file.at(f"record {number + 1}"), len(rest))
    if rest.strip(_BETWEEN):
        raise InputError(file.at(f"record {number + 1}"), "it has no end mark: the file is cut short or not MARC")


def _decoded(file: InputFile, place: Place, data: bytes) -> tuple[Place, pymarc.Record] | Skipped:
    if not _fields_are_in_place(data):
        if not (mended := _with_new_directory(data)):
            return Skipped(place, "the record is damaged: its directory does not list the fields that follow")
        file.notice_once(_EDITED, place.position)
        data = mended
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
    if re.search(rb"\x1f[\x80-\xff]", data):
        file.notice_once("a subfield's code is no plain letter or digit, so its text may be missing", place.position)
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
    """Whether the directory lists exactly the fields that follow it. pymarc would read whatever it points to."""
    if not (found := _LEADER_AND_DIRECTORY.match(data)) or int(data[12:17]) != found.end():
        return False
    entries = re.findall(rb"...([0-9]{4})([0-9]{5})", found[0][24:])
    listed = {(int(start), int(start) + int(length)) for length, start in entries}
    return listed == {
        field.span() for field in re.finditer(rb"[^\x1e]*\x1e", data[found.end() : data.rfind(b"\x1e") + 1])
    }


def _with_new_directory(data: bytes) -> bytes | None:
    """The record with its fields measured anew, if there is one for each entry and they are in the entries' order."""
    if not (found := _LEADER_AND_DIRECTORY.match(data)):
        return None
    entries = re.findall(rb"(...)[0-9]{4}([0-9]{5})", found[0][24:])
    *fields, rest = data[found.end() :].split(b"\x1e")
    if rest != _END or len(fields) != len(entries) or entries != sorted(entries, key=lambda entry: entry[1]):
        return None
    starts = accumulate((len(field) + 1 for field in fields), initial=0)
    measured = zip(entries, fields, starts, strict=False)
    directory = b"".join(b"%s%04d%05d" % (tag, len(field) + 1, start) for (tag, _), field, start in measured)
    mended = data[:12] + b"%05d" % found.end() + data[17:24] + directory + data[found.end() - 1 :]
    return mended if _fields_are_in_place(mended) else None
