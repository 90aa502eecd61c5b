"""What a source says about one document. Every reader produces this and every writer starts from it.

An absent value is None or empty, never an empty string. Text keeps its mathematics as TeX. ``withheld`` names the
fields of the same object that the source has but may not give; they are absent too. A name such as ``keywords.2``
stands for one withheld item of a list, counted from 0 in the source's list.
"""

from dataclasses import dataclass
from enum import StrEnum

from mathkg.model.identifiers import Identifier
from mathkg.model.people import Contributor, Role
from mathkg.model.references import Reference, Relation
from mathkg.model.venues import Book, Conference, Series
from mathkg.model.wording import Formula, Variant

FULL_TEXT, HOME_PAGE = "full-text", "home-page"


class ItemType(StrEnum):
    ARTICLE = "article"
    CONFERENCE_PAPER = "conference-paper"
    BOOK_PART = "book-part"
    BOOK = "book"
    EDITED_BOOK = "edited-book"
    PROCEEDINGS = "proceedings"
    THESIS = "thesis"
    MULTIVOLUME = "multivolume"
    PREPRINT = "preprint"
    REPORT = "report"


@dataclass(frozen=True)
class Classification:
    """An MSC code on a document. Without a version it belongs to the newest version that has the code."""

    code: str
    version: str | None = None
    text: str | None = None


@dataclass(frozen=True)
class Keyword:
    text: str
    language: str | None = None


@dataclass(frozen=True)
class Review:
    """A review, summary or other editorial text of a reviewing service."""

    text: str | None = None
    kind: str | None = None
    language: str | None = None
    reviewer_name: str | None = None
    reviewer_code: str | None = None
    reviewer_number: str | None = None
    signature: str | None = None
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class WebLink:
    """A link from a document to a page or file on the web."""

    url: str | None = None
    kind: str | None = None
    """The source's word for it: ``doi``, ``arxiv``, ``dlmf``, ... Ours are ``FULL_TEXT`` and ``HOME_PAGE``."""
    identifier: str | None = None
    """As the source wrote it."""
    media_type: str | None = None
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Software:
    name: str | None = None
    swmath_id: int | None = None


@dataclass(frozen=True)
class ZbmathEntry:
    """What only zbMATH keeps about a document."""

    database: str | None = None
    datestamp: str | None = None
    code: str | None = None
    """The ``identifier`` as written, where it is neither the Zbl nor the JFM code."""
    type_code: str | None = None
    type_description: str | None = None
    states: tuple[tuple[str, str], ...] = ()
    spellings: tuple[str | None, ...] = ()
    """Every known spelling of every author, and None in the place of an author who has none."""
    language_additions: tuple[str | None, ...] = ()
    cited_ids: tuple[Identifier, ...] = ()
    """The DE numbers of the cited documents, where the source does not say which reference has which."""
    cited_msc: tuple[str, ...] = ()
    """Their MSC codes, likewise."""
    cited_order: tuple[str, ...] = ()
    """The numbers of ``cited_ids`` as the source lists them, where that differs in order or repeats one."""


@dataclass(frozen=True)
class Record:
    """The bibliographic description of one document, as one source gives it or as merged from several."""

    identifiers: tuple[Identifier, ...] = ()
    """As ``identifier_set`` returns them."""
    item_type: ItemType | None = None
    title: str | None = None
    subtitle: str | None = None
    original_title: str | None = None
    title_addition: str | None = None
    contributors: tuple[Contributor, ...] = ()
    year: str | None = None
    """As written: usually four digits, sometimes ``1994/95``."""
    languages: tuple[str, ...] = ()
    """English names, as zbMATH has them."""
    citation: str | None = None
    """Where it appeared, as one string: ``Ann. Math. (2) 181, No. 1, 383-413 (2015).``"""
    pages: str | None = None
    """``383-413`` for a range."""
    series: tuple[Series, ...] = ()
    books: tuple[Book, ...] = ()
    classifications: tuple[Classification, ...] = ()
    """The primary code first."""
    keywords: tuple[Keyword, ...] = ()
    reviews: tuple[Review, ...] = ()
    references: tuple[Reference, ...] = ()
    software: tuple[Software, ...] = ()
    links: tuple[WebLink, ...] = ()
    licences: tuple[str, ...] = ()
    zbmath: ZbmathEntry | None = None
    title_language: str | None = None
    """A BCP 47 tag."""
    other_titles: tuple[Variant, ...] = ()
    abstracts: tuple[Variant, ...] = ()
    """Paragraphs are separated by an empty line."""
    date: str | None = None
    """ISO 8601, where more than the year is known."""
    page_count: str | None = None
    sequence_number: str | None = None
    article_number: str | None = None
    part_type: str | None = None
    conference: Conference | None = None
    institution: str | None = None
    """That accepted a thesis, or issued a report."""
    genre: str | None = None
    """The source's own words for the kind of thesis or report."""
    notes: tuple[str, ...] = ()
    related: tuple[Relation, ...] = ()
    provider: str | None = None
    body: str | None = None
    """A searchable form of the full text."""
    body_encoding: str | None = None
    formulas: tuple[Formula, ...] = ()
    shelf_marks: tuple[str, ...] = ()
    """Where a library keeps its copies."""
    withheld: frozenset[str] = frozenset()

    def identifier(self, type_name: str) -> str | None:
        return next((found.value for found in self.identifiers if found.type == type_name), None)

    def in_role(self, role: Role) -> tuple[Contributor, ...]:
        return tuple(person for person in self.contributors if person.role is role)
