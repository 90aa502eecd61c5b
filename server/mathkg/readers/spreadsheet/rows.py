"""A Record from a row."""

import re
from dataclasses import replace

from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_set
from mathkg.model.languages import language_name
from mathkg.model.names import SHORTENED, has_et_al
from mathkg.model.record import ItemType, Keyword, Record, WebLink
from mathkg.model.venues import Book, Series
from mathkg.model.wording import Variant
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.plain_text import from_plain_text
from mathkg.readers.fields.web_links import with_scheme
from mathkg.readers.spreadsheet.cells import Cells
from mathkg.readers.spreadsheet.people import contributors

_PARTS = (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER)
_OTHER_TYPES = {
    ItemType.ARTICLE: "artikel|aufsatz|zeitschriftenartikel|zeitschriftenaufsatz|article de revue"
    r"|artículo|articolo|статья|\w+ (?:journals|magazines|early access articles)",
    ItemType.CONFERENCE_PAPER: r"\w+ conferences",
    ItemType.BOOK: "buch|monographie|monografie|livre|ouvrage|libro|monografía|monografia|книга|монография",
    ItemType.BOOK_PART: "kapitel|buchkapitel|chapitre|chapitre d'ouvrage|capítulo|capítulo de libro|capitolo|глава",
    ItemType.THESIS: "doktorarbeit|hochschulschrift|thèse|tesis|tesi|диссертация",
}
_PUBMED_CITATION = re.compile(
    r"\. [0-9]{4}[^;.]*;(?P<volume>[^():.]*)(?:\((?P<issue>[^()]+)\))?(?::(?P<pages>[^ ]+?))?\.(?: |$)"
)


def row_record(cells: Cells) -> Record:
    kind, urls = _item_type(cells), cells.urls()
    abstract, cited = cells.raw("abstract"), _cited(cells)
    series, book = _venues(cells, kind, cited)
    record = Record(
        identifiers=_identifiers(cells, urls),
        item_type=kind,
        title=cells.text("title"),
        subtitle=cells.text("subtitle"),
        contributors=contributors(cells),
        year=cells.year(),
        date=found[0] if (found := re.match(r"[0-9]{4}(-[0-9]{2}){1,2}\b", cells.raw("date"))) else None,
        languages=tuple(language_name(text) or text for text in cells.items("language")),
        citation=None if cited else cells.text("citation"),
        pages=_pages(cells) or cited.get("pages"),
        page_count=cells.numbering("page_count"),
        article_number=cells.numbering("article_number"),
        series=(series,) if series != Series() else (),
        books=(book,) if book != Book() else (),
        classifications=cells.classifications(),
        keywords=tuple(dict.fromkeys(map(Keyword, _keywords(cells, "keywords") + _keywords(cells, "index_keywords")))),
        abstracts=(Variant(abstract),) if abstract else (),
        links=tuple(WebLink(with_scheme(url)) for url in urls),
        notes=_notes(cells),
        shelf_marks=tuple(dict.fromkeys(cells.items("shelf_mark", r"[;|\n]"))),
    )
    return from_plain_text(record)


def _notes(cells: Cells) -> tuple[str, ...]:
    notes = tuple(" ".join(text.split()) for _, text in cells.each("note") if text)
    return (*notes, SHORTENED) if has_et_al(cells.raw("authors")) or has_et_al(cells.raw("editors")) else notes


def _identifiers(cells: Cells, urls: list[str]) -> tuple[Identifier, ...]:
    stated = [cells.identifier(name) for name in ("doi", "zbl", "jfm", "mr", "arxiv", "eudml", "pmid")]
    return identifier_set([*stated, *map(identifier_in_url, urls)])


def _item_type(cells: Cells) -> ItemType | None:
    if not (text := cells.text("type")):
        return ItemType.BOOK_PART if cells.text("booktitle") else ItemType.ARTICLE if cells.text("journal") else None
    others = (kind for kind, words in _OTHER_TYPES.items() if re.fullmatch(words, text, re.I))
    if not (kind := item_type_named(text) or next(others, None)):
        cells.problems.append(f"the type {text!r:.60} is not known, and is left out")
    return kind


def _cited(cells: Cells) -> dict[str, str]:
    """Volume, issue and pages out of ``J Exam. 2020 Feb;63(2):103-9.``, whose last page is shortened."""
    found = _PUBMED_CITATION.search(cells.text("citation") or "")
    parts = {name: text for name, text in found.groupdict().items() if text} if found else {}
    if ends := re.fullmatch(r"([0-9]+)-([0-9]+)", parts.get("pages", "")):
        parts["pages"] = f"{ends[1]}-{ends[1][: -len(ends[2])]}{ends[2]}"
    return parts


def _pages(cells: Cells) -> str | None:
    ends = dict.fromkeys(filter(None, (cells.numbering("first_page"), cells.numbering("last_page"))))
    return cells.numbering("pages") or "-".join(ends) or None


def _keywords(cells: Cells, field: str) -> list[str]:
    """Commas separate only where nothing else does, and never inside brackets or a formula."""
    return [keyword for _, text in cells.each(field) for keyword in split_keywords(text, r"[;\n]", ",")]


def _venues(cells: Cells, kind: ItemType | None, cited: dict[str, str]) -> tuple[Series, Book]:
    """Exports have one column for the journal of an article and the book of a chapter."""
    holder, book_title, series_title = cells.text("journal"), cells.text("booktitle"), cells.text("series")
    if kind in _PARTS and not book_title:
        holder, book_title = None, holder
    series = Series(
        title=holder or series_title,
        short_title=cells.text("short_journal"),
        issns=(*cells.standard_numbers("issn", "issn"), *cells.standard_numbers("eissn", "issn", "electronic")),
        volume=cells.numbering("volume") or cited.get("volume"),
        issue=cells.numbering("issue") or cited.get("issue"),
        volume_series=series_title if holder else None,
    )
    book = Book(tuple(cells.standard_numbers("isbn", "isbn")), title=book_title, edition=cells.numbering("edition"))
    publisher, place = cells.text("publisher"), cells.text("place")
    if holder:
        return replace(series, publisher=publisher, publisher_location=place), book
    return series, replace(book, publisher=publisher, publisher_location=place)
