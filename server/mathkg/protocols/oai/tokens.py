"""Resumption tokens. One holds all that the next page needs, so the server keeps nothing and none expires."""

import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from mathkg.model.errors import MathkgError
from mathkg.protocols.oai.arguments import FILTER, TOKEN, Arguments, OaiError, checked
from mathkg.protocols.oai.formats import FORMATS
from mathkg.search.languages.oai_filter import parse_filter
from mathkg.search.languages.settings import SearchLimits

_TOKEN = re.compile(r"((\d{1,18})\.(\d{1,18})\.([\w-]+))\.([0-9a-f]{8})", re.A)


@dataclass(frozen=True)
class Position:
    arguments: Arguments
    """Of the request that began the list."""
    after: int = 0
    """The number of the last document sent."""
    cursor: int = 0
    """How many were sent."""

    @property
    def token(self) -> str:
        packed = urlsafe_b64encode(urlencode(self.arguments).encode()).decode().rstrip("=")
        content = f"{self.after}.{self.cursor}.{packed}"
        return f"{content}.{_checksum(content)}"


def position_of(arguments: Arguments, limits: SearchLimits) -> Position:
    if TOKEN not in arguments:
        return Position(arguments)
    try:
        return _unpacked(arguments[TOKEN], arguments["verb"], limits)
    except (ValueError, MathkgError):
        raise OaiError("badResumptionToken", "this repository gave no such token for this verb") from None


def _unpacked(token: str, verb: str, limits: SearchLimits) -> Position:
    """The checksum only finds damage. Anyone can compute it, so the contents are checked like any request."""
    if not (found := _TOKEN.fullmatch(token)) or found[5] != _checksum(found[1]):
        raise ValueError(token)
    arguments = checked(parse_qsl(urlsafe_b64decode(found[4] + "==").decode()), (FILTER,))
    if arguments["verb"] != verb or arguments.get("metadataPrefix") not in FORMATS:
        raise ValueError(token)
    if FILTER in arguments:
        parse_filter(arguments[FILTER], limits)
    return Position(arguments, int(found[2]), int(found[3]))


def _checksum(content: str) -> str:
    return f"{zlib.crc32(content.encode()):08x}"
