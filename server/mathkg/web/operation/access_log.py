"""One line a request, in the combined log format with the seconds taken at the end."""

import os
import re
import sys
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting_names
from mathkg.web.operation.visit import Visit

_UNSAFE = re.compile(r"[^ !#-\[\]-~]")
"""Quotes, backslashes, and all but printable ASCII."""
_SECRET_NAMES = ("key=", "token=", "secret=", "password=", "authorization=")
_SECRET = re.compile(f"({'|'.join(_SECRET_NAMES)})[^&]*", re.IGNORECASE)
_LONGEST_REQUEST, _LONGEST_HEADER = 3000, 400
"""Together under the 4,096 bytes that a pipe takes in one piece, so that lines of two processes never mix."""


class AccessLog:
    def __init__(self, destination: str) -> None:
        self._descriptor = None if destination.lower() in ("off", "") else _open(destination)

    def write(self, visit: Visit) -> None:
        if self._descriptor is not None:
            with suppress(OSError):  # A full disk must not stop the answers.
                os.write(self._descriptor, _line(visit).encode())


def _open(destination: str) -> int:
    if destination in ("stderr", "-"):
        return sys.stderr.fileno()
    try:
        return os.open(Path(destination).expanduser(), os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o640)
    except OSError as error:
        raise UsageError(f"cannot write {destination} ({error.strerror}): set {setting_names('access_log')}") from None


def _line(visit: Visit) -> str:
    get = visit.environ.get
    asked = f"{get('REQUEST_METHOD', '-')} {_field(get('RAW_URI'), _LONGEST_REQUEST)} {get('SERVER_PROTOCOL', '-')}"
    referrer, agent = _field(get("HTTP_REFERER"), _LONGEST_HEADER), _field(get("HTTP_USER_AGENT"), _LONGEST_HEADER)
    return (
        f'{get("REMOTE_ADDR")} - - [{_timestamp(int(time.time()))}] "{asked}" {visit.status} {visit.size} '
        f'"{referrer}" "{agent}" {visit.seconds:.4f}\n'
    )


def _field(text: str | None, longest: int) -> str:
    if not text:
        return "-"
    text = text[: longest + 1]
    cut = len(text) > longest
    if any(map(text.lower().__contains__, _SECRET_NAMES)):  # Many times quicker than the pattern on a long query.
        text = _SECRET.sub(r"\1hidden", text)
    text = _UNSAFE.sub(lambda found: f"\\x{ord(found[0]):02x}", text)
    return f"{text[:longest]}[cut]" if cut or len(text) > longest else text


@lru_cache(maxsize=1)
def _timestamp(second: int) -> str:
    return time.strftime("%d/%b/%Y:%H:%M:%S +0000", time.gmtime(second))
