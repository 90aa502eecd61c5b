"""A Record from the fields of an entry."""

import re
from dataclasses import replace

from mathkg.model.languages import language_name
from mathkg.model.names import SHORTENED, doubtful_names, has_et_al, parse_name, split_names
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.wording import Variant
from mathkg.readers.bibtex.fields import Fields, plain
from mathkg.readers.bibtex.pointers import own_identifiers, web_links
from mathkg.readers.bibtex.syntax import MONTHS
from mathkg.readers.bibtex.venues import JOURNAL, conference, numbering, pages, venues
from mathkg.readers.fields.item_types import item_type_named
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.fields.subjects import leading_codes

_NO_JOURNAL = re.compile(r"arxiv|^preprint\b|^CoRR$", re.I)
_MONTHS = {
    spelling: number
    for number, month in enumerate(MONTHS, 1)
    for spelling in (month.lower(), month[:3].lower(), month[:4].lower(), str(number), f"{number:02}")
}
_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")
_MSC_FIELDS = ("mrclass", "msc", "msc2020", "msc2010", "msc2000")


def entry_record(entry_type: str, fields: Fields) -> Record:
    journal = fields.text(*JOURNAL) or ""
    links, remarks = web_links(fields), fields.all("note", "addendum")
    identifiers = own_identifiers(fields, links, [journal, *remarks, *fields.all("howpublished")])
    kind = _item_type(entry_type, fields, journal, any(each.type == "arxiv" for each in identifiers))
    editors = _people(fields, Role.EDITOR)
    of_book = editors if kind in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER) else ()
    series, books = venues(fields, kind, of_book)
    classifications, keywords = _subjects(fields)
    written_year = numbering(fields.text("year"))
    year, date = _date(fields, written_year)
    record = Record(
        identifiers=identifiers,
        item_type=kind,
        title=fields.text("title"),
        subtitle=fields.text("subtitle"),
        title_addition=fields.text("titleaddon"),
        original_title=fields.text("origtitle"),
        contributors=_people(fields, Role.AUTHOR) + (() if of_book else editors) + _people(fields, Role.TRANSLATOR),
        year=year,
        date=date,
        languages=_languages(fields),
        citation=_citation(fields, journal if kind is ItemType.PREPRINT else None),
        pages=pages(fields),
        page_count=fields.text("pagetotal", "numpages"),
        article_number=fields.text("eid", "articleno"),
        sequence_number=fields.text("chapter"),
        series=series,
        books=books,
        conference=conference(fields),
        institution=fields.text("school", "institution"),
        genre=fields.text("type") or ("Master's thesis" if entry_type == "mastersthesis" else None),
        classifications=classifications,
        keywords=keywords,
        abstracts=tuple(map(Variant, filter(None, map(plain, fields.all("abstract"))))),
        links=links,
        shelf_marks=tuple(fields.items("callnumber", "call-number", "shelfmark", separator=";")),
    )
    is_shortened = any(map(has_et_al, fields.all("author", "editor")))
    notes = (*map(plain, remarks), *fields.surplus, _year_note(written_year, year), SHORTENED if is_shortened else "")
    return replace(record, notes=tuple(dict.fromkeys(filter(None, notes))))


def _item_type(entry_type: str, fields: Fields, journal: str, on_arxiv: bool) -> ItemType | None:
    kind = ItemType.CONFERENCE_PAPER if entry_type == "conference" else item_type_named(entry_type)
    if kind in (None, ItemType.ARTICLE) and (_NO_JOURNAL.search(journal) or (on_arxiv and not (journal or kind))):
        return ItemType.PREPRINT
    if kind is ItemType.BOOK and "editor" in fields and "author" not in fields:
        return ItemType.EDITED_BOOK
    return kind


def _people(fields: Fields, role: Role) -> tuple[Contributor, ...]:
    texts = fields.all(role.value)
    fields.doubtful_names += [plain(name) for text in texts for name in doubtful_names(text)]
    names = (name for text in texts for name in split_names(text) if name != "others")
    return tuple(replace(person, role=role) for person in map(parse_name, names) if person.name)


def _citation(fields: Fields, in_place_of_journal: str | None) -> str | None:
    return ", ".join(filter(None, (in_place_of_journal, fields.text("howpublished")))) or None


def _languages(fields: Fields) -> tuple[str, ...]:
    names = fields.items("language" if "language" in fields else "langid", separator=r"[,;]| and ")
    return tuple(language_name(name) or name for name in names)


def _year_note(written: str | None, year: str | None) -> str:
    """Keeps what ``1981/82`` says beyond its year. ``[2020] ©2020`` says nothing more."""
    return f"year: {written}" if written and year and re.search(r"\w", written.replace(year, "")) else ""


def _date(fields: Fields, year: str | None) -> tuple[str | None, str | None]:
    date = fields.text("date")
    if first := _YEAR.search(year or ""):
        year = first[0]
    if date and (found := re.match(r"([0-9]{4})((?:-[0-9]{2}){0,2})(?![0-9])", date)):
        return year or found[1], found[0] if found[2] else None
    if not (year and re.fullmatch("[0-9]{4}", year) and (written := fields.text("month"))):
        return year or date, None
    if not (month := _MONTHS.get(written.lower().rstrip("."))):
        fields.refuse("month", written, "one month")
        return year, None
    day = fields.text("day") or ""
    return year, f"{year}-{month:02}" + (f"-{day:0>2}" if re.fullmatch("[0-3]?[0-9]", day) else "")


def _subjects(fields: Fields) -> tuple[tuple[Classification, ...], tuple[Keyword, ...]]:
    codes, keywords = [], []
    for name in _MSC_FIELDS:
        for text in fields.all(name):
            found, rest = leading_codes(text.replace("--", "-"), are_codes=True)
            codes += [replace(each, version=name[3:]) if name[3:].isdigit() else each for each in found]
            if rest:
                fields.refuse(name, rest, "an MSC code")
    listed = (item for text in fields.all("keywords", "keyword") for item in split_keywords(plain(text), "[,;]"))
    for item in dict.fromkeys(listed):
        found, rest = leading_codes(item)
        codes += found
        keywords += [Keyword(item)] if rest else []
    return tuple(dict.fromkeys(codes)), tuple(keywords)
