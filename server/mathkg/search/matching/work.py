"""The little that the matcher needs to know of a stored document."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from mathkg.search.matching.citation import pieces
from mathkg.store.snapshot import GraphView

_VOLUME = re.compile(r" ([0-9]+), (?:No\.|Article|Paper|[0-9]+-)")


@dataclass(frozen=True)
class Work:
    """A stored document, reduced to what the matcher compares."""

    number: int
    titles: tuple[str, ...] = ()
    """The main one first."""
    authors: tuple[str, ...] = ()
    """``Family, Given``; the editors, if there are no authors."""
    journals: tuple[str, ...] = ()
    """The shortest form first."""
    venue: str = ""
    """All else that a citation may say of where it appeared."""
    year: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    edition: str = ""
    identifiers: frozenset[str] = frozenset()
    codes: tuple[str, ...] = ()

    @cached_property
    def page_numbers(self) -> list[str]:
        """The first and last page, or the article number. A count of pages is neither."""
        return re.findall(r"[0-9]+", re.sub(r"(?:\b[ivxlc]+ ?[+,] ?)?[0-9]+ ?pp?\b|^[ivxlc]+\+[0-9]+", "", self.pages))[
            :2
        ]

    @cached_property
    def fingerprint(self) -> object:
        """Equal for two stored copies of one paper that no identifier has joined."""
        if not (self.titles and self.authors):
            return self.number
        return "".join(pieces(self.titles[0])), tuple(pieces(self.authors[0])[:1]), self.year


def read_works(view: GraphView, numbers: Collection[int]) -> list[Work]:
    documents = {view.iris.document(number).value: number for number in numbers}
    aspects: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    rows = view.select("match/works", document=map(view.iris.document, numbers))
    for document, aspect, value, _ in sorted(rows, key=lambda row: int(row[3].value) if row[3] else 0):
        aspects[document.value][aspect.value].append(value.value)
    return [_work(number, aspects[iri]) for iri, number in documents.items() if iri in aspects]


def _work(number: int, found: dict[str, list[str]]) -> Work:
    def first(aspect: str) -> str:
        return next(iter(found[aspect]), "")

    subtitled = [f"{first('title')}. {subtitle}" for subtitle in found["subtitle"]]
    volume = _VOLUME.search(first("citation"))
    return Work(
        number,
        titles=(*found["title"], *subtitled, *found["other title"]),
        authors=tuple(found["author"] or found["editor"]),
        journals=tuple(sorted(set(found["journal"]), key=lambda title: (len(title), title))),
        venue=", ".join(found["citation"] or found["venue"]),
        year=first("year"),
        volume=first("volume") or (volume[1] if volume else ""),
        issue=first("issue"),
        pages=first("pages"),
        edition=first("edition"),
        identifiers=frozenset(found["id"]),
        codes=tuple(found["code"]),
    )
