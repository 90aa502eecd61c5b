"""The OAI-PMH sets that a document is in."""

import re
from collections.abc import Iterable

from mathkg.model.record import Record


def sets_of(record: Record, sources: Iterable[str]) -> list[str]:
    """The section of each of its MSC codes, JFM, and its sources."""
    sections = sorted({entry.code[:2] for entry in record.classifications if re.match("[0-9]{2}", entry.code)})
    in_jahrbuch = (
        record.zbmath.database == "JFM" if record.zbmath and record.zbmath.database else record.identifier("jfm")
    )
    return [*sections, *(["JFM"] if in_jahrbuch else []), *sorted(set(map(set_of_source, sources)))]


def set_of_source(name: str) -> str:
    return f"source.{name}" if re.fullmatch("[0-9]{2}|jfm", name) else name
