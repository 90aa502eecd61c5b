"""The number under which the EuDML services give a document."""

import re
from urllib.parse import unquote

from mathkg.model.record import Record

STAND_IN_BASE = 10**10
"""EuDML's own numbers have at most nine digits."""

_POINTER = re.compile(
    r"(?:\S*/(?:doc|api/rest)/|oai:eudml\.org:(?:doc/)?)?(?:urn:eudml:doc:)?0*([1-9][0-9]{0,18})/?(?:[?#]\S*)?", re.I
)


def eudml_number(number: int, record: Record) -> int:
    """EuDML's own, or else a stand-in made from the document's number."""
    return int(record.identifier("eudml") or STAND_IN_BASE + number)


def eudml_urn(number: int, record: Record) -> str:
    return f"urn:eudml:doc:{eudml_number(number, record)}"


def number_in_pointer(pointer: str) -> int | None:
    """The EuDML number in a URN, a short id, a page's URL or a REST URL."""
    return int(found[1]) if (found := _POINTER.fullmatch(unquote(pointer.strip()))) else None
