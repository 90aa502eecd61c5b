"""The description of an article, a book or a part of one, in the order that JATS prescribes."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from mathkg.model.eudml import number_in_pointer
from mathkg.model.identifiers import Identifier
from mathkg.model.jats import CUSTOM_FIELDS, UNKNOWN_LANGUAGE, web_url
from mathkg.model.languages import language_code, parse_language
from mathkg.model.record import FULL_TEXT, HOME_PAGE, ItemType, Record, Review
from mathkg.model.venues import Book, Series
from mathkg.model.wording import Form, Variant
from mathkg.model.years import year_in
from mathkg.writers.jats import venues
from mathkg.writers.jats.elements import Content, Prose, custom_meta, identifier_links, identifier_nodes, in_book, node
from mathkg.writers.jats.people import contrib_group
from mathkg.writers.jats.references import page_nodes, related_article
from mathkg.writers.xml import Element

_REVIEWING_SERVICES = ("zbl", "jfm", "mr")


def main_language(record: Record) -> str | None:
    return language_code(record.languages[0]) if record.languages else None


def article_meta(record: Record, prose: Prose, eudml_id: str | None) -> Element:
    return node("article-meta", _item(record, prose, "article-id", eudml_id), keep=True)


def part_meta(record: Record, prose: Prose) -> Element | None:
    return node(in_book("book-part-meta"), _item(record, prose, in_book("book-part-id"), None))


def book_meta(record: Record, prose: Prose, eudml_id: str | None) -> Element | None:
    own = next((book for book in record.books if not (book.title or book.identifiers or book.contributors)), Book())
    identifiers, linked = _identifiers(record, eudml_id)
    return node(
        in_book("book-meta"),
        identifier_nodes(in_book("book-id"), identifiers),
        node(in_book("book-title-group"), _titles(record, prose, in_book("book-title"))),
        contrib_group(record.contributors),
        _pub_date(record),
        node("edition", own.edition),
        node("volume", own.volume),
        venues.isbns(own),
        venues.publisher(own),
        _description(replace(record, books=tuple(book for book in record.books if book is not own)), prose, linked),
    )


def _item(record: Record, prose: Prose, id_name: str, eudml_id: str | None) -> Content:
    identifiers, linked = _identifiers(record, eudml_id)
    series = record.series[0] if record.series else Series()
    return [
        identifier_nodes(id_name, identifiers),
        node("title-group", _titles(record, prose, "article-title")),
        contrib_group(record.contributors),
        contrib_group(series.special_issue.editors if series.special_issue else (), "issue-editor"),
        _pub_date(record),
        venues.place_in_series(series),
        _description(record, prose, linked),
    ]


def _identifiers(record: Record, eudml_id: str | None) -> tuple[list[Identifier], list[Identifier]]:
    """The item's own, with the EuDML id first, and those that EuDML writes as links."""
    number = number_in_pointer(eudml_id or record.identifier("eudml") or "")
    served = Identifier("eudml", str(number)) if number else None
    rest = [found for found in record.identifiers if found != served]
    linked = [found for found in rest if found.type in (*_REVIEWING_SERVICES, "eudml")]
    return [*filter(None, [served]), *(found for found in rest if found not in linked)], linked


def _titles(record: Record, prose: Prose, name: str) -> Content:
    title = node(name, prose(record.title), lang=_language(record.title_language), keep=True)
    return title, node("subtitle", prose(record.subtitle)), prose.other_titles(record.other_titles)


def _language(tag: str | None) -> str:
    """Stated even when unknown, or the text would inherit the language of the document."""
    return parse_language(tag or "") or UNKNOWN_LANGUAGE


def _pub_date(record: Record) -> Element | None:
    date = re.fullmatch(r"([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?", record.date or "")
    year, month, day = date.groups() if date else (None, None, None)
    parts = node("day", day), node("month", month), node("year", year_in(record.year) or record.year or year)
    return node("pub-date", parts, iso_8601_date=date[0] if date else None)


def _description(record: Record, prose: Prose, linked: list[Identifier]) -> Content:
    own_links = [link for link in record.links if link.kind in (FULL_TEXT, HOME_PAGE)]
    count = record.page_count if re.fullmatch("[1-9][0-9]{0,5}", record.page_count or "") else None
    return [
        page_nodes(record.pages) if record.pages else node("elocation-id", record.article_number),
        identifier_links(linked),
        (node("ext-link", href=link.url, ext_link_type=link.kind) for link in record.links if link not in own_links),
        node("permissions", (node("license", node("license-p", text), href=web_url(text)) for text in record.licences)),
        (node("self-uri", href=link.url, content_type=link.media_type, specific_use=link.kind) for link in own_links),
        map(related_article, record.related),
        map(venues.holding_book, record.books),
        (_abstract("abstract", text, prose) for text in record.abstracts if text.form is not Form.TRANSLATED),
        (_review(review, prose) for review in record.reviews),
        (_abstract("trans-abstract", text, prose) for text in record.abstracts if text.form is Form.TRANSLATED),
        _subjects(record, prose),
        venues.conference(record.conference) if record.conference else None,
        node("counts", node("page-count", count=count, keep=True)) if count else None,
        _custom(replace(record, page_count=None if count else record.page_count)),
    ]


def _abstract(name: str, text: Variant, prose: Prose) -> Element | None:
    kind = text.form if text.form is Form.ALTERNATIVE else None
    paragraphs = prose.paragraphs(text.text)
    return node(name, paragraphs, abstract_type=kind, lang=_language(text.language), specific_use=text.transliteration)


def _review(review: Review, prose: Prose) -> Element | None:
    if (text := node("abstract", prose.paragraphs(review.text))) is None:
        return None
    reviewer = node("p", review.reviewer_name or review.signature, content_type="reviewer")
    language = language_code(review.language or "")
    return node("abstract", list(text), reviewer, abstract_type="review", specific_use=review.kind, lang=language)


def _subjects(record: Record, prose: Prose) -> Iterator[Content]:
    for version, classes in groupby(record.classifications, lambda found: found.version):
        yield node("kwd-group", (node("kwd", c.code) for c in classes), kwd_group_type="msc", specific_use=version)
    for language, keywords in groupby(record.keywords, lambda keyword: keyword.language):
        yield node("kwd-group", (node("kwd", prose(keyword.text)) for keyword in keywords), lang=_language(language))


def _custom(record: Record) -> Element | None:
    fields = ((name, getattr(record, field)) for field, name in CUSTOM_FIELDS.items())
    languages = (("language", name) for name in record.languages)
    return custom_meta([*fields, ("item-type", record.item_type or ItemType.ARTICLE), *languages])
