"""``/dumps/``: the index, the files and their checksums."""

from dataclasses import asdict
from typing import Any

from flask import Blueprint, Response, jsonify, render_template, send_file
from werkzeug.exceptions import NotFound
from werkzeug.urls import iri_to_uri

from mathkg.http.context import snapshot
from mathkg.http.negotiation import answer_if_unchanged, negotiate
from mathkg.http.openapi import JSON, documented, in_path, object_of, reply
from mathkg.http.urls import local
from mathkg.http.waiting import waiting_for
from mathkg.services.dumps.dump import AnyDump, DumpFile, built_dump, cached_dump, credits_of, is_gzipped, offered_dumps
from mathkg.services.dumps.parquet import ParquetDump

blueprint = Blueprint("dumps", __name__)

_INDEX_TYPES = {"json": "application/json", "html": "text/html"}


@blueprint.get("/dumps")
@documented("Data", reply(301, "The index is at /dumps/."))
def to_index() -> Response:
    """The way to the index of dumps."""
    return Response(status=301, headers={"Location": local("dumps/")})


@blueprint.get("/dumps/")
@blueprint.get("/dumps/index.<any(json, html):suffix>")
@documented(
    "Data",
    reply(200, "The index.", "text/html"),
    reply(200, "The index.", JSON, schema=object_of(revision=int, dumps=[dict], sources=[dict])),
)
def index(suffix: str | None = None) -> Response:
    """The dumps, with their sizes, checksums and sources."""
    media_type = _INDEX_TYPES[suffix] if suffix else negotiate(tuple(_INDEX_TYPES.values()))
    view = snapshot()
    dumps = offered_dumps(view)
    names = {scheme: [source.name for source in credits_of(view, scheme)] for scheme in {d.scheme for d in dumps}}
    entries = [_entry(dump) | {"sources": names[dump.scheme]} for dump in dumps]
    answer_if_unchanged(media_type, *(str(entry["sha256"]) for entry in entries))
    content = {
        "revision": view.manifest.revision,
        "published": view.manifest.published,
        "dumps": entries,
        "sources": [asdict(source) for source in credits_of(view, None)],
    }
    if media_type == "text/html":
        return Response(render_template("dumps.html", title="Dumps", **content))
    return jsonify(content)


@blueprint.get("/dumps/<name>")
@documented(
    "Data",
    in_path("name", "A name from the index.", example="mathkg-expanded.nt.gz.sha256"),
    reply(200, "The file.", "application/gzip", ParquetDump.media_type, "text/plain"),
    reply(206, "The range that was asked for.", "application/gzip", ParquetDump.media_type),
    reply(404, "There is no such dump."),
)
def download(name: str) -> Response:
    """A dump, or with .sha256 its checksum."""
    dump = _named(name.removesuffix(".sha256"))
    file = built_dump(snapshot(), dump) or _build(dump)
    if name.endswith(".sha256"):
        answer_if_unchanged()
        return Response(f"{file.sha256}  {dump.file_name}\n", mimetype="text/plain")
    media_type = "application/gzip" if is_gzipped(dump) else dump.media_type
    response = send_file(file.path, media_type, as_attachment=True, etag=file.sha256)
    licences = sorted({source.licence for source in credits_of(snapshot(), dump.scheme) if source.licence})
    links = ['<./>; rel="describedby"', *(f'<{iri_to_uri(url)}>; rel="license"' for url in licences)]
    response.headers["Link"] = ", ".join(links)
    return response


def _entry(dump: AnyDump) -> dict[str, Any]:
    file = built_dump(snapshot(), dump)
    return {
        "name": dump.file_name,
        "checksum": dump.file_name + ".sha256",
        "graph": dump.content,
        "scheme": dump.scheme,
        "media_type": dump.media_type,
        "bytes": file.path.stat().st_size if file else None,
        "sha256": file.sha256 if file else None,
    }


def _named(name: str) -> AnyDump:
    for dump in offered_dumps(snapshot()):
        if dump.file_name == name:
            return dump
    raise NotFound(f"There is no dump {name}. The index at /dumps/ lists them.")


def _build(dump: AnyDump) -> DumpFile:
    with waiting_for(f"{dump.file_name}.sha256"):
        return cached_dump(snapshot(), dump)
