"""The fields in which the source records of one document differ by more than their spelling."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product

from mathkg.identity.contributors import paired, spellings
from mathkg.identity.documents.aspects import folded_titles, is_preprint, share_an_author, title_agreement
from mathkg.identity.venues import same_serial
from mathkg.model.names import SHORTENED
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord
from mathkg.model.titles import TitleAgreement
from mathkg.services.check.finding import Check, Finding, Severity
from mathkg.services.check.records import record_graphs, source_records
from mathkg.services.check.years_and_pages import page_ranges, single_page, years_in
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class ComparedField:
    """A field in which sources can disagree."""

    name: str
    differs: Callable[[Record, Record], bool]
    """False if either record does not say."""
    text: Callable[[Record], str | None]
    settled_by: tuple[str, ...]
    """The fields of a correction that end the disagreement."""


def _findings(snapshot: Snapshot) -> Iterator[Finding]:
    for number in {number for number, _ in record_graphs(snapshot)}:
        records = source_records(snapshot, number)
        for field in FIELDS:
            if parties := _disagreeing(records.deciding(*field.settled_by), field):
                said = ", ".join(f'{each.source} has "{field.text(each.record)}"' for each in parties)
                record_ids = tuple(each.record_id for each in parties)
                yield Finding(snapshot.iris.document(number).value, f"{field.name}: {said}", record_ids=record_ids)


def _disagreeing(origins: list[SourceRecord], field: ComparedField) -> list[SourceRecord]:
    """Those that differ from another. A preprint and its publication differ by nature."""
    parties: set[str] = set()
    for one, other in combinations(origins, 2):
        if is_preprint(one.record) == is_preprint(other.record) and field.differs(one.record, other.record):
            parties |= {one.record_id, other.record_id}
    return [origin for origin in origins if origin.record_id in parties]


def _share_nothing(ours: list[int] | list[str], theirs: list[int] | list[str]) -> bool:
    return bool(ours and theirs) and set(ours).isdisjoint(theirs)


def _years_differ(one: Record, other: Record) -> bool:
    """A preprint has the year of whichever version the source saw."""
    return not is_preprint(one) and _share_nothing(years_in(one.year or ""), years_in(other.year or ""))


def _journals_differ(one: Record, other: Record) -> bool:
    return {same_serial(a, b) for a, b in product(one.series, other.series)} == {False}


def _volumes_differ(one: Record, other: Record) -> bool:
    """In another journal, the volume and the pages are bound to be others, and one finding is enough."""
    ours, theirs = (re.findall("[1-9][0-9]*", _volume(record)) for record in (one, other))
    return _share_nothing(ours, theirs) and not _journals_differ(one, other)


def _pages_differ(one: Record, other: Record) -> bool:
    if not (one.pages and other.pages) or _journals_differ(one, other):
        return False
    ours, theirs = page_ranges(one.pages), page_ranges(other.pages)
    if ours and theirs:
        return set(ours).isdisjoint(theirs) and (ours[0][0], ours[-1][1]) != (theirs[0][0], theirs[-1][1])
    return _share_nothing(_first_page(one.pages), _first_page(other.pages))


def _first_page(pages: str) -> list[int]:
    """Nothing for a range from page 1, beside which a lone number is an article's number or a count of pages."""
    if page := single_page(pages):
        return [page]
    return [first for first, _ in page_ranges(pages) if first != 1]


def _titles_differ(one: Record, other: Record) -> bool:
    """Not if one merely goes on, as with a subtitle, or is a translation."""
    if one.title_language and other.title_language and one.title_language[:2] != other.title_language[:2]:
        return False
    pairs = [(a, b) for a, b in product(folded_titles(one), folded_titles(other)) if _is_latin(a) == _is_latin(b)]
    if not pairs or (agreement := title_agreement(one, other)) not in (TitleAgreement.NONE, TitleAgreement.REWORDED):
        return False
    goes_on = any(f"{a} ".startswith(f"{b} ") or f"{b} ".startswith(f"{a} ") for a, b in pairs)
    return agreement is TitleAgreement.NONE or not goes_on


def _is_latin(folded: str) -> bool:
    """Mostly, since a title may hold a Greek letter."""
    return 2 * sum(sign.isascii() for sign in folded if sign.isalpha()) >= sum(map(str.isalpha, folded))


def _authors_differ(one: Record, other: Record) -> bool:
    """One names somebody whom the other lacks, although its list is whole."""
    ours, theirs = _authors(one), _authors(other)
    if not (ours and theirs and all(map(spellings, ours + theirs))):
        return False
    pairs = paired(ours, theirs)
    only_ours = [person for at, person in enumerate(ours) if at not in pairs]
    only_theirs = [person for at, person in enumerate(theirs) if at not in pairs.values()]
    return _lacks(other, only_ours, only_theirs) or _lacks(one, only_theirs, only_ours)


def _lacks(record: Record, people: list[Contributor], unpaired: list[Contributor]) -> bool:
    """Whether one of ``people`` is none of the record's ``unpaired`` authors, in any spelling or script."""

    def may_be(one: Contributor, other: Contributor) -> bool:
        return share_an_author(Record(contributors=(one,)), Record(contributors=(other,))) is not False

    return SHORTENED not in record.notes and any(not any(may_be(a, b) for b in unpaired) for a in people)


def _authors(record: Record) -> list[Contributor]:
    """Without codes where there is a name, since zbMATH gives the same person another code now and then."""
    return [replace(each, codes=(), orcid=None) if each.name else each for each in record.in_role(Role.AUTHOR)]


def _names(record: Record) -> str:
    return "; ".join(each.name or each.family or "" for person in _authors(record) for each in spellings(person)[:1])


def _title(record: Record) -> str | None:
    return record.title or record.original_title or next((each.text for each in record.other_titles), None)


def _journal(record: Record) -> str:
    names = (each.title or each.short_title or ", ".join(issn.number for issn in each.issns) for each in record.series)
    return "; ".join(filter(None, names))


def _volume(record: Record) -> str:
    volumes = [each.volume for each in record.series] or [each.volume for each in record.books]
    return "; ".join(filter(None, volumes))


FIELDS = (
    ComparedField("title", _titles_differ, _title, ("title",)),
    ComparedField("authors", _authors_differ, _names, ("contributors",)),
    ComparedField("year", _years_differ, lambda record: record.year, ("year",)),
    ComparedField("journal", _journals_differ, _journal, ("series", "series.title", "series.short_title")),
    ComparedField("volume", _volumes_differ, _volume, ("series", "series.volume", "books", "books.volume")),
    ComparedField("pages", _pages_differ, lambda record: record.pages, ("pages",)),
)
SOURCES_DISAGREE = Check(
    "sources-disagree", "The records of one document say different things.", Severity.WARNING, _findings
)
