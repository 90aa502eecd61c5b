"""The one test of whether a record is a stored one, mended, or another work. docs/keeping-up.md has the rules.

What the two share is weighed against what would have had to be mended. Year, journal and volume count only against,
because all the papers of an issue share them.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import product
from typing import TypeVar

from mathkg.identity.contributors import agreement, spellings
from mathkg.identity.venues import isbns_of, same_book, same_publisher, same_serial
from mathkg.model.folding import fold, words
from mathkg.model.identifiers import TYPES, Identifier, parse_identifier
from mathkg.model.oai import is_unique_oai_identifier
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.model.titles import TitleAgreement, compare_titles, is_heading, is_short, is_typo

T = TypeVar("T")

ONE_PER_PAPER = ("de", "zbl", "jfm", "mr", "eudml")
"""A reviewing service gives a paper one number, whereas a paper can have two DOIs."""

_FOR = {"OAI identifier": 5, "identifier": 4, "ISBN": 2, "authors": 1, "pages": 1}
_AGAINST = {"ISBN": 6, "edition": 6, "title": 4, "authors": 4, "year": 1, "link": 1} | dict.fromkeys(
    ("identifier", "subtitle", "venue", "volume", "issue", "pages"), 3
)
_ENOUGH_TO_MEND, _ENOUGH_TO_COMPLETE, _DOUBTFUL = 2, 1, -1
_CERTAIN = 100
_ISBN_IN_CITATION = re.compile(r"\b[0-9][0-9-]{9,15}[0-9X]\b")
_MOST_COMPARED = 30
"""Authors on each side, of whom a shared one is looked for."""


@dataclass(frozen=True)
class Verdict:
    """How far two records are the same work."""

    weight: int
    """What speaks for it, less what speaks against."""
    differences: tuple[str, ...] = ()
    """What both state, and not alike."""
    agreements: int = 0
    """How many things both state alike, which decides among candidates of one weight."""
    is_comparable: bool = True
    """Whether a title or an identifier connects them at all."""

    @property
    def is_same(self) -> bool:
        return self.is_comparable and self.weight >= (_ENOUGH_TO_MEND if self.differences else _ENOUGH_TO_COMPLETE)

    @property
    def is_unclear(self) -> bool:
        return self.is_comparable and not self.is_same and self.weight >= _DOUBTFUL


def compare_works(one: Record, other: Record, *, hinted: bool) -> Verdict:
    """``hinted`` says that they came under the same key, or in files of the same name."""
    aspects = {name: found for name, test in _ASPECTS.items() if (found := test(one, other)) is not None}
    title = title_agreement(one, other)
    if title is not None:
        aspects["title"] = title is not TitleAgreement.NONE
    differences = [name for name, agrees in aspects.items() if not agrees]
    if title in (TitleAgreement.MISTYPED, TitleAgreement.REWORDED):
        differences.append("wording of the title")
    if (number := one.identifier("de")) and (their_number := other.identifier("de")):
        return Verdict(_CERTAIN if number == their_number else -_CERTAIN, tuple(differences))
    shared = {name for name, agrees in aspects.items() if agrees}
    if shared & {"volume", "ISBN"}:  # Either fixes the year, so another year is a slip.
        aspects.pop("year", None)
    if is_heading(fold(one.title or "")):  # Every preface is on the first pages.
        shared.discard("pages")
    weight = hinted + _title_weight(one, title, "authors" in shared) + sum(_FOR.get(name, 0) for name in shared)
    weight -= sum(_AGAINST.get(name, 0) for name, agrees in aspects.items() if not agrees)
    is_comparable = bool(shared & {"title", "identifier", "OAI identifier"}) or (title is None and hinted)
    return Verdict(weight, tuple(differences), len(shared), is_comparable)


def joining_identifiers(record: Record) -> list[Identifier]:
    """Those that name one document: a DOI does, and an ISBN, which is on every chapter, does not."""
    return [found for found in record.identifiers if found.type in TYPES and TYPES[found.type].joins]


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


def _title_weight(record: Record, title: TitleAgreement | None, by_same_author: bool) -> int:
    if title in (None, TitleAgreement.NONE) or is_heading(folded := fold(record.title or "")):
        return 0
    if title is TitleAgreement.REWORDED:
        return -1
    return 1 if is_short(folded) and not by_same_author else 3


def _makers(record: Record) -> list[Contributor]:
    people = record.in_role(Role.AUTHOR) or record.in_role(Role.EDITOR)
    return [person for person in people[:_MOST_COMPARED] if spellings(person)]


def _are_comparable(one: Contributor, other: Contributor) -> bool:
    def scripts(person: Contributor) -> set[bool]:
        return {fold(each.name or each.family or "").isascii() for each in spellings(person)}

    return bool(scripts(one) & scripts(other))


def _is_mistyped(one: Contributor, other: Contributor) -> bool:
    """One word of a name is mistyped, or the names of several people were once taken for one."""
    ours, theirs = set(words(one.name or "")), set(words(other.name or ""))
    if min(len(ours), len(theirs)) > 1 and (ours <= theirs or theirs <= ours):
        return True
    only_ours, only_theirs = ours - theirs, theirs - ours
    return len(only_ours) == len(only_theirs) == 1 and is_typo(*only_ours, *only_theirs)


def _shared(values: Callable[[Record], Iterable[T | None]]) -> Callable[[Record, Record], bool | None]:
    """The aspect on which two records agree if they share one of these values."""

    def test(one: Record, other: Record) -> bool | None:
        ours, theirs = (set(filter(None, values(record))) for record in (one, other))
        return bool(ours & theirs) if ours and theirs else None

    return test


def _in_print(test: Callable[[Record, Record], bool | None]) -> Callable[[Record, Record], bool | None]:
    """A preprint gets another venue, other pages and another DOI when it is published."""

    def unless_published(one: Record, other: Record) -> bool | None:
        found = test(one, other)
        return None if found is False and is_preprint(one) != is_preprint(other) else found

    return unless_published


def is_preprint(record: Record) -> bool:
    venues = (fold(series.title or "") for series in record.series)
    return record.item_type is ItemType.PREPRINT or any(re.search("arxiv|preprint|^corr$", name) for name in venues)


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


_ASPECTS: dict[str, Callable[[Record, Record], bool | None]] = {
    "authors": share_an_author,
    "subtitle": _shared(lambda record: [fold(record.subtitle or "")]),
    "identifier": _in_print(_identifiers),
    "OAI identifier": _oai_identifiers,
    "ISBN": _shared(_isbns),
    "edition": _shared(lambda record: _numbers(book.edition for book in record.books)),
    "year": _shared(lambda record: [record.year]),
    "venue": _in_print(_venue),
    "volume": _in_print(_shared(_volumes)),
    "issue": _in_print(_shared(lambda record: _numbers(series.issue for series in record.series))),
    "pages": _in_print(_pages),
    "link": _in_print(_shared(lambda record: [(link.url or "").partition("//")[2] for link in record.links])),
    "abstract": _shared(lambda record: [each.text for each in record.abstracts]),
}
