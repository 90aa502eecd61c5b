"""JATS, BITS and NLM articles, chapters, books and multivolume works, as EuDML and publishers write them."""

from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.entries import DeletionEntry, Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.identifiers import Identifier, identifier_set, parse_identifier
from mathkg.model.record import Record
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.jats.elements import first, pages
from mathkg.readers.jats.items import ROOTS, jats_records
from mathkg.readers.syntax.xml.records import Element, XmlRecord, local_name, named_records, xml_names

__all__ = ["FORMAT", "jats_records"]

_DESCRIPTIONS = {"journal-meta", "article-meta", "book-meta", "mbook-meta", "collection-meta", "book-part-meta"}
_NOT_KEPT = (
    "ack", "app-group", "author-notes", "bio", "floats-group", "fn-group", "funding-group", "glossary", "history",
    "response", "sub-article", "volume-id",
)  # fmt: skip
_KEY_TYPES = ("eudml", "doi", "numdam", "cedram", "dmlcz", "dmle", "buldml", "zbl", "jfm", "mr", "de", "arxiv")


def _recognises(file: InputFile) -> bool:
    names = set(xml_names(file))
    asked_for = "OAI-PMH" in names and 'metadataPrefix="eudml-' in file.head
    return asked_for or bool(names & set(ROOTS) and names & _DESCRIPTIONS)


def _read(file: InputFile) -> Iterator[Entry]:
    sources = {Source(source_name(file.path.stem)): None}
    unused: set[str] = set()
    for found in named_records(file, *ROOTS):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is None:
            # A header names no provider, so it speaks for each one that the file has named.
            yield from (DeletionEntry(found.place, source, found.oai_identifier or "") for source in sources)
        else:
            unused.update(map(local_name, found.element.iter(*(f"{{*}}{name}" for name in _NOT_KEPT))))
            for entry in _entries(found, found.element, file.path.stem):
                sources |= {entry.source: None} if isinstance(entry, RecordEntry) else {}
                yield entry
    if unused:
        yield Notice(file.at(), f"elements not kept: {', '.join(sorted(unused))}")


def _entries(found: XmlRecord, element: Element, stem: str) -> Iterator[Entry]:
    try:
        whole, *parts = jats_records(element)
    except RecordError as error:
        yield Skipped(found.place, str(error))
        return
    source = Source(source_name(whole.provider or stem))
    key = found.oai_identifier or _identifying(whole) or _describing(whole, element)
    oai = parse_identifier("oai", found.oai_identifier or "")
    yield RecordEntry(found.place, source, key, replace(whole, identifiers=identifier_set([*whole.identifiers, oai])))
    taken = {key, _identifying(whole)}
    for position, part in enumerate(parts, 1):
        own = _identifying(part)
        yield RecordEntry(found.place, source, own if own and own not in taken else f"{key}#{position}", part)
        taken.add(own)


def _identifying(record: Record) -> str | None:
    return next((str(Identifier(name, value)) for name in _KEY_TYPES if (value := record.identifier(name))), None)


def _describing(record: Record, element: Element) -> str:
    """Title and year, with whatever tells one "Editorial" from the next."""
    places = (text for series in record.series for text in (series.title, series.volume, series.issue))
    names = (person.name for person in record.contributors[:1])
    volumes = (book.volume for book in record.books)
    as_written = record.pages or pages(first(element, "front/article-meta"))
    said = record.title, record.year, *names, *places, *volumes, as_written, *map(str, record.identifiers)
    return "|".join(filter(None, said))


FORMAT = Format("JATS or NLM XML, as in EuDML", _recognises, _read)
