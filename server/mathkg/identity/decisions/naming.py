"""What a curator means by an IRI, a path, an identifier or a record's key."""

import re
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import unquote

from mathkg.graph import ledger
from mathkg.graph.document_names import documents_named
from mathkg.graph.documents import Document, read_document
from mathkg.graph.ledger import Ledger
from mathkg.graph.resolve import current_path, is_known
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.identifiers import TYPES, identifier_named, parse_identifier
from mathkg.model.rdf.iris import minted_path, slug
from mathkg.model.source_record import SourceRecord, record_id_of
from mathkg.store.snapshot import GraphView


@dataclass(frozen=True)
class NamedDocument:
    document: Document
    records: tuple[SourceRecord, ...]
    """Those of its records that the name picks out."""


@dataclass(frozen=True)
class NamedMention:
    number: int
    part: str


@dataclass(frozen=True)
class NamedPath:
    """A person or a serial."""

    asked: str
    current: str
    """Where that leads today."""

    @property
    def is_serial(self) -> bool:
        return self.asked.startswith("serial/")


Named = NamedDocument | NamedMention | NamedPath


def thing_named(view: GraphView, name: str) -> Named:
    text = name.strip().removeprefix(view.iris.base)
    if found := re.fullmatch(r"(?:doc/)?([1-9][0-9]{0,17})#(contributor[1-9][0-9]{0,5})", text):
        return NamedMention(int(found[1]), found[2])
    if thing := _document(view, text) or _record(view, text) or _person_or_serial(view, text):
        return thing
    raise NotFoundError(f"the store has no document, record, person or serial {name!r:.200}")


def _document(view: GraphView, text: str) -> NamedDocument | None:
    book, number = Ledger(view), view.iris.document_number(text.removeprefix("doc/"))
    if number and (final := book.final_successor(number)) != number:  # It names the records that it brought along.
        return _picked(view, final, set(book.values(view.iris.document(number), ledger.FORMER_KEY)))
    numbers = documents_named(view, text)
    if len(numbers) > 1:
        raise UsageError(f"{text} fits the documents {', '.join(map(str, numbers))}: name one by its number")
    if not (numbers and (document := read_document(view, numbers[0]))):
        return None
    kind, _, value = text.partition(":")
    readings = {identifier_named(kind, value), *(parse_identifier(each, text) for each in TYPES)} if not number else ()
    bearers = {each.record_id for each in document.origins if not set(each.record.identifiers).isdisjoint(readings)}
    return _picked(view, document.number, bearers)


def _record(view: GraphView, text: str) -> NamedDocument | None:
    """As ``source:key``, by the key that it has or by the one that it first had."""
    source, _, key = text.replace(":", " ", 1).partition(" ") if ":" in text.partition(" ")[0] else text.partition(" ")
    book, wanted = Ledger(view), record_id_of(source, key)
    for predicate in (ledger.CURRENT_KEY, ledger.KEY):
        if number := book.document_with(predicate, wanted):
            places = book.records_of(number)[0].items()
            current = {each for each, place in places if record_id_of(each.partition(" ")[0], place.key) == wanted}
            return _picked(view, number, current or {wanted})
    return None


def _picked(view: GraphView, number: int, record_ids: set[str]) -> NamedDocument | None:
    if not (document := read_document(view, number)):
        return None
    records = tuple(each for each in document.origins if not each.is_correction) or tuple(document.origins)
    return NamedDocument(document, tuple(each for each in records if each.record_id in record_ids) or records)


def _person_or_serial(view: GraphView, text: str) -> NamedPath | None:
    kind, _, key = unquote(text).partition("/")
    if kind in ("author", "person", "serial"):
        paths = [minted_path(kind, key)]
    else:
        orcid, issn = (parse_identifier(each, re.sub(f"(?i)^{each}:", "", text)) for each in ("orcid", "issn"))
        code = text.removeprefix("author:").lower()
        paths = [minted_path("author", orcid.value if orcid else code), minted_path("person", text)]
        paths += [minted_path("serial", issn.value if issn else slug(text))] if not text.isdigit() else []
    for path in paths:
        with suppress(ValueError):
            if is_known(view, view.iris.at(path)):
                return NamedPath(path, current_path(view, path))
    return None
