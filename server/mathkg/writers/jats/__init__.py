"""A record as a EuDML 2.0 article or book."""

from collections.abc import Sequence
from dataclasses import replace

from lxml import etree

from mathkg.model.jats import ARTICLE_NAMESPACE, BOOK_NAMESPACE, BOOK_TYPES, MATHML, XLINK
from mathkg.model.record import ItemType, Record
from mathkg.writers.jats.elements import Prose, in_book, node
from mathkg.writers.jats.meta import article_meta, book_meta, main_language, part_meta
from mathkg.writers.jats.references import back
from mathkg.writers.jats.venues import collection_meta, journal_meta
from mathkg.writers.xml import SCHEMA_LOCATION, XSI, Element, root

__all__ = ["is_book", "jats_document", "jats_element"]

_SCHEMA = "http://eudml.org/schema/2.0/eudml-{}-2.0.xsd"


def is_book(record: Record) -> bool:
    return record.item_type in BOOK_TYPES


def jats_element(record: Record, *, eudml_id: str | None = None, parts: Sequence[Record] = ()) -> Element:
    """``eudml_id``, a number or its URN, is the id to serve the record under. Only a book has ``parts``."""
    element = _book(record, eudml_id, parts) if is_book(record) else _article(record, eudml_id)
    name = etree.QName(element)
    element.set(SCHEMA_LOCATION, f"{name.namespace} {_SCHEMA.format(name.localname)}")
    prefixes: dict[str | None, str] = {"mml": MATHML, "xlink": XLINK, "xsi": XSI}
    prefixes |= {"book": BOOK_NAMESPACE} if is_book(record) else {}
    top = root(element.tag, {None: ARTICLE_NAMESPACE} | prefixes, {str(k): str(v) for k, v in element.items()})
    top.extend(element)
    return top


def jats_document(record: Record) -> bytes:
    """Not indented, as that would put spaces into text."""
    return etree.tostring(jats_element(record), encoding="UTF-8", xml_declaration=True) + b"\n"


def _article(record: Record, eudml_id: str | None) -> Element:
    prose, kind = Prose(record.formulas), record.item_type or ItemType.ARTICLE
    journal = journal_meta(record.series[0]) if record.series else None
    front = node("front", journal, article_meta(record, prose, eudml_id), _notes(record, prose))
    return node(
        "article", front, node("body", prose.paragraphs(record.body)), back(record, prose),
        article_type="research-article" if kind is ItemType.ARTICLE else kind, lang=main_language(record), keep=True,
    )  # fmt: skip


def _book(record: Record, eudml_id: str | None, parts: Sequence[Record]) -> Element:
    prose = Prose(record.formulas)
    meta = book_meta(record, prose, eudml_id)
    front = node(in_book("front"), map(collection_meta, record.series), meta, _notes(record, prose))
    body = node(in_book("body"), prose.paragraphs(record.body), map(_part, parts))
    return node(
        in_book("book"),
        front,
        body,
        back(record, prose),
        book_type=record.item_type,
        lang=main_language(record),
        keep=True,
    )


def _part(record: Record) -> Element | None:
    """Where it appeared goes without saying inside its book."""
    prose = Prose(record.formulas)
    meta = part_meta(replace(record, series=(), books=(), conference=None, part_type=None), prose)
    return node(
        in_book("book-part"), meta, _notes(record, prose), node(in_book("body"), prose.paragraphs(record.body)),
        back(record, prose), book_part_type=record.part_type, lang=main_language(record),
    )  # fmt: skip


def _notes(record: Record, prose: Prose) -> list[Element | None]:
    return [node("notes", prose.paragraphs(note)) for note in record.notes]
