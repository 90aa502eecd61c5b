"""Fetching one file: whole and verified, or not at all."""

import hashlib
import re
import time
from collections.abc import Iterator
from contextlib import closing
from email.message import Message
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote, urlsplit

from requests import Response

from mathkg.model.errors import InputError, LimitError, Place
from mathkg.model.settings import setting_names
from mathkg.remote.session import Session
from mathkg.remote.settings import RemoteSettings

_CHUNK_BYTES = 1 << 16
_MAX_NAME_BYTES = 200


def download(url: str, folder: Path, settings: RemoteSettings, sha256: str | None = None) -> Path:
    """Save ``url`` in ``folder`` under its own file name, from which readers tell a format or an MSC version."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder) as scratch:
            partial = _fetch(url, Path(scratch), settings)
            if sha256:
                _verify(url, partial, sha256)
            return partial.replace(folder / partial.name)
    except OSError as error:
        raise InputError(Place(url), f"cannot be saved in {folder}: {error.strerror}") from error


def _fetch(url: str, folder: Path, settings: RemoteSettings) -> Path:
    with closing(Session(settings)) as session, session.get(url) as response:
        path = folder / _file_name(url, response)
        with path.open("wb") as file:
            file.writelines(_limited_body(url, response, settings))
    return path


def _limited_body(url: str, response: Response, settings: RemoteSettings) -> Iterator[bytes]:
    deadline = time.monotonic() + settings.download_timeout
    _check_size(url, response.raw.length_remaining or 0, settings)
    size = 0
    # read1 returns what has arrived, so a server that trickles cannot outlast the deadline.
    while chunk := response.raw.read1(_CHUNK_BYTES, decode_content=True):
        size += len(chunk)
        _check_size(url, size, settings)
        if time.monotonic() > deadline:
            limit = setting_names("download_timeout")
            raise LimitError(f"{url}: not complete after {settings.download_timeout:g} s; raise {limit} to wait")
        yield chunk


def _check_size(url: str, size: int, settings: RemoteSettings) -> None:
    if size > settings.max_download_mb * 1_000_000:
        limit = setting_names("max_download_mb")
        raise LimitError(f"{url}: larger than {settings.max_download_mb} MB; raise {limit} to fetch it")


def _verify(url: str, path: Path, expected: str) -> None:
    with path.open("rb") as file:
        found = hashlib.file_digest(file, "sha256").hexdigest()
    if found != expected.lower():
        raise InputError(Place(url), f"its SHA-256 checksum is {found}, not {expected}: the file is changed or damaged")


def _file_name(url: str, response: Response) -> str:
    """The name that the server offers, else the one in the address; never a path."""
    headers = Message()
    headers["Content-Disposition"] = response.headers.get("Content-Disposition", "")
    offered = headers.get_filename() or unquote(urlsplit(url).path)
    name = re.sub(r"[\x00-\x1f]", "", re.split(r"[/\\]", offered)[-1])
    return name.encode(errors="ignore")[-_MAX_NAME_BYTES:].decode(errors="ignore").lstrip(".") or "download"
