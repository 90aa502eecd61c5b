"""A Record from the tags of a RIS record. What a tag means depends on the record's type."""

import re
from dataclasses import replace

from mathkg.model.identifiers import (
    Identifier,
    identifier_in_url,
    identifier_set,
    identifiers_in_text,
    parse_identifier,
)
from mathkg.model.languages import language_name
from mathkg.model.names import parse_name, split_names
from mathkg.model.people import Contributor, Role
from mathkg.model.record import FULL_TEXT, Classification, ItemType, Keyword, Record, WebLink
from mathkg.model.venues import Book, Conference, Series
from mathkg.model.wording import Form, Variant
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.publication import PARTS, isbns_in, iso_date, issns_in, page_range, published_in
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.ris.tags import Tags

_CODES = {
    ItemType.ARTICLE: "JOUR EJOUR JFULL MGZN NEWS INPR ABST",
    ItemType.BOOK: "BOOK EBOOK",
    ItemType.EDITED_BOOK: "EDBOOK",
    ItemType.BOOK_PART: "CHAP ECHAP ENCYC",
    ItemType.CONFERENCE_PAPER: "CONF CPAPER",
    ItemType.THESIS: "THES",
    ItemType.REPORT: "RPRT",
    ItemType.PREPRINT: "UNPB MANSCPT UNPD PREPRINT",
}
_TYPES = {code: kind for kind, codes in _CODES.items() for code in codes.split()}
_WHOLES = (ItemType.BOOK, ItemType.EDITED_BOOK, ItemType.PROCEEDINGS, ItemType.THESIS, ItemType.REPORT)
_JOURNAL = ("JF", "T2", "JO", "JA", "J2", "J1")
_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
_NOTED_ID = re.compile(r"^\s*(?:arXiv|DOI|MR|Zbl|JFM)[\s:]*\S+(?: \[[\w.-]+\])?\s*$", re.I | re.M)


def ris_record(tags: Tags) -> Record:
    kind, (year, date), links = _item_type(tags), _date(tags), _links(tags)
    title = tags.text("TI", "T1", "CT", *(["BT"] if kind in _WHOLES else []))
    others = dict.fromkeys(" ".join(text.split()) for text in tags.texts("TI", "T1"))
    pages = page_range(tags.text("SP"), tags.text("EP"))
    is_extent = kind in _WHOLES and "-" not in (pages or "")
    codes, keywords = _subjects(tags)
    record = Record(
        identifiers=_identifiers(tags, links),
        item_type=kind,
        title=title,
        other_titles=(
            *(Variant(text, Form.ALTERNATIVE) for text in others if text != title),
            *(Variant(text, Form.TRANSLATED) for text in tags.texts("TT")),
        ),
        contributors=_contributors(tags, kind),
        year=year,
        date=date,
        languages=tuple(language_name(name) or name for text in tags.texts("LA") for name in re.split(r"[;,] *", text)),
        pages=None if is_extent else pages,
        page_count=pages if is_extent else None,
        article_number=tags.text("C7") if kind is not ItemType.BOOK_PART else None,
        genre=tags.text("M3") if kind in (ItemType.THESIS, ItemType.REPORT) else None,
        classifications=codes,
        keywords=keywords,
        abstracts=tuple(map(Variant, dict.fromkeys(tags.texts("AB", "N2")))),
        notes=tuple(tags.texts("N1")),
        links=links,
        shelf_marks=tuple(tags.texts("CN")),
    )
    return _with_venue(record, tags)


def _item_type(tags: Tags) -> ItemType | None:
    code = (tags.text("TY") or "").upper()
    if code == "CONF" and not tags.verbatim("T2", "BT", "C3", "JO", "JF", "SP", "AU", "A1"):
        return ItemType.PROCEEDINGS
    if _TYPES.get(code) in (None, ItemType.ARTICLE) and re.match("arxiv", tags.text(*_JOURNAL, "PB") or "", re.I):
        return ItemType.PREPRINT
    return _TYPES.get(code)


def _contributors(tags: Tags, kind: ItemType | None) -> tuple[Contributor, ...]:
    """``A3`` is the editor of a whole book, but of a chapter's series. A thesis has its adviser there."""
    editors = ("ED", "A3") if kind is ItemType.BOOK and tags.verbatim("A3") else ("ED", "A2")
    return (
        *_people(tags.texts("AU", "A1"), Role.EDITOR if kind is ItemType.EDITED_BOOK else Role.AUTHOR),
        *_people(tags.texts(*editors), Role.EDITOR),
        *_people(tags.texts("A4"), Role.TRANSLATOR if kind in (ItemType.BOOK, ItemType.BOOK_PART) else Role.OTHER),
    )


def _people(texts: list[str], role: Role) -> list[Contributor]:
    return [replace(person, role=role) for text in texts for person in _named_in(text) if person.name]


def _named_in(text: str) -> list[Contributor]:
    """A final comma after several words is EndNote's mark for an organisation."""
    if text.endswith(",") and text.count(",") == 1 and " " in text:
        return [Contributor(text[:-1], is_organisation=True)]
    if re.fullmatch(r"others|et al\.?,?", text):
        return []
    return list(map(parse_name, split_names(text) if ";" in text or text.count(",") > 1 else [text]))


def _date(tags: Tags) -> tuple[str | None, str | None]:
    """``2016/12/31/other``, of which any part may be empty. Web of Science has only ``SEP 22`` in ``DA``."""
    texts = [text for tag in ("PY", "Y1", "DA") for text in tags.verbatim(tag)]
    texts = [text for text in texts if not re.search("received|accepted|revised", text)]
    year = next((found[0] for text in texts if (found := _YEAR.search(text))), None)
    if not year:
        tags.problems += [f"{text!r:.60} has no year and is left out" for text in texts[:1] if text.strip("/")]
        return None, None
    forms = (rf"{year}[/-](\w+)(?:[/-]([0-9]+))?", rf"([A-Za-z]{{3,9}})\.?(?: ([0-9]{{1,2}}))?(?:,? {year})?$")
    dates = (iso_date(year, *found.groups()) for text in texts for form in forms if (found := re.match(form, text)))
    return year, next(filter(None, dates), None)


def _links(tags: Tags) -> tuple[WebLink, ...]:
    """``L1`` is as often the path of a file on the exporter's own disk."""
    pages = (url for text in tags.verbatim("UR", "L2", "LK") for url in re.split(r"[;\s]+(?=https?://)", text))
    links = [typed_link(f"https:{url}" if url.startswith("//") else url) for url in pages]
    links += [WebLink(url, FULL_TEXT) for url in tags.verbatim("L1")]
    return tuple(dict.fromkeys(link for link in links if re.match("(?:https?|ftp)://", link.url or "", re.I)))


def _identifiers(tags: Tags, links: tuple[WebLink, ...]) -> tuple[Identifier, ...]:
    """A link or a note counts only for a type that nothing before it gives."""
    found = []
    for text in tags.verbatim("DO", "DI"):
        if doi := parse_identifier("doi", text):
            found.append(doi)
        else:
            tags.problems.append(f"{text!r:.60} is not a DOI and is left out")
    marked = [*tags.verbatim("AN", "M3", "ID"), *_NOTED_ID.findall("\n".join(tags.verbatim("N1", "M1")))]
    marked += [text for text in tags.verbatim(*_JOURNAL) if text.lower().startswith("arxiv")]
    linked = [identifier_in_url(link.url or "") for link in links]
    for each in (*linked, *identifiers_in_text("\n".join(marked))):
        if each and each.type not in ("isbn", *(known.type for known in found)):
            found.append(each)
    return identifier_set(found)


def _subjects(tags: Tags) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    read = [(item, *leading_codes(item)) for text in tags.texts("KW") for item in split_keywords(text, ";")]
    codes = dict.fromkeys(code for _, found, _ in read for code in found)
    return tuple(codes), tuple(dict.fromkeys(Keyword(item) for item, _, rest in read if rest))


def _with_venue(record: Record, tags: Tags) -> Record:
    kind, numbers = record.item_type, tags.verbatim("SN")
    series = Series(issns=issns_in(numbers), volume=tags.text("VL"), issue=tags.text("IS", "CP"))
    book = Book(isbns_in(numbers), edition=tags.text("ET") if kind is not ItemType.ARTICLE else None)
    if kind in PARTS:
        title = tags.text("BT", "T2", "JF", "JO", *(["C3"] if kind is ItemType.CONFERENCE_PAPER else []))
        if kind is ItemType.CONFERENCE_PAPER and tags.text("T2") and (volume := _proceedings(tags)):
            record, title = replace(record, conference=Conference(tags.text("T2"))), volume
        series, book = replace(series, title=tags.text("T3")), replace(book, title=title)
    elif kind in _WHOLES:
        series = replace(series, title=tags.text("T3", "T2"))
    elif kind is ItemType.PREPRINT:
        record = replace(record, citation=tags.text(*_JOURNAL))
    else:
        title, short = tags.text(*_JOURNAL), tags.text("J2", "JA", "JI", "J1", "JO")
        series = replace(series, title=title, short_title=short if short != title else None)
    if kind in (*PARTS, *_WHOLES) and not (series.title or series.issns):
        series, book = replace(series, volume=None), replace(book, volume=series.volume)
    return published_in(record, series, book, tags.text("PB", "PU"), tags.text("CY", "PP", "PI"))


def _proceedings(tags: Tags) -> str | None:
    """Zotero names the proceedings in ``C3``, where Web of Science lists institutions."""
    return None if (tags.text("AN") or "").startswith("WOS:") else tags.text("C3")
