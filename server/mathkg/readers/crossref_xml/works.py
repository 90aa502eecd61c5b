"""The works in a journal, book or conference of Crossref's XML, each with the place where it appeared."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Conference, Series, StandardNumber
from mathkg.readers.crossref_xml.description import described
from mathkg.readers.crossref_xml.elements import find, find_all, line_of, text
from mathkg.readers.fields.publication import isbns_in, issns_in, published_in
from mathkg.readers.syntax.xml.records import Element, local_name

CONTAINERS = ("journal", "book", "conference", "dissertation", "report-paper", "posted_content")
_WHOLES = {
    "book": ItemType.BOOK,
    "conference": ItemType.PROCEEDINGS,
    "dissertation": ItemType.THESIS,
    "report-paper": ItemType.REPORT,
    "posted_content": ItemType.PREPRINT,
}
_POSTED = {"dissertation": ItemType.THESIS, "report": ItemType.REPORT}
_METADATA = [f"{kind}{form}_metadata" for kind in ("book", "proceedings", "report-paper") for form in ("", "_series")]


def crossref_works(container: Element) -> Iterator[tuple[Element, Record]]:
    """Each work with its element. ``container`` has one of the names in ``CONTAINERS``."""
    return _articles(container) if local_name(container) == "journal" else _whole_and_parts(container)


def _articles(journal: Element) -> Iterator[tuple[Element, Record]]:
    about, issue = find(journal, "journal_metadata"), find(journal, "journal_issue")
    title, short = text(about, "full_title"), text(about, "abbrev_title")
    series = Series(title, short if short != title else None, issns=_numbers(about, "issn", issns_in))
    series = replace(series, volume=text(issue, "journal_volume/volume"), issue=text(issue, "issue"))
    for article in find_all(journal, "journal_article"):
        yield article, published_in(described(article, ItemType.ARTICLE, issue, _language(about)), series, Book())


def _whole_and_parts(container: Element) -> Iterator[tuple[Element, Record]]:
    """A query for a chapter repeats its book, which is then not a record of its own. In a deposit it is."""
    about = find(container, *_METADATA, "book_set_metadata")
    about = container if about is None else about
    whole = described(about, _POSTED.get(container.get("type", "")) or _WHOLES[local_name(container)])
    title = whole.title or text(about, "proceedings_title", "set_metadata/titles/title")
    whole = replace(whole, title=title, conference=_conference(container))
    of_series = find(about, "series_metadata")
    issns = _numbers(of_series, "issn", issns_in) or _numbers(about, "issn", issns_in)
    series = Series(text(of_series, "titles/title"), issns=issns)
    book = Book(_numbers(about, "isbn", isbns_in), edition=text(about, "edition_number"))
    if series.title:
        series = replace(series, volume=text(about, "volume"))
    else:
        book = replace(book, volume=text(about, "volume"))
    imprint = text(about, "publisher/publisher_name"), text(about, "publisher/publisher_place")
    parts = find_all(container, ".//content_item") + find_all(container, "conference_paper")
    is_deposit = next(container.iterancestors("{*}doi_batch"), None) is not None
    if not parts or (is_deposit and whole.identifiers):
        yield about, published_in(whole, series, book, *imprint)
    book = replace(book, title=whole.title, contributors=whole.contributors, identifiers=whole.identifiers)
    kind = ItemType.CONFERENCE_PAPER if local_name(container) == "conference" else ItemType.BOOK_PART
    for part in parts:
        record = replace(described(part, kind, about, _language(about)), conference=whole.conference)
        yield part, published_in(record, series, book, *imprint)


def _language(about: Element | None) -> str:
    return "" if about is None else about.get("language", "")


def _conference(container: Element) -> Conference | None:
    if (event := find(container, "event_metadata")) is None:
        return None
    name, acronym, location, date, number = (
        text(event, f"conference_{part}") for part in ("name", "acronym", "location", "date", "number")
    )
    return Conference(name, acronym=acronym, location=location, date=date, number=number)


def _numbers(
    about: Element | None, name: str, read: Callable[[Iterable[str], str | None], tuple[StandardNumber, ...]]
) -> tuple[StandardNumber, ...]:
    return tuple(number for each in find_all(about, name) for number in read([line_of(each)], each.get("media_type")))
