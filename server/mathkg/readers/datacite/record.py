"""A Record from the attributes of a DOI."""

import re
from collections.abc import Iterator

from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_set, parse_identifier
from mathkg.model.languages import language_name, parse_language
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.references import Reference, Relation
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.model.wording import Form, Variant
from mathkg.readers.agencies import identifier_of, opened, relation, usable
from mathkg.readers.csl.item import CslItem
from mathkg.readers.datacite.people import contributors
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.format import RecordError

_DATE = re.compile(r"([0-9]{4})(-(?:0[1-9]|1[0-2])(?:-[0-3][0-9])?)?")
_MSC = re.compile(r"\bMSC|Mathematics Subject Classification", re.I)
_CITING = ("cites", "references")

_HOLDS = (None, "IsPublishedIn", "IsPartOf")


def datacite_record(answer: object) -> Record:
    """Takes the attributes with or without their envelopes. Raises RecordError for anything else."""
    work = opened(answer, "data", "attributes")
    if error := work.part("errors", "title").text("title"):
        raise RecordError(f"DataCite reports an error: {error:.200}")
    holder, kind, (year, date) = holder_of(work), _item_type(work.part("types")), _issued(work)
    series, books = venues(work, holder, kind)
    titles = [each for each in work.parts("titles", "title") if each.text("title")]
    main, *others = sorted(titles, key=lambda each: bool(each.text("titleType"))) or [CslItem({})]
    subtitle = next((each for each in others if each.text("titleType") == "Subtitle"), CslItem({}))
    relations = list(dict.fromkeys(_relations(work)))
    record = Record(
        identifiers=identifier_set(_identifiers(work)),
        item_type=kind,
        title=main.text("title"),
        title_language=_language(main),
        subtitle=subtitle.text("title"),
        other_titles=tuple(_other_title(each) for each in others if each is not subtitle),
        contributors=contributors(work),
        year=year,
        date=date,
        languages=tuple(language_name(text) or text for text in work.texts("language")),
        pages=pages(holder),
        series=series,
        books=books,
        classifications=tuple(dict.fromkeys(_codes(work))),
        keywords=tuple(dict.fromkeys(_keywords(work))),
        abstracts=tuple(_abstracts(work)),
        references=tuple(Reference(r.text or r.url, identifiers=r.identifiers) for r in relations if r.kind in _CITING),
        related=tuple(each for each in relations if each.kind not in _CITING),
        links=tuple(map(typed_link, work.verbatim("url"))),
        licences=tuple(dict.fromkeys(url for each in work.parts("rightsList") for url in each.verbatim("rightsUri"))),
    )
    return usable(record)


def _item_type(types: CslItem) -> ItemType | None:
    """DataCite derives ``bibtex``, and makes an article of any text. Its Collection is not an edited book."""
    names = (types.text(key) for key in ("resourceTypeGeneral", "resourceType", "bibtex"))
    return next(filter(None, (item_type_named(name) for name in names if name and name != "Collection")), None)


def _issued(work: CslItem) -> tuple[str | None, str | None]:
    issued = [each.text("date") for each in work.parts("dates") if each.text("dateType") == "Issued"]
    found = next(filter(None, (_DATE.match(text or "") for text in (*issued, work.text("publicationYear")))), None)
    return (found[1], found[0] if found[2] else None) if found else (None, None)


def _identifiers(work: CslItem) -> Iterator[Identifier | None]:
    yield from (parse_identifier("doi", text) for text in work.verbatim("doi"))
    yield from map(identifier_in_url, work.verbatim("url"))
    for key in ("identifier", "alternateIdentifier"):
        for each in work.parts(f"{key}s"):
            if each.text(f"{key}Type") not in ("ISSN", "ISBN"):  # These belong to the venue.
                yield from (identifier_of(each.text(f"{key}Type"), value) for value in each.verbatim(key))


def _language(text: CslItem) -> str | None:
    return parse_language(text.text("lang") or "")


def _other_title(title: CslItem) -> Variant:
    form = Form.TRANSLATED if title.text("titleType") == "TranslatedTitle" else Form.ALTERNATIVE
    return Variant(title.text("title") or "", form, _language(title))


def _abstracts(work: CslItem) -> Iterator[Variant]:
    for each in work.parts("descriptions"):
        if each.text("descriptionType") == "Abstract":
            yield from (Variant(text, language=_language(each)) for text in each.texts("description"))


def _codes(work: CslItem) -> Iterator[Classification]:
    for subject in work.parts("subjects", "subject"):
        yield from _codes_in(subject)


def _codes_in(subject: CslItem) -> list[Classification]:
    is_msc = _MSC.search(subject.text("subjectScheme") or "")
    return leading_codes(subject.text("classificationCode", "subject") or "", are_codes=True)[0] if is_msc else []


def _keywords(work: CslItem) -> Iterator[Keyword]:
    for subject in work.parts("subjects", "subject"):
        if not _codes_in(subject):
            yield from (
                Keyword(text, _language(subject)) for text in split_keywords(subject.text("subject") or "", ";")
            )


def _relations(work: CslItem) -> Iterator[Relation]:
    """``IsPartOf`` becomes ``is-part-of``, as Crossref writes it."""
    for each in work.parts("relatedIdentifiers"):
        kind = re.sub(r"(?<=[a-z])(?=[A-Z])", "-", each.text("relationType") or "").lower() or None
        if (scheme := each.text("relatedIdentifierType")) not in ("ISSN", "EISSN", "ISBN") or kind in _CITING:
            yield from (relation(kind, scheme, value) for value in each.verbatim("relatedIdentifier"))


def holder_of(work: CslItem) -> CslItem:
    """In the shape of ``container``. A related item may also be a work that is only cited."""
    item = next((each for each in work.parts("relatedItems") if each.text("relationType") in _HOLDS), CslItem({}))
    stated = {**item.values, "title": item.part("titles").values.get("title")}
    return CslItem({**work.part("container").values, **{name: value for name, value in stated.items() if value}})


def pages(holder: CslItem) -> str | None:
    return "-".join(dict.fromkeys(filter(None, map(holder.text, ("firstPage", "lastPage"))))) or None


def venues(work: CslItem, holder: CslItem, kind: ItemType | None) -> tuple[tuple[Series, ...], tuple[Book, ...]]:
    title, volume, issue = map(holder.text, ("title", "volume", "issue"))
    issns, isbns = _numbers(work, holder, "ISSN"), _numbers(work, holder, "ISBN")
    publisher = work.part("publisher", "name").text("name")
    if kind is ItemType.ARTICLE:
        series, book = Series(title, issns=issns, volume=volume, issue=issue, publisher=publisher), Book(isbns)
    elif kind in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER):
        series, book = Series(issns=issns, issue=issue), Book(isbns, publisher, title=title, volume=volume)
    else:
        series, book = Series(title, issns=issns, volume=volume, issue=issue), Book(isbns, publisher)
    return (series,) if series != Series() else (), (book,) if book != Book() else ()


def _numbers(work: CslItem, holder: CslItem, scheme: str) -> tuple[StandardNumber, ...]:
    stated = [(each, "relatedIdentifier") for each in work.parts("relatedIdentifiers")]
    stated += [(holder.part("relatedItemIdentifier"), "relatedItemIdentifier"), (holder, "identifier")]
    stated += [(each, "identifier") for each in work.parts("identifiers")]
    numbers = (
        each.text(key)
        for each, key in stated
        if each.text(f"{key}Type") in (scheme, f"E{scheme}") and each.text("relationType") in _HOLDS
    )
    return tuple(map(StandardNumber, dict.fromkeys(filter(None, numbers))))
