"""Conventions of OAI-PMH: the sets that a document is in, and the repository that an identifier names."""

import re
from collections.abc import Iterable

from mathkg.model.record import Record

_STOCK_REPOSITORY = re.compile(
    r"(?:ojs|omp|ops)\d*\.pkp\.sfu\.ca|generic\.eprints\.org|(?:.*\.)?localhost(?:\.localdomain)?|127\.0\.0\.1", re.I
)
"""What OJS, EPrints and DSpace call themselves until someone changes it."""


def repository_of(identifier: str | None) -> str | None:
    """The middle part of ``oai:example.org:17``."""
    found = re.match(r"oai:([^:]+):.", identifier or "", re.I)
    return found[1] if found else None


def is_unique_oai_identifier(identifier: str) -> bool:
    """False if many repositories give out the same one."""
    return not _STOCK_REPOSITORY.fullmatch(repository_of(identifier) or "")


def sets_of(record: Record, sources: Iterable[str]) -> list[str]:
    """The section of each of its MSC codes, JFM, and its sources."""
    sections = sorted({entry.code[:2] for entry in record.classifications if re.match("[0-9]{2}", entry.code)})
    in_jahrbuch = (
        record.zbmath.database == "JFM" if record.zbmath and record.zbmath.database else record.identifier("jfm")
    )
    return [*sections, *(["JFM"] if in_jahrbuch else []), *sorted(set(map(set_of_source, sources)))]


def set_of_source(name: str) -> str:
    return f"source.{name}" if re.fullmatch("[0-9]{2}|jfm", name) else name


def host_of(url: str | None) -> str:
    """The host of a web address, without ``www.``; empty if there is none."""
    found = re.match(r"\s*https?://(?:[^/@]*@)?(?:www\.)?([^/:?#\s<]+)", url or "", re.I)
    return found[1] if found else ""
