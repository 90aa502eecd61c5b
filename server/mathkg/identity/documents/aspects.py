"""The respects in which two records can agree or differ: title, authors, identifiers, venue, pages and so on."""

import re
from collections.abc import Callable, Iterable
from itertools import product
from typing import TypeVar

from rapidfuzz import fuzz

from mathkg.identity.contributors import agreement, spellings
from mathkg.identity.venues import same_book, same_publisher, same_serial
from mathkg.model.folding import fold, words
from mathkg.model.identifiers import Identifier, parse_identifier
from mathkg.model.names import name_parts
from mathkg.model.oai import is_unique_oai_identifier
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.model.titles import TitleAgreement, compare_titles, is_typo
from mathkg.model.venues import isbns_of

T = TypeVar("T")
Aspect = Callable[[Record, Record], bool | None]
"""Whether two records agree in one respect; None if one of them does not say."""

ONE_PER_PAPER = ("de", "zbl", "jfm", "mr", "eudml")
"""A reviewing service gives a paper one number, whereas a paper can have two DOIs."""
_KINDS = {
    ItemType.ARTICLE: "article",
    ItemType.THESIS: "thesis",
    **dict.fromkeys((ItemType.CONFERENCE_PAPER, ItemType.BOOK_PART), "chapter"),
    **dict.fromkeys((ItemType.BOOK, ItemType.EDITED_BOOK, ItemType.PROCEEDINGS, ItemType.MULTIVOLUME), "book"),
}
_NOT_YET_PUBLISHED = re.compile(r"arxiv|preprint|^corr$|submitted|to appear|in (?:press|preparation)|under review")
_FIRST_EDITION = re.compile(r"0*1(?![0-9])|first|erste|premi", re.I)
_ORDINALS = {"second": "2", "third": "3", "fourth": "4", "fifth": "5"}
_ISBN_IN_CITATION = re.compile(r"\b[0-9][0-9-]{9,15}[0-9X]\b")
_RESPELT = 84
"""How alike two family names are at least, from 0 to 100, as Kolmogoroff and Kolmogorov are."""
_MOST_COMPARED = 30
"""Authors on each side, of whom a shared one is looked for."""


def joining_identifiers(record: Record) -> list[Identifier]:
    return [found for found in record.identifiers if found.joins]


def comparable_values(record: Record, type_name: str) -> set[str]:
    """A paper can have an MR number of the old kind, such as ``19,379a``, beside the plain one."""
    values = {found.value for found in record.identifiers if found.type == type_name}
    return set(filter(str.isdigit, values)) if type_name == "mr" else values


def folded_titles(record: Record) -> list[str]:
    whole = record.subtitle and f"{record.title or ''} {record.subtitle}"
    titles = (record.title, whole, record.original_title, *(other.text for other in record.other_titles))
    return [folded for title in titles if title and (folded := fold(title))]


def title_agreement(one: Record, other: Record) -> TitleAgreement | None:
    return max((compare_titles(a, b) for a, b in product(folded_titles(one), folded_titles(other))), default=None)


def share_an_author(one: Record, other: Record) -> bool | None:
    """None if either names nobody, or if they write in different scripts. Editors stand in for missing authors."""
    pairs = [pair for pair in product(_makers(one), _makers(other)) if _are_comparable(*pair)]
    return any(agreement(a, b) or _is_mistyped(a, b) for a, b in pairs) if pairs else None


def page_numbers(record: Record) -> list[str]:
    return re.findall(r"[0-9]+|\b[ivxl]+\b", (record.pages or record.article_number or "").lower())


def _makers(record: Record) -> list[Contributor]:
    people = record.in_role(Role.AUTHOR) or record.in_role(Role.EDITOR)
    return [person for person in people[:_MOST_COMPARED] if spellings(person)]


def _are_comparable(one: Contributor, other: Contributor) -> bool:
    def scripts(person: Contributor) -> set[bool]:
        return {fold(each.name or each.family or "").isascii() for each in spellings(person)}

    return bool(scripts(one) & scripts(other))


def _is_mistyped(one: Contributor, other: Contributor) -> bool:
    """A name is mistyped or transliterated anew, or the names of several people were once taken for one."""
    ours, theirs = set(words(one.name or "")), set(words(other.name or ""))
    if min(len(ours), len(theirs)) > 1 and (ours <= theirs or theirs <= ours):
        return True
    (family, given), (their_family, their_given) = (
        [fold(part or "") for part in name_parts(person)] for person in (one, other)
    )
    if family == their_family:
        return is_typo(given, their_given)
    is_respelt = is_typo(family, their_family) or fuzz.ratio(family, their_family) > _RESPELT
    return is_respelt and given[:1] == their_given[:1]


def _shared(values: Callable[[Record], Iterable[T | None]]) -> Aspect:
    """The aspect on which two records agree if they share one of these values."""

    def test(one: Record, other: Record) -> bool | None:
        ours, theirs = (set(filter(None, values(record))) for record in (one, other))
        return bool(ours & theirs) if ours and theirs else None

    return test


def _in_print(test: Aspect) -> Aspect:
    """A preprint gets another venue, other pages and another DOI when it is published."""

    def unless_published(one: Record, other: Record) -> bool | None:
        found = test(one, other)
        return None if found is False and is_preprint(one) != is_preprint(other) else found

    return unless_published


def is_preprint(record: Record) -> bool:
    if record.item_type is ItemType.PREPRINT or (record.identifier("doi") or "").startswith("10.48550/"):
        return True
    venues = [series.title for series in record.series] or [record.citation]
    return any(_NOT_YET_PUBLISHED.search(fold(name or "")) for name in venues)


def _identifiers(one: Record, other: Record) -> bool | None:
    if set(joining_identifiers(one)) & set(joining_identifiers(other)):
        return True
    types = {found.type for found in joining_identifiers(one)}
    return False if any(comparable_values(one, each) and comparable_values(other, each) for each in types) else None


def _oai_identifiers(one: Record, other: Record) -> bool | None:
    shared = set(one.identifiers) & set(other.identifiers)
    return any(found.type == "oai" and is_unique_oai_identifier(found.value) for found in shared) or None


def _isbns(record: Record) -> set[str]:
    cited = (parse_identifier("isbn", text) for text in _ISBN_IN_CITATION.findall(record.citation or ""))
    own = {found.value for found in (*record.identifiers, *cited) if found and found.type == "isbn"}
    return own.union(*map(isbns_of, record.books))


def _venue(one: Record, other: Record) -> bool | None:
    """The journal, series or containing book; failing those, the publisher, the university or the citation."""
    books = list(product(one.books, other.books))
    found = {same_serial(a, b) for a, b in product(one.series, other.series)}
    found |= {same_book(a, b) for a, b in books if a.title and b.title}
    if found <= {None}:
        found = {same_publisher(a.publisher, b.publisher) for a, b in books}
        found.add(same_publisher(one.institution, other.institution))
    return _cited_alike(one, other) if found <= {None} else True in found


def _cited_alike(one: Record, other: Record) -> bool | None:
    """For records that say where they appeared in one string only."""
    ours, theirs = (set(words(record.citation or "")) - {record.year} for record in (one, other))
    return 2 * len(ours & theirs) > min(len(ours), len(theirs)) if ours and theirs else None


def _pages(one: Record, other: Record) -> bool | None:
    """One end may have been mistyped."""
    ours, theirs = page_numbers(one), page_numbers(other)
    return ours[0] == theirs[0] or ours[-1] == theirs[-1] if ours and theirs else None


def _numbers(texts: Iterable[str | None]) -> list[str]:
    """``No. 03`` is ``3``."""
    return [" ".join(re.findall(r"[1-9][0-9]*", text)) or fold(text) for text in texts if text]


def _volumes(record: Record) -> list[str]:
    return _numbers([*(series.volume for series in record.series), *(book.volume for book in record.books)])


def _issues(record: Record) -> list[str]:
    return _numbers(series.issue for series in record.series)


def _unless_swapped(test: Aspect) -> Aspect:
    """Volume and issue in each other's place are one slip, and the pages must show that."""

    def unless_swapped(one: Record, other: Record) -> bool | None:
        is_swapped = (_volumes(one), _issues(one)) == (_issues(other), _volumes(other)) and _pages(one, other)
        found = test(one, other)
        return None if found is False and is_swapped else found

    return unless_swapped


def _edition(one: Record, other: Record) -> bool | None:
    """A first edition rarely says so. Beside a later one of another year, a book that states none is the first."""
    ours, theirs = ([book.edition for book in record.books if book.edition] for record in (one, other))
    if ours and theirs:
        return _edition_number(ours[0]) == _edition_number(theirs[0])
    is_later = any(_edition_number(edition) != "1" for edition in ours + theirs)
    return False if is_later and one.year and other.year and one.year != other.year else None


def _edition_number(edition: str) -> str:
    spelt = next((number for word, number in _ORDINALS.items() if word in edition.lower()), None)
    return "1" if _FIRST_EDITION.match(edition) else spelt or _numbers([edition])[0]


ASPECTS: dict[str, Aspect] = {
    "authors": share_an_author,
    "subtitle": _shared(lambda record: [fold(record.subtitle or "")]),
    "identifier": _in_print(_identifiers),
    "OAI identifier": _oai_identifiers,
    "ISBN": _shared(_isbns),
    "edition": _edition,
    "kind": _in_print(_shared(lambda record: [record.item_type and _KINDS.get(record.item_type)])),
    "year": _shared(lambda record: [record.year]),
    "venue": _in_print(_venue),
    "volume": _in_print(_unless_swapped(_shared(_volumes))),
    "issue": _in_print(_unless_swapped(_shared(_issues))),
    "pages": _in_print(_pages),
    "link": _in_print(_shared(lambda record: [(link.url or "").partition("//")[2] for link in record.links])),
    "abstract": _shared(lambda record: [each.text for each in record.abstracts]),
}
