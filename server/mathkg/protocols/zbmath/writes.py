"""Adding, correcting and removing documents."""

from collections.abc import Iterator
from pathlib import Path
from shutil import copyfileobj
from tempfile import NamedTemporaryFile

from flask import Blueprint, Response, request
from werkzeug.exceptions import Conflict, UnsupportedMediaType

from mathkg.http.context import settings_of, snapshot
from mathkg.http.errors import shape_errors
from mathkg.http.openapi import JSON, NEEDS_KEY, body, documented, in_path, object_of, reply, schema_of
from mathkg.http.parameters import BODY
from mathkg.http.settings import WriteSettings
from mathkg.http.urls import local
from mathkg.http.writing import require_key, writer
from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place
from mathkg.protocols.zbmath import editing
from mathkg.protocols.zbmath.entities.documents import documents_as_json
from mathkg.protocols.zbmath.envelope import enveloped, report_error, start_clock, success
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import input_files
from mathkg.readers.options import ReadOptions
from mathkg.readers.syntax.json.values import JsonValue, json_values

blueprint = Blueprint("zbmath_writes", __name__)
blueprint.before_request(start_clock)
shape_errors(blueprint, report_error)

_COMMON = ("zbMATH REST", NEEDS_KEY, *enveloped("4XX", "Nothing was changed; `internal_code` says why."))
_ID = in_path("id", "The document's number, or its Zbl or JFM code.")
_TITLE = object_of((), title=str | None, subtitle=str | None)
_DOCUMENT = object_of((), title=_TITLE, year=str | None, keywords=[str]) | {"description": "Any of the 19 keys."}
_EXAMPLE = {"title": {"title": "Disquisitiones arithmeticae"}, "year": "1801"}


@blueprint.post("/v1/document/", strict_slashes=False)
@documented(
    *_COMMON,
    body(JSON, schema={"anyOf": [_DOCUMENT, schema_of([_DOCUMENT])]}, example=_EXAMPLE),
    *enveloped(201, "The documents as they are now served. Location names the first.", [dict]),
)
def add() -> Response:
    """Add a document, or a list of them."""
    require_key()
    try:
        numbers = editing.add_documents(writer(), _received())
    except editing.AlreadyThereError as error:
        raise Conflict(str(error)) from None
    response = success(documents_as_json(snapshot(), numbers), code=201)
    response.location = local(f"v1/document/{numbers[0]}")
    return response


@blueprint.route("/v1/document/<id>", methods=["PUT", "PATCH"])
@documented(
    *_COMMON,
    _ID,
    body(JSON, "application/merge-patch+json", schema=_DOCUMENT, example=_EXAMPLE),
    *enveloped(200, "The document as it is now served.", dict),
)
def correct(id: str) -> Response:
    """Correct a document.

    PUT takes the whole document. PATCH takes the keys that change, as a JSON merge patch.
    """
    require_key()
    given, *more = _received()
    if more:
        raise InputError(more[0].place, "a correction is a single document")
    number = editing.correct_document(writer(), id, given, is_patch=request.method == "PATCH")
    return success(documents_as_json(snapshot(), [number])[0])


@blueprint.delete("/v1/document/<id>")
@documented(*_COMMON, _ID, reply(204, "Removed."))
def remove(id: str) -> Response:
    """Remove a document, with all that its sources said of it."""
    require_key()
    editing.remove_document(writer(), id)
    return Response(status=204)


def _received() -> list[JsonValue]:
    """Read like a file, and before the write begins, so that a slow client holds no lock."""
    if not request.is_json or request.content_encoding:
        raise UnsupportedMediaType(f"Send uncompressed JSON, with the Content-Type {JSON}.")
    with NamedTemporaryFile() as spool:
        copyfileobj(request.stream, spool)
        spool.flush()
        try:
            values = list(_values(Path(spool.name)))
        except InputError as error:
            raise InputError(Place(BODY.file, error.place.position), error.cause) from None
    if not values:
        raise InputError(BODY, "it holds no document")
    return values


def _values(path: Path) -> Iterator[JsonValue]:
    for file in input_files(path, ReadOptions(limits=settings_of(WriteSettings).limits), lambda name, size: None):
        if not isinstance(file, InputFile) or file.packed:
            raise InputError(BODY, "it is an archive, not JSON")
        for found in json_values(file, envelope="result"):
            if isinstance(found, Skipped):
                raise InputError(found.place, found.reason)
            yield JsonValue(Place(BODY.file, found.place.position), found.value)
