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
from mathkg.model.names import SHORTENED, doubtful_names, has_et_al, parse_name, split_names
from mathkg.model.people import Contributor, Role
from mathkg.model.record import FULL_TEXT, Classification, ItemType, Keyword, Record, WebLink
from mathkg.model.venues import Book, Conference, Series
from mathkg.model.wording import Form, Variant
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.plain_text import from_plain_text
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
    titles = dict.fromkeys(" ".join(text.split()) for text in tags.texts("TI", "T1"))
    title = next(iter(titles), None) or tags.text("CT", *(["BT"] if kind in _WHOLES else []))
    pages = _pages(tags)
    is_extent = kind in _WHOLES and "-" not in (pages or "")
    codes, keywords = _subjects(tags)
    record = Record(
        identifiers=_identifiers(tags, links),
        item_type=kind,
        title=title,
        other_titles=(
            *(Variant(text, Form.ALTERNATIVE) for text in titles if text != title),
            *(Variant(text, Form.TRANSLATED) for text in tags.texts("TT")),
        ),
        contributors=_contributors(tags, kind),
        year=year,
        date=date,
        languages=_languages(tags),
        pages=None if is_extent else pages,
        page_count=pages if is_extent else None,
        article_number=tags.text("C7") if kind is not ItemType.BOOK_PART else None,
        genre=tags.text("M3") if kind in (ItemType.THESIS, ItemType.REPORT) else None,
        classifications=codes,
        keywords=keywords,
        abstracts=tuple(map(Variant, dict.fromkeys(tags.texts("AB", "N2")))),
        notes=_notes(tags),
        links=links,
        shelf_marks=tuple(tags.texts("CN")),
    )
    return from_plain_text(_with_venue(record, tags))


def _type_code(tags: Tags) -> str:
    """Of several the first counts, unless one is a journal article's and a journal is named."""
    codes = [text.upper() for text in tags.verbatim("TY")] or [""]
    code = "JOUR" if "JOUR" in codes and tags.has("JF", "JO") else codes[0]
    if len(codes) > 1:
        tags.problems.append(f"the record has {len(codes)} TY lines and is read as one, of the type {code!r:.20}")
    return code


def _item_type(tags: Tags) -> ItemType | None:
    code = _type_code(tags)
    if code == "CONF" and not tags.verbatim("T2", "BT", "C3", "JO", "JF", "SP", "AU", "A1"):
        return ItemType.PROCEEDINGS
    if _TYPES.get(code) in (None, ItemType.ARTICLE) and re.match("arxiv", tags.text(*_JOURNAL, "PB") or "", re.I):
        return ItemType.PREPRINT
    return _TYPES.get(code)


def _contributors(tags: Tags, kind: ItemType | None) -> tuple[Contributor, ...]:
    """``A3`` is the editor of a whole book, but of a chapter's series. A thesis has its adviser there."""
    editor_tags = ("ED", "A3") if kind is ItemType.BOOK and tags.verbatim("A3") else ("ED", "A2")
    authors, editors = tags.texts("AU", "A1"), tags.texts(*editor_tags)
    if kind is ItemType.ARTICLE:  # Ovid lists the family names of the cited authors here.
        lists = [text for text in editors if text.count(",") > 2 and doubtful_names(text)]
        tags.problems += [f"{text!r:.60} is not the name of an editor and is left out" for text in lists]
        editors = [text for text in editors if text not in lists]
    for name in (name for text in authors + editors if text.count(",") > 1 for name in doubtful_names(text)):
        tags.problems.append(f"{name!r:.60} is read as one name; if it is several, give each a line")
    return (
        *_people(authors, Role.EDITOR if kind is ItemType.EDITED_BOOK else Role.AUTHOR),
        *_people(editors, Role.EDITOR),
        *_people(tags.texts("A4"), Role.TRANSLATOR if kind in (ItemType.BOOK, ItemType.BOOK_PART) else Role.OTHER),
    )


def _people(texts: list[str], role: Role) -> list[Contributor]:
    return [replace(person, role=role) for text in texts for person in _named_in(text) if person.name]


def _named_in(text: str) -> list[Contributor]:
    """A final comma after several words is EndNote's mark for an organisation."""
    if text.endswith(",") and text.count(",") == 1 and " " in text and not has_et_al(text):
        return [Contributor(text[:-1], is_organisation=True)]
    names = split_names(text) if ";" in text or text.count(",") > 1 or has_et_al(text) else [text]
    return [parse_name(name) for name in names if name != "others"]


def _notes(tags: Tags) -> tuple[str, ...]:
    is_shortened = any(map(has_et_al, tags.texts("AU", "A1")))
    return (*tags.texts("N1"), *([SHORTENED] if is_shortened else []))


def _languages(tags: Tags) -> tuple[str, ...]:
    names = (name for text in tags.texts("LA") for name in re.split(r"[;,] *", text) if name)
    return tuple(language_name(name.rstrip(".")) or name for name in names)


def _pages(tags: Tags) -> str | None:
    """Ovid cuts *No Pagination Specified* into a first and a last page."""
    pages = page_range(tags.text("SP"), tags.text("EP"))
    return None if pages == "No-Specified" else pages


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
    # A short MR number is not looked for in running text, but is beyond doubt on a line of its own.
    reviews = [parse_identifier("mr", text.strip()) for text in marked if text.strip().startswith("MR")]
    for each in (*linked, *identifiers_in_text("\n".join(marked)), *reviews):
        if each and each.type not in ("isbn", *(known.type for known in found)):
            found.append(each)
    return identifier_set(found)


def _subjects(tags: Tags) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    """A comma may be part of a keyword, as in *Groups, Finite*. It separates only in a single line that has several."""
    texts = tags.texts("KW")
    separators = ";," if len(texts) == 1 and texts[0].count(",") > 1 else ";"
    read = [(item, *leading_codes(item)) for text in texts for item in split_keywords(text, *separators)]
    codes = dict.fromkeys(code for _, found, _ in read for code in found)
    return tuple(codes), tuple(dict.fromkeys(Keyword(item) for item, _, rest in read if rest))


def _with_venue(record: Record, tags: Tags) -> Record:
    kind, numbers = record.item_type, tags.verbatim("SN")
    series = Series(issns=issns_in(numbers), volume=tags.text("VL", "VO", "VN"), issue=_issue(tags, kind))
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


def _issue(tags: Tags, kind: ItemType | None) -> str | None:
    """Project Euclid and older versions of EndNote put an article's issue into ``M1``, which has many other uses."""
    other = tags.text("M1") or ""
    is_issue = kind is ItemType.ARTICLE and re.fullmatch(r"[1-9][0-9]{0,3}(?:[-/][0-9]+)?", other)
    return tags.text("IS", "CP") or (other if is_issue else None)


def _proceedings(tags: Tags) -> str | None:
    """Zotero names the proceedings in ``C3``, where Web of Science lists institutions."""
    return None if (tags.text("AN") or "").startswith("WOS:") else tags.text("C3")
