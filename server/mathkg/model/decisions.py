"""A curator's decisions: that two documents, persons or serials are one, or are not."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from hashlib import blake2b
from typing import Any

from mathkg.model.folding import fold
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord


class Verdict(StrEnum):
    MERGE = "merge"
    SEPARATE = "separate"


class Subject(StrEnum):
    """What a decision is about."""

    DOCUMENT = "document"
    PERSON = "person"
    SERIAL = "serial"


_PATHS = {Subject.DOCUMENT: "doc", Subject.PERSON: "(?:author|person)", Subject.SERIAL: "serial"}
_TIME = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z")


@dataclass(frozen=True, order=True)
class Anchor:
    """A source record, or one name in it. Unlike a document's number, it is the same in any store of these files."""

    record_id: str
    title: str
    """A digest, by which the record is told from another work that gets its key once it is gone."""
    name: str = ""
    part: str = ""
    """Where the name stood, such as ``contributor2``. It only decides between names that are alike."""


@dataclass(frozen=True)
class Side:
    """One of the things that a decision is about, as it was at that time."""

    path: str
    """Its IRI without the base URL."""
    paths: tuple[str, ...] = ()
    """Of a person or serial, the other IRIs that stood for it."""
    anchors: tuple[Anchor, ...] = ()
    """The records of a document, or the mentions that make up a person."""

    @property
    def all_paths(self) -> tuple[str, ...]:
        return (self.path, *self.paths)


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    subject: Subject
    one: Side
    other: Side
    """Of two persons or serials that are merged, the one whose IRI stays."""
    rest: Side | None = None
    """Where one paper moves to another person, the person that it leaves."""
    time: str = ""
    """UTC, as ``2026-01-31T12:00:00Z``."""
    note: str = ""
    number: int = 0
    undone: str = ""
    """When it was undone, if it was."""

    @property
    def sides(self) -> tuple[Side, ...]:
        return (self.one, self.other, *([self.rest] if self.rest else []))

    @property
    def names(self) -> tuple[str, str]:
        """The two for a list: their paths, or the records where that tells more."""
        one, other = self.one, self.other
        if one.path == other.path:
            return _records(one), _records(other)
        is_moved = self.subject is Subject.PERSON and len({(each.name, each.title) for each in one.anchors}) == 1
        return f"{one.anchors[0].name} in {_records(one)}" if is_moved else one.path, other.path

    def anchors(self) -> Iterator[Anchor]:
        return (anchor for side in self.sides for anchor in side.anchors)


def _records(side: Side) -> str:
    return ", ".join(anchor.record_id.replace(" ", ":", 1) for anchor in side.anchors)


def title_digest(record: Record) -> str:
    return blake2b(fold(record.title or "").encode(), digest_size=6).hexdigest()


def anchor_of(origin: SourceRecord, name: str = "", part: str = "") -> Anchor:
    return Anchor(origin.record_id, title_digest(origin.record), name, part)


def parse_decision(content: Any) -> Decision:
    """From JSON that has the fields of ``Decision``. It raises ``ValueError`` with the cause."""
    values = _fields(content, Decision, "a decision", "verdict", "subject", "one", "other")
    sides = {name: _side(values[name]) for name in ("one", "other", "rest") if name != "rest" or values.get(name)}
    texts = {name: _text(values.get(name, ""), name) for name in ("time", "note", "undone")}
    if type(number := values.get("number", 0)) is not int:
        raise ValueError("its number must be a whole number")
    verdict, subject = Verdict(values["verdict"]), Subject(values["subject"])
    if not _TIME.fullmatch(texts["time"]):
        raise ValueError("its time must be like 2026-01-31T12:00:00Z")
    for path in (path for side in sides.values() for path in side.all_paths):
        if not re.fullmatch(_PATHS[subject] + "/[A-Za-z0-9_.~%-]+", path) or re.search("%(?![0-9A-F]{2})", path):
            raise ValueError(f"{path!r:.80} is not the path of a {subject}")
    return Decision(verdict, subject, sides["one"], sides["other"], sides.get("rest"), number=number, **texts)


def _side(content: Any) -> Side:
    values = _fields(content, Side, "a side", "path")
    paths, anchors = (values.get(name, []) for name in ("paths", "anchors"))
    if not (isinstance(paths, list) and isinstance(anchors, list)):
        raise ValueError("the paths and the anchors of a side must be lists")
    stated = (_fields(each, Anchor, "an anchor", "record_id", "title") for each in anchors)
    return Side(
        _text(values["path"], "path"),
        tuple(_text(each, "path") for each in paths),
        tuple(Anchor(**{name: _text(value, name) for name, value in each.items()}) for each in stated),
    )


def _fields(content: Any, kind: Any, what: str, *required: str) -> dict[str, Any]:
    if not isinstance(content, dict):
        raise ValueError(f"{what} must be a JSON object")
    if lacking := [name for name in required if name not in content]:
        raise ValueError(f"{what} lacks its {lacking[0]}")
    if unknown := sorted(content.keys() - kind.__dataclass_fields__.keys()):
        raise ValueError(f"{what} has no field {unknown[0]!r:.40}")
    return content


def _text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"its {name} must be text")
    return value
