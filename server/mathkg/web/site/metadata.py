"""What a document's page tells reference managers and crawlers: meta tags, JSON-LD and Signposting."""

from collections.abc import Iterable, Mapping
from urllib.parse import quote

from mathkg.http.triple_tables import web_link
from mathkg.model.people import Role
from mathkg.model.record import FULL_TEXT, ItemType, Record
from mathkg.model.tex import readable
from mathkg.web.site.blueprint import href
from mathkg.writers.imprint import Imprint
from mathkg.writers.rdf import JSON_LD, TURTLE
from mathkg.writers.records import RECORD_FORMATS

_SCHEMA = "https://schema.org/"
_TYPES: dict[ItemType | None, str] = {
    **dict.fromkeys((ItemType.ARTICLE, ItemType.CONFERENCE_PAPER, ItemType.PREPRINT), "ScholarlyArticle"),
    **dict.fromkeys((ItemType.BOOK, ItemType.EDITED_BOOK, ItemType.PROCEEDINGS, ItemType.MULTIVOLUME), "Book"),
    ItemType.BOOK_PART: "Chapter",
    ItemType.THESIS: "Thesis",
    ItemType.REPORT: "Report",
}
_LINK_HEADER_CHARS = 2500
"""Proxies refuse an answer whose headers pass 4 kB."""


def citation_tags(imprint: Imprint) -> list[tuple[str, str]]:
    """The Highwire Press tags, which Zotero and Google Scholar read."""
    record, series, kind = imprint.record, imprint.series, imprint.item_type
    first_page, _, last_page = (record.pages or "").partition("-")
    texts: dict[str, Iterable[str | None]] = {
        "title": [imprint.title],
        "author": [person.name for person in imprint.people(Role.AUTHOR)],
        "editor": [person.name for person in imprint.people(Role.EDITOR)],
        "journal_title": [series.title or series.short_title] if kind is ItemType.ARTICLE else [],
        "conference_title" if kind is ItemType.CONFERENCE_PAPER else "inbook_title": [imprint.book.title]
        if imprint.is_part
        else [],
        "technical_report_institution" if kind is ItemType.REPORT else "dissertation_institution": [record.institution],
        "publisher": [imprint.publisher],
        "keywords": ["; ".join(keyword.text for keyword in record.keywords)],
    }
    codes: dict[str, Iterable[str | None]] = {
        "publication_date": [record.date.replace("-", "/") if record.date else imprint.year],
        "volume": [imprint.volume],
        "issue": [series.issue],
        "firstpage": [first_page],
        "lastpage": [last_page],
        "issn": [issn.number for issn in series.issns],
        "isbn": imprint.isbns,
        "doi": [record.identifier("doi")],
        "arxiv_id": [record.identifier("arxiv")],
        "pdf_url": [web_link(link.url) for link in record.links if link.media_type == "application/pdf"],
    }
    tags = [(name, readable(text)) for name, values in texts.items() for text in values if text]
    tags += [(name, code) for name, values in codes.items() for code in values if code]
    return [(f"citation_{name}", value) for name, value in tags]


def json_ld(imprint: Imprint, iri: str, targets: Mapping[str, str]) -> dict[str, object]:
    """A summary in schema.org. Its context is inline, so that reading it needs no request."""
    record = imprint.record
    container = imprint.book.title if imprint.is_part else imprint.series.title or imprint.series.short_title
    return _stated(
        {
            "@context": {"@vocab": _SCHEMA, "sameAs": {"@type": "@id"}, "citation": {"@type": "@id"}},
            "@id": iri,
            "@type": _type(imprint),
            "name": readable(imprint.title or ""),
            "author": _people(record, Role.AUTHOR, targets),
            "editor": _people(record, Role.EDITOR, targets),
            "datePublished": record.date or imprint.year,
            "isPartOf": container and {"@type": "Book" if imprint.is_part else "Periodical", "name": container},
            "pagination": record.pages,
            "keywords": [readable(keyword.text) for keyword in record.keywords],
            "abstract": [readable(abstract.text) for abstract in record.abstracts],
            "sameAs": [found.iri for found in record.identifiers if found.iri and found.type != "isbn"],
            "citation": sorted({target for part, target in targets.items() if part.startswith("reference")}),
        }
    )


def signposts(imprint: Imprint, iri: str) -> str:
    """A ``Link`` header, the most needed links first. Authors and full texts that do not fit are in the page."""
    record = imprint.record
    doi = next((found.iri for found in record.identifiers if found.type == "doi"), None)
    forms = [(each.suffix, each.media_type) for each in (TURTLE, JSON_LD)]
    forms += [(each.name, each.media_types[0]) for each in RECORD_FORMATS.values()]
    links = [
        _link(doi or iri, "cite-as"),
        _link(_SCHEMA + _type(imprint), "type"),
        _link(_SCHEMA + "AboutPage", "type"),
    ]
    links += [
        f'{_link(f"{href(iri)}?format={name}", "describedby")}; type="{media_type}"' for name, media_type in forms
    ]
    links += [_link(url, "license") for url in record.licences[:1] if web_link(url)]
    links += [
        _link(link.url, "item") for link in record.links if link.url and link.kind == FULL_TEXT and web_link(link.url)
    ]
    links += [
        _link(f"https://orcid.org/{person.orcid}", "author") for person in record.in_role(Role.AUTHOR) if person.orcid
    ]
    while len(header := ", ".join(links)) > _LINK_HEADER_CHARS:
        links.pop()
    return header


def _link(url: str, relation: str) -> str:
    return f'<{quote(url, safe="%/:?#[]@!$&()*+=")}>; rel="{relation}"'


def _type(imprint: Imprint) -> str:
    return _TYPES.get(imprint.item_type, "CreativeWork")


def _people(record: Record, role: Role, targets: Mapping[str, str]) -> list[dict[str, object]]:
    return [
        _stated(
            {
                "@id": targets.get(f"contributor{position}"),
                "@type": "Organization" if person.is_organisation else "Person",
                "name": person.name,
            }
        )
        for position, person in enumerate(record.contributors, 1)
        if person.role is role and person.name
    ]


def _stated(properties: dict[str, object]) -> dict[str, object]:
    return {name: value for name, value in properties.items() if value}
