"""What Crossref says alike of an article, a chapter, a book or any other work."""

from collections.abc import Iterator

from mathkg.model.identifiers import identifier_set, parse_identifier
from mathkg.model.languages import language_name, parse_language
from mathkg.model.record import FULL_TEXT, ItemType, Record, WebLink
from mathkg.model.references import Reference, Relation
from mathkg.model.wording import Form, Variant
from mathkg.readers.agencies import relation
from mathkg.readers.crossref_xml.elements import find, find_all, line_of, paragraphs_of, text, texts, verbatim
from mathkg.readers.crossref_xml.people import contributors
from mathkg.readers.csl.record import csl_record
from mathkg.readers.fields.publication import iso_date, page_range
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.syntax.xml.records import Element

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_CITED = "author article_title journal_title volume_title series_title volume issue first_page"


def described(work: Element, kind: ItemType, holder: Element | None = None, language: str = "") -> Record:
    """The work without its venue. The date of ``holder``, its issue or book, and ``language`` fill its gaps."""
    title, *others = texts(work, "titles/title") or [""]
    original = text(work, "titles/original_language_title")
    year, date = _date(work, holder)
    numbers = [each for each in find_all(work, "publisher_item/item_number") if _is_article_number(each)]
    return Record(
        identifiers=identifier_set([parse_identifier("doi", verbatim(work, "doi_data/doi"))]),
        item_type=kind,
        title=title or original,
        subtitle=text(find(work, "titles"), "subtitle"),
        original_title=original if title not in ("", original) else None,
        other_titles=tuple(Variant(each, Form.ALTERNATIVE) for each in others if each),
        contributors=contributors(work),
        year=year,
        date=date,
        languages=tuple(filter(None, [language_name(work.get("language") or language)])),
        pages=page_range(text(work, "pages/first_page"), text(work, "pages/last_page")),
        article_number=next(map(line_of, numbers), None) or None,
        sequence_number=text(work, "component_number"),
        institution=text(work, "institution/institution_name") if kind in (ItemType.THESIS, ItemType.REPORT) else None,
        genre=text(work, "degree"),
        abstracts=tuple(_abstracts(work)),
        references=tuple(map(_reference, find_all(work, "citation_list/citation"))),
        links=tuple(dict.fromkeys(_links(work))),
        licences=tuple(dict.fromkeys(texts(work, "program/license_ref") + texts(work, "crossmark//license_ref"))),
        related=tuple(_relations(work)),
    )


def _date(work: Element, holder: Element | None) -> tuple[str | None, str | None]:
    """The year of print, or else the issue's, and the fullest date in that year."""
    own = [each for name in ("publication_date", "posted_date", "approval_date") for each in find_all(work, name)]
    held = find_all(holder, "publication_date")
    in_print = [each for each in own + held if each.get("media_type", "print") == "print"]
    year = next(filter(None, (text(each, "year") for each in in_print + held + own)), None)
    of_year = [each for each in own + held if text(each, "year") == year]
    dates = filter(None, (iso_date(year, text(each, "month"), text(each, "day")) for each in of_year))
    return year, max(dates, key=len, default=None)


def _is_article_number(element: Element) -> bool:
    return element.get("item_number_type", "").replace("-", "_") == "article_number"


def _abstracts(work: Element) -> Iterator[Variant]:
    for abstract in find_all(work, "abstract"):
        if paragraphs := paragraphs_of(abstract):
            yield Variant(paragraphs, language=parse_language(abstract.get(_LANG, "")))


def _reference(citation: Element) -> Reference:
    """By way of Crossref's JSON, which has the same parts."""
    parts = {name.replace("_", "-"): text(citation, name) for name in _CITED.split()}
    parts |= {"year": text(citation, "cYear"), "edition": text(citation, "edition_number")}
    parts |= {"unstructured": text(citation, "unstructured_citation"), "DOI": verbatim(citation, "doi")}
    return csl_record({"reference": [parts]}).references[0]


def _links(work: Element) -> Iterator[WebLink]:
    if url := verbatim(work, "doi_data/resource"):
        yield typed_link(url)
    for item in find_all(work, "doi_data/collection/item"):
        resource = find(item, "resource")
        if resource is not None and not item.get("crawler") and (url := verbatim(item, "resource")):
            yield WebLink(url, FULL_TEXT, media_type=resource.get("mime_type"))


def _relations(work: Element) -> Iterator[Relation]:
    for each in find_all(work, "program/related_item/*"):
        if (kind := each.get("relationship-type")) and (value := (each.text or "").strip()):
            yield relation(kind, each.get("identifier-type"), value)
