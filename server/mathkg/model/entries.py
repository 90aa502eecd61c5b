"""What readers hand to a load."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from pyoxigraph import Triple

from mathkg.model.errors import Place
from mathkg.model.msc import MscClass
from mathkg.model.record import Record


@dataclass(frozen=True)
class Source:
    """Whom data came from: the unit of credit, and of removal."""

    name: str
    licence: str | None = None
    attribution: str | None = None


ZBMATH = Source("zbmath", "https://creativecommons.org/licenses/by-sa/4.0/", "zbMATH Open, FIZ Karlsruhe")


def msc_source(version: str) -> Source:
    return Source(
        f"msc{version}",
        "https://creativecommons.org/licenses/by-nc-sa/4.0/",
        "Mathematics Subject Classification, by the editors of Mathematical Reviews and zbMATH",
    )


def source_name(text: str) -> str:
    """``text`` as the name of a source, which has to fit in an IRI and in an OAI-PMH set name."""
    unaccented = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    kept = "".join(c if c.isascii() else f"u{ord(c):x}" if c.isalnum() else "-" for c in unaccented.lower())
    return re.sub(r"[^a-z0-9_]+", "-", kept).strip("-") or "unnamed"


@dataclass(frozen=True)
class RecordEntry:
    place: Place
    source: Source
    key: str
    """Names the record within its source: a later record with the same key replaces it."""
    record: Record


@dataclass(frozen=True)
class DeletionEntry:
    """The source says that the record with this key is gone."""

    place: Place
    source: Source
    key: str


@dataclass(frozen=True)
class ClassEntry:
    place: Place
    source: Source
    msc_class: MscClass


@dataclass(frozen=True)
class GraphEntry:
    """The triples of one RDF file. They are streamed, so they must be used up before the next entry is asked for."""

    place: Place
    source: Source
    key: str
    """Names the graph within its source: a later graph with the same key replaces it."""
    triples: Iterable[Triple]


@dataclass(frozen=True)
class Skipped:
    """Something that is not loaded, and why. A strict load fails on it."""

    place: Place
    reason: str

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}"


@dataclass(frozen=True)
class Notice:
    """Something that is loaded, but that the operator should know of."""

    place: Place
    text: str

    def __str__(self) -> str:
        return f"{self.place}: {self.text}"


Entry = RecordEntry | DeletionEntry | ClassEntry | GraphEntry | Skipped | Notice
