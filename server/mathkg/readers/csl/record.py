"""A Record from an item."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from mathkg.model.identifiers import (
    Identifier,
    identifier_in_url,
    identifier_named,
    identifier_set,
    identifiers_in_text,
    parse_identifier,
)
from mathkg.model.languages import language_name
from mathkg.model.names import SHORTENED, has_et_al, named, parse_name, split_names
from mathkg.model.people import Contributor, Role
from mathkg.model.record import FULL_TEXT, Classification, ItemType, Keyword, Record, WebLink
from mathkg.model.references import CitedFields, Reference
from mathkg.model.venues import Book, Conference, Series, StandardNumber
from mathkg.model.wording import Variant
from mathkg.readers.csl.item import CslItem
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.plain_text import from_plain_text
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.format import RecordError

_TYPES = {
    "article-magazine": ItemType.ARTICLE, "article-newspaper": ItemType.ARTICLE, "posted-content": ItemType.PREPRINT,
    "proceedings-article": ItemType.CONFERENCE_PAPER, "entry-encyclopedia": ItemType.BOOK_PART,
}  # fmt: skip
_NOTED_ID = re.compile(r"^(?:arXiv|DOI|MR|Zbl):.*", re.I | re.M)


def csl_record(values: Mapping[str, object]) -> Record:
    """Raises RecordError if a variable has the wrong shape."""
    return item_record(CslItem(values))


def item_record(item: CslItem) -> Record:
    kind, editors, (year, date) = _item_type(item), _people(item, Role.EDITOR), _issued(item)
    of_book = editors if kind in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER) else ()
    series, book = _venues(item, kind)
    book = replace(book, contributors=of_book)
    event = item.text("event-title") or item.part("event", "name").text("name")
    is_shortened = any(_is_et_al(_person(each)) for role in ("author", "editor") for each in item.parts(role, "raw"))
    record = Record(
        identifiers=identifier_set(_identifiers(item)),
        item_type=kind,
        title=item.text("title"),
        subtitle=item.text("subtitle"),
        original_title=item.text("original-title"),
        contributors=_people(item, Role.AUTHOR) + (() if of_book else editors) + _people(item, Role.TRANSLATOR),
        year=year,
        date=date,
        languages=tuple(language_name(text) or text for text in item.texts("language")),
        pages=re.sub(r"\s*[\u2013-]+\s*", "-", item.text("page", "page-first") or "") or None,
        page_count=item.text("number-of-pages"),
        article_number=item.text("article-number", "number"),
        sequence_number=item.text("chapter-number"),
        series=(series,) if series != Series() else (),
        books=(book,) if book != Book() else (),
        conference=Conference(event, location=item.text("event-place")) if event else None,
        institution=_publisher(item) if kind is ItemType.THESIS else None,
        genre=item.text("genre"),
        classifications=tuple(_codes(item)),
        keywords=tuple(map(Keyword, _keywords(item))),
        abstracts=tuple(map(Variant, item.texts("abstract"))),
        notes=(*item.texts("note"), *([SHORTENED] if is_shortened else [])),
        references=tuple(map(_reference, item.parts("reference", "unstructured"))),
        links=tuple(dict.fromkeys(_links(item))),
        licences=tuple(dict.fromkeys(url for each in item.parts("license", "URL") for url in each.verbatim("URL"))),
        shelf_marks=tuple(item.texts("call-number")),
    )
    return from_plain_text(record)


def _item_type(item: CslItem) -> ItemType | None:
    """CSL's plain ``article`` is a preprint."""
    name = item.text("type") or ""
    if name == "article" and not item.text("container-title"):
        return ItemType.PREPRINT
    kind = _TYPES.get(name) or item_type_named(name)
    return ItemType.EDITED_BOOK if kind is ItemType.BOOK and item.parts("editor") and not item.parts("author") else kind


def _identifiers(item: CslItem) -> Iterator[Identifier | None]:
    yield from (parse_identifier("doi", text) for text in item.verbatim("DOI", "doi"))
    yield from map(identifier_in_url, item.verbatim("URL", "url"))
    for line in _NOTED_ID.findall("\n".join(item.verbatim("note"))):  # Zotero's "Extra" field
        yield from identifiers_in_text(line)
    for text in item.part("custom").verbatim("identifiers"):
        type_name, _, value = text.partition(":")
        yield identifier_named(type_name, value)


def _codes(item: CslItem) -> list[Classification]:
    return leading_codes(" ".join(item.part("custom").verbatim("msc")), are_codes=True)[0]


def _keywords(item: CslItem) -> list[str]:
    return [each for text in item.texts("keyword") for each in split_keywords(text, ";", ",")] + item.texts(
        "categories"
    )


def _people(item: CslItem, role: Role) -> tuple[Contributor, ...]:
    people = (replace(_person(each), role=role) for each in item.parts(role.value, "raw"))
    return tuple(person for person in people if person.name and not _is_et_al(person))


def _is_et_al(person: Contributor) -> bool:
    """Whether a name only stands for further people. Some programs take *et* for a given name."""
    name = " ".join(filter(None, (person.given, person.family))) or person.name or ""
    return has_et_al(name) and split_names(name) in ([], ["others"])


def _person(name: CslItem) -> Contributor:
    if body := name.text("literal", "name"):
        return parse_name(body) if body.count(",") == 1 else Contributor(body, is_organisation=True)
    family = " ".join(filter(None, map(name.text, ("dropping-particle", "non-dropping-particle", "family"))))
    person = named(family.replace("' ", "'") or None, name.text("given"), name.text("suffix"))
    orcid = parse_identifier("orcid", name.text("ORCID") or "")
    affiliations = tuple(text for each in name.parts("affiliation", "name") for text in each.texts("name"))
    person = person if person.name else parse_name(name.text("raw") or "")
    return replace(person, orcid=orcid.value if orcid else None, affiliations=affiliations)


def _issued(item: CslItem) -> tuple[str | None, str | None]:
    issued = item.part("issued")
    parts = issued.part("date-parts").verbatim("literal")
    if parts and not (all(part.lstrip("-").isdecimal() for part in parts) and len(parts[0]) > 2):
        raise RecordError(f"issued must give year, month and day as numbers, not {parts!r:.60}")
    text = "-".join(part.zfill(2) for part in parts) or issued.text("raw", "literal")
    if found := re.fullmatch(r"([0-9]{4})(?:(-(?:0[1-9]|1[0-2])(?:-[0-3][0-9])?)|-2[1-4])", text or ""):
        return found[1], found[0] if found[2] else None
    return next(iter(parts), text), None


def _venues(item: CslItem, kind: ItemType | None) -> tuple[Series, Book]:
    issns, isbns = (tuple(map(StandardNumber, item.split(name, r"[,;\s]+"))) for name in ("ISSN", "ISBN"))
    holder, volume, collection = item.text("container-title"), item.text("volume"), item.text("collection-title")
    publisher, place = None if kind is ItemType.THESIS else _publisher(item), item.text("publisher-place")
    series, book = Series(issns=issns, issue=item.text("issue")), Book(isbns, edition=item.text("edition"))
    if kind is ItemType.ARTICLE:
        short = item.text("container-title-short", "journalAbbreviation", "short-container-title")
        series = replace(series, title=holder, short_title=short, volume=volume, volume_series=collection)
        return replace(series, publisher=publisher, publisher_location=place), book
    series = replace(series, title=collection, volume=item.text("collection-number"))
    return series, replace(book, title=holder, volume=volume, publisher=publisher, publisher_location=place)


def _publisher(item: CslItem) -> str | None:
    """DataCite gives an object with a name."""
    return item.part("publisher", "name").text("name")


def _links(item: CslItem) -> Iterator[WebLink]:
    yield from map(typed_link, item.verbatim("URL", "url"))
    for link in item.parts("link", "URL"):
        if link.text("intended-application") != "similarity-checking":  # These are for plagiarism services alone.
            media_type = link.text("content-type")
            media_type = media_type if media_type != "unspecified" else None
            yield from (WebLink(url, FULL_TEXT, media_type=media_type) for url in link.verbatim("URL"))


def _reference(cited: CslItem) -> Reference:
    fields = CitedFields(
        authors=tuple(cited.texts("author")),
        title=cited.text("article-title"),
        container=cited.text("journal-title", "volume-title"),
        series=cited.text("series-title"),
        volume=cited.text("volume"),
        issue=cited.text("issue"),
        pages=cited.text("first-page"),
        year=cited.text("year"),
        edition=cited.text("edition"),
    )
    parts = (*fields.authors, fields.title, fields.container, fields.volume, fields.pages, fields.year)
    text = cited.text("unstructured") or ", ".join(filter(None, parts))
    stated = identifier_set(parse_identifier("doi", doi) for doi in cited.verbatim("DOI"))
    return Reference(
        text or None,
        identifiers=stated or identifiers_in_text(text),
        fields=fields if fields != CitedFields() else None,
    )
