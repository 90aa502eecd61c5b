"""A Record from an OpenAlex work."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_set, parse_identifier
from mathkg.model.languages import language_name
from mathkg.model.names import SHORTENED, parse_name
from mathkg.model.people import Contributor
from mathkg.model.record import FULL_TEXT, ItemType, Keyword, Record, WebLink
from mathkg.model.venues import Book, Series
from mathkg.model.wording import Variant
from mathkg.model.years import year_in
from mathkg.readers.csl.item import CslItem
from mathkg.readers.csl.markup import unmarked
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.plain_text import from_plain_text
from mathkg.readers.fields.publication import PARTS, iso_date, issns_in, page_range, published_in
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.format import RecordError

_TYPES = {
    "editorial": ItemType.ARTICLE,
    "erratum": ItemType.ARTICLE,
    "reference-entry": ItemType.BOOK_PART,
    "proceedings-article": ItemType.CONFERENCE_PAPER,
    "posted-content": ItemType.PREPRINT,
}


def work_record(work: CslItem, problems: list[str]) -> Record:
    """Raises RecordError if a value has the wrong shape. What is left out is added to ``problems``."""
    return from_plain_text(_record(work, problems))


def _record(work: CslItem, problems: list[str]) -> Record:
    location = work.part("primary_location")
    source = location.part("source") if location.values else work.part("host_venue")
    year, date = _date(work, problems)
    biblio, abstract = work.part("biblio"), _abstract(work)
    record = Record(
        identifiers=identifier_set(_identifiers(work, problems)),
        item_type=_item_type(work, source, location),
        title=work.text("title", "display_name"),
        contributors=tuple(person for person in map(_author, work.parts("authorships")) if person.name),
        year=year,
        date=date,
        languages=tuple(_languages(work, problems)),
        pages=page_range(biblio.text("first_page"), biblio.text("last_page")),
        keywords=tuple(Keyword(text) for each in work.parts("keywords") for text in each.texts("display_name")),
        abstracts=(Variant(abstract),) if abstract else (),
        notes=(SHORTENED,) if work.values.get("is_authors_truncated") is True else (),
        links=tuple(dict.fromkeys(_links(work, location))),
    )
    series, book = Series(volume=biblio.text("volume"), issue=biblio.text("issue")), Book()
    name = source.text("display_name") or location.text("raw_source_name")
    if source.text("type") == "repository":
        return published_in(record, series, book)
    if source.text("type") == "conference" and record.item_type in PARTS:
        book = Book(title=name)
    elif source.text("type") != "ebook platform":  # Such as "Springer eBooks", which is no series.
        series = replace(series, title=name, issns=issns_in(source.verbatim("issn", "issn_l")))
    return published_in(record, series, book, source.text("host_organization_name", "publisher"))


def _item_type(work: CslItem, source: CslItem, location: CslItem) -> ItemType | None:
    """OpenAlex calls conference papers and many preprints articles."""
    name = work.text("type") or ""
    kind = _TYPES.get(name) or item_type_named(name)
    if kind is ItemType.ARTICLE:
        registered = work.text("type_crossref") or location.text("raw_type")
        if source.text("type") == "conference" or registered == "proceedings-article":
            return ItemType.CONFERENCE_PAPER
        if (source.text("display_name") or "").startswith("arXiv"):
            return ItemType.PREPRINT
    return kind


def _identifiers(work: CslItem, problems: list[str]) -> Iterator[Identifier | None]:
    for text in work.verbatim("doi") or work.part("ids").verbatim("doi"):
        yield (doi := parse_identifier("doi", text))
        if not doi:
            problems.append(f"{text!r:.60} is not a DOI and is left out")
    places = (*work.parts("primary_location"), *work.parts("locations"))
    linked = identifier_set(identifier_in_url(url) for each in places for url in each.verbatim("landing_page_url"))
    if len(preprints := [each for each in linked if each.type == "arxiv"]) == 1:
        yield preprints[0]


def _languages(work: CslItem, problems: list[str]) -> Iterator[str]:
    for code in work.texts("language"):
        if name := language_name(code.rstrip(".,;")):
            yield name
        else:
            problems.append(f"{code!r:.60} is not a language and is left out")


def _date(work: CslItem, problems: list[str]) -> tuple[str | None, str | None]:
    """OpenAlex writes the first of January where it knows only the year."""
    written = work.text("publication_date") or ""
    found = re.match(r"([0-9]{4})[/-]([0-9]{1,2})[/-]([0-9]{1,2})", written)
    if written and not found:
        problems.append(f"the date {written!r:.60} is not written as 2021-12-31 and is left out")
    stated = work.text("publication_year")
    if stated and not year_in(stated):
        problems.append(f"{stated!r:.60} is not a year and is left out")
    year = year_in(stated) or (found[1] if found else None)
    date = iso_date(*found.groups()) if found else None
    return year, None if date == f"{year}-01-01" else date


def _author(authorship: CslItem) -> Contributor:
    author = authorship.part("author")
    person = parse_name(author.text("display_name") or authorship.text("raw_author_name") or "")
    orcid = parse_identifier("orcid", author.text("orcid") or "")
    institutions = [name for each in authorship.parts("institutions") for name in each.texts("display_name")]
    affiliations = tuple(authorship.texts("raw_affiliation_strings") or institutions)
    return replace(person, orcid=orcid.value if orcid else None, affiliations=affiliations)


def _abstract(work: CslItem) -> str:
    """The API gives each word with the positions where it stands."""
    index = work.part("abstract_inverted_index").values
    words = []
    for word, positions in index.items():
        if not (isinstance(positions, list) and all(isinstance(position, int) for position in positions)):
            raise RecordError("abstract_inverted_index must have a list of positions for each word")
        words += [(position, word) for position in positions]
    return unmarked(" ".join(word for _, word in sorted(words))) or "\n\n".join(work.texts("abstract"))


def _links(work: CslItem, location: CslItem) -> Iterator[WebLink]:
    yield from map(typed_link, location.verbatim("landing_page_url"))
    for url in work.part("best_oa_location").verbatim("pdf_url"):
        yield WebLink(url, FULL_TEXT, media_type="application/pdf")
