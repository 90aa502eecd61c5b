"""A Record from the Dublin Core of any repository, with the conventions of arXiv and DML-DC."""

import re
from collections import defaultdict
from dataclasses import replace

from mathkg.model.identifiers import identifier_set
from mathkg.model.languages import language_name, parse_language
from mathkg.model.names import parse_name
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.venues import Book, Series
from mathkg.model.wording import Form, Variant
from mathkg.readers.dublin_core.pointers import Pointers
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.syntax.xml.records import Element, local_name, text_of
from mathkg.readers.zbmath.citation import parse_citation

_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DATE = re.compile(r"[0-9]{4}(-[0-9]{2}){0,2}(?=$|T)")
_COMMENT = "Comment:"


class Fields:
    """The values by element name, in the order given. Only a description keeps its paragraphs."""

    def __init__(self, element: Element) -> None:
        self.values = defaultdict[str, list[Variant]](list)
        for child in element.iterchildren("{*}*"):
            name, text = local_name(child), text_of(child)
            paragraphs = re.split(r"\n\s*\n", text) if name == "description" else [text]
            if text := "\n\n".join(" ".join(each.split()) for each in paragraphs if each.strip()):
                self.values[name].append(Variant(text, language=parse_language(child.get(_LANG) or "")))

    def texts(self, name: str) -> list[str]:
        return [value.text for value in self.values[name]]


def general_record(fields: Fields) -> Record:
    pointers, (year, date, other_dates) = _pointers(fields), _dates(fields.texts("date"))
    title, *other_titles = fields.values["title"] or [Variant("")]
    classifications, keywords = _subjects(fields.values["subject"])
    comments = [text for text in fields.texts("description") if text.startswith(_COMMENT)]
    record = Record(
        identifiers=identifier_set(pointers.identifiers),
        item_type=_item_type(fields, pointers),
        title=title.text or None,
        title_language=title.language,
        other_titles=tuple(_other_title(each, title) for each in other_titles),
        contributors=(*_people(fields, "creator", Role.AUTHOR), *_people(fields, "contributor", Role.OTHER)),
        year=year,
        date=date,
        languages=tuple(dict.fromkeys(language_name(text) or text for text in fields.texts("language"))),
        classifications=classifications,
        keywords=keywords,
        abstracts=tuple(each for each in fields.values["description"] if each.text not in comments),
        links=tuple(pointers.links),
        related=tuple(pointers.related),
        licences=tuple(fields.texts("rights")),
        notes=(
            *filter(None, (text.removeprefix(_COMMENT).strip() for text in comments)),
            *pointers.notes,
            *pointers.citations[1:],
            *(f"Other date: {text}" for text in other_dates),
            *(f"{name.title()}: {text}" for name in ("coverage", "format") for text in fields.texts(name)),
        ),
    )
    return _with_venue(record, pointers, "; ".join(fields.texts("publisher")) or None)


def _pointers(fields: Fields) -> Pointers:
    found = Pointers()
    for name, add in (
        ("identifier", found.add_identifier),
        ("relation", found.add_relation),
        ("source", found.add_source),
    ):
        for text in fields.texts(name):
            add(text)
    return found


def _dates(texts: list[str]) -> tuple[str | None, str | None, list[str]]:
    """The earliest is that of publication; later ones are of revisions and deposits."""
    dated = sorted((found[0], text) for text in texts if (found := re.search(r"[0-9]{4}.*", text)))
    if not dated:
        return None, None, texts
    first = dated[0][1]
    iso = _DATE.match(first)
    year = first if re.fullmatch(r"[0-9]{4}/[0-9]{2,4}", first) else dated[0][0][:4]
    return year, iso[0] if iso and iso[1] else None, [text for text in texts if text != first]


def _subjects(subjects: list[Variant]) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    read = [(*leading_codes(each.text), each.language) for each in subjects]
    codes = dict.fromkeys(code for found, _, _ in read for code in found)
    return tuple(codes), tuple(dict.fromkeys(Keyword(rest, language) for _, rest, language in read if rest))


def _other_title(other: Variant, title: Variant) -> Variant:
    return replace(other, form=Form.ALTERNATIVE if other.language in (None, title.language) else Form.TRANSLATED)


def _people(fields: Fields, name: str, role: Role) -> list[Contributor]:
    return [replace(parse_name(text), role=role) for text in fields.texts(name)]


def _item_type(fields: Fields, pointers: Pointers) -> ItemType | None:
    stated = next(filter(None, map(item_type_named, fields.texts("type"))), None)
    at_arxiv = pointers.links and "arxiv.org/abs/" in (pointers.links[0].url or "")
    return stated or (ItemType.PREPRINT if at_arxiv else None)


def _with_venue(record: Record, pointers: Pointers, publisher: str | None) -> Record:
    citation = next(iter(pointers.citations), None)
    cited = parse_citation(citation)
    series, book = replace(cited.series, issns=tuple(dict.fromkeys(pointers.issns))), Book(tuple(pointers.isbns))
    if record.item_type is ItemType.ARTICLE or (series != Series() and not book.isbns):
        series = replace(series, publisher=publisher)
    else:
        book = replace(book, publisher=publisher)
    venues = (series,) if series != Series() else (), (book,) if book != Book() else ()
    return replace(record, citation=citation, pages=cited.pages, series=venues[0], books=venues[1])
