"""Links as a partner's own files state them, before their documents are looked up."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from enum import StrEnum

from mathkg.model.errors import Place


class Meaning(StrEnum):
    """What the links in a file are."""

    STATE = "state"
    NEW = "new"
    EDIT = "edit"
    DELETE = "delete"


@dataclass(frozen=True)
class StatedLink:
    place: Place
    external_id: str
    names: tuple[str, ...]
    """Of one document, the best first: numbers, identifiers, URLs or reference strings."""
    title: str | None = None
    item_date: str | None = None
    date: str | None = None
    matched_by_version: str | None = None
    previous_id: str | None = None


@dataclass(frozen=True)
class LinkFile:
    place: Place
    meaning: Meaning
    links: list[StatedLink]


DATE_ADVICE = "is not a date such as 2010-05-07"


def link_date(text: str) -> str | None:
    """An ISO 8601 day or time, in the form of ``Link.date``."""
    try:
        if len(text) <= len("2010-05-07"):
            return date.fromisoformat(text).isoformat()
        time = datetime.fromisoformat(text)
        return (time.astimezone(UTC) if time.tzinfo else time).replace(tzinfo=None).isoformat("T", "seconds") + "Z"
    except (ValueError, OverflowError):
        return None


def permalink(external_id: str) -> str:
    """The part of a DLMF id that survives when paragraphs and list items are renumbered."""
    page, mark, fragment = external_id.partition("#")
    if not mark or page.startswith("about/bio/") or fragment.startswith(("p", "P")):
        return page
    first, *rest = fragment.split(".")
    kept = rest[:-2]
    return f"{page}#" + ".".join([first, *(kept[:-1] if kept and kept[-1].startswith("I") else kept)])
