"""What a source says about an author, a serial or a program itself, apart from any document."""

from dataclasses import dataclass

from mathkg.model.identifiers import Identifier


@dataclass(frozen=True)
class Facets:
    """What a profile is searched by, under the names of the index's fields."""

    field: tuple[str, ...] = ()
    year: tuple[int, ...] = ()
    state: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    family: tuple[str, ...] = ()
    award: tuple[str, ...] = ()
    collective: tuple[str, ...] = ()
    reviewer_id: tuple[str, ...] = ()
    external_id: tuple[str, ...] = ()
    country: tuple[str, ...] = ()
    language: tuple[str, ...] = ()
    type: tuple[str, ...] = ()
    author: tuple[str, ...] = ()
    keyword: tuple[str, ...] = ()
    programming_language: tuple[str, ...] = ()


@dataclass(frozen=True)
class Profile:
    """A source's own description of an author, a serial or a program."""

    kind: str
    """``author``, ``serial`` or ``software``."""
    key: str
    """The author code, or zbMATH's id."""
    answer: str
    """The JSON object that the other fields were taken from."""
    name: str | None = None
    spellings: frozenset[str] = frozenset()
    identifiers: tuple[Identifier, ...] = ()
    """ORCIDs, Wikidata items and ISSNs."""
    publisher: str | None = None
    homepages: frozenset[str] = frozenset()
    description: str | None = None
    licence: str | None = None
    facets: Facets = Facets()
