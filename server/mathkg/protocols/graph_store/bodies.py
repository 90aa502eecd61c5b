"""Graphs on their way in and out, of any size."""

import gzip
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from flask import Response, request
from pyoxigraph import NamedNode, Triple
from werkzeug.exceptions import RequestEntityTooLarge, UnsupportedMediaType
from werkzeug.wsgi import wrap_file

from mathkg.http.compression import accepts_gzip
from mathkg.http.context import settings_of
from mathkg.http.parameters import BODY
from mathkg.http.settings import WriteSettings
from mathkg.model.entries import Notice
from mathkg.model.errors import InputError, Place
from mathkg.model.settings import setting_names
from mathkg.readers.files.encodings import is_text_encoding
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import input_files
from mathkg.readers.options import ReadOptions
from mathkg.readers.rdf import read_triples
from mathkg.writers.rdf import BY_MEDIA_TYPE, GRAPH_SYNTAXES


@contextmanager
def received(base: NamedNode) -> Iterator[tuple[Iterator[Triple], list[Notice]]]:
    """The triples, and the notices that reading them leaves. Spooled first, so that a slow client holds no lock."""
    syntax, charset = BY_MEDIA_TYPE.get(request.mimetype), request.mimetype_params.get("charset")
    if syntax not in GRAPH_SYNTAXES or not syntax or request.content_encoding:
        types = ", ".join(each.media_type for each in GRAPH_SYNTAXES)
        raise UnsupportedMediaType(f"Send the graph uncompressed, with a Content-Type from {types}.")
    if charset and not is_text_encoding(charset):
        raise UnsupportedMediaType(f"The charset {charset} is not known. Send UTF-8.")
    options = ReadOptions(encoding=charset, limits=settings_of(WriteSettings).limits)
    with NamedTemporaryFile() as spool:
        _spool(spool)
        try:
            files = input_files(Path(spool.name), options, lambda name, size: None)
            if not isinstance(file := next(files, None), InputFile) or file.packed:
                raise InputError(BODY, "it is an archive, not a graph")
            yield read_triples(file, syntax.format, base.value), file.notices
        except InputError as error:
            raise InputError(Place(BODY.file, error.place.position), error.cause) from None


def _spool(file: IO[bytes]) -> None:
    megabytes = settings_of(WriteSettings).max_graph_mb
    request.max_content_length = megabytes * 1_000_000 + 1  # Werkzeug cuts a chunked body off here without a word.
    with suppress(RequestEntityTooLarge):
        shutil.copyfileobj(request.stream, file)
        file.flush()
        if file.tell() <= megabytes * 1_000_000:
            return
    raise RequestEntityTooLarge(f"The graph is over {megabytes} MB, the limit of {setting_names('max_graph_mb')}.")


def unpacked_if_need_be(path: Path, media_type: str) -> Response:
    """Sends the content of a gzip file. It is opened now, because its snapshot may go while it is sent."""
    if accepts_gzip():
        response = Response(wrap_file(request.environ, path.open("rb")), mimetype=media_type, direct_passthrough=True)
        response.content_encoding, response.content_length = "gzip", path.stat().st_size
        return response
    file = gzip.GzipFile(path)
    response = Response(iter(partial(file.read, 1 << 16), b""), mimetype=media_type)
    response.call_on_close(file.close)
    return response
