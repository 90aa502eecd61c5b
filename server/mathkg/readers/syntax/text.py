"""The one place where bytes become text."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import partial

from mathkg.model.errors import InputError
from mathkg.readers.files.encodings import declared_encoding, is_text_encoding, marked_encoding
from mathkg.readers.files.input_file import InputFile

CHUNK_BYTES = 1 << 18
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LEGAL_BYTES = bytes([9, 10, 13, *range(32, 256)])
_WIDE_CHARACTER = re.compile("[^\x00-\x7f]")
_ASK = "name the encoding with --encoding"


def text_chunks(file: InputFile, *, looking_ahead: bool = False) -> Iterator[str]:
    """The text piece by piece, without a byte-order mark, with ``\\n`` for every line end."""
    encoding = text_encoding(file)
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    line = 1
    for index, decoded in enumerate(_decoded(file, encoding, looking_ahead)):
        chunk = newlines.decode(decoded if index else decoded.lstrip("\ufeff"))
        yield cleaned(file, chunk, line) if _may_be_illegal(chunk) else chunk
        line += chunk.count("\n")
    yield newlines.decode("", final=True)


def text_lines(file: InputFile, *, looking_ahead: bool = False) -> Iterator[str]:
    rest, number = "", 0
    for chunk in text_chunks(file, looking_ahead=looking_ahead):
        *lines, rest = (rest + chunk).split("\n")
        number += len(lines)
        yield from (line + "\n" for line in lines)
        file.options.limits.check_record(file.at(f"line {number + 1}"), len(rest))
    if rest:
        yield rest


def cleaned(file: InputFile, text: str, line: int | None = None) -> str:
    """``text`` without the characters that XML, and so OAI-PMH and RDF/XML, cannot carry."""
    if not (found := ILLEGAL.search(text)):
        return text
    position = None if line is None else "line " + str(line + text.count("\n", 0, found.start()))
    file.notice_once("control characters that XML cannot carry were removed", position)
    return ILLEGAL.sub(lambda character: " " if character[0].isspace() else "", text)


def _may_be_illegal(text: str) -> bool:
    """Several times quicker than the regular expression."""
    return bool(text.encode(errors="replace").translate(None, _LEGAL_BYTES)) or "\ufffe" in text or "\uffff" in text


def text_encoding(file: InputFile) -> str:
    if stated := marked_encoding(file.head_bytes) or file.options.encoding:
        return stated
    try:
        for _ in _decoded(file, "utf-8", looking_ahead=True):
            pass
    except _UndecodableError as error:
        return _legacy_encoding(file, error)
    return "utf-8"


def _legacy_encoding(file: InputFile, not_utf8: InputError) -> str:
    if declared := declared_encoding(file.head_bytes):
        if not is_text_encoding(declared):
            raise InputError(file.at("line 1"), f"the declared encoding {declared} is unknown; {_ASK}")
        return declared
    blocks = iter(partial(file.open(looking_ahead=True).read, CHUNK_BYTES), b"")
    if any(map(_WIDE_CHARACTER.search, codecs.iterdecode(blocks, "utf-8", "ignore"))):
        raise InputError(not_utf8.place, f"this line is not UTF-8, though other text is; mend it, or {_ASK}")
    file.notice_once(f"not UTF-8, so it was read as Windows-1252; if that is wrong, {_ASK}", not_utf8.place.position)
    return "windows-1252"


class _UndecodableError(InputError):
    pass


def _decoded(file: InputFile, encoding: str, looking_ahead: bool) -> Iterator[str]:
    blocks = iter(partial(file.open(looking_ahead=looking_ahead).read, CHUNK_BYTES), b"")
    line = 1
    try:
        for chunk in codecs.iterdecode(blocks, encoding):
            yield chunk
            line += chunk.count("\n")
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].decode(encoding, "ignore").count("\n")
        raise _UndecodableError(file.at(f"line {line}"), f"the text is not valid {encoding}; {_ASK}") from error
