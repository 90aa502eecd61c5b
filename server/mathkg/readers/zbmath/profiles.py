"""zbMATH's REST answers about an author, a serial or a program. The answer is kept whole beside what is read."""

from collections.abc import Callable, Iterable
from typing import Any

import orjson

from mathkg.model.entries import ZBMATH, ProfileEntry, Skipped
from mathkg.model.errors import Place
from mathkg.model.identifiers import Identifier, identifier_set, parse_identifier
from mathkg.model.privacy import json_without_addresses
from mathkg.model.profiles import Facets, Profile
from mathkg.model.stand_ins import FIRST_STAND_IN
from mathkg.readers.format import RecordError
from mathkg.readers.zbmath.values import Values


class _Answer:
    """Checked access to the values of one object."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.values = data, Values()

    def text(self, key: str) -> str | None:
        return self.values.text(self.data.get(key), key)

    def texts(self, *keys: str) -> tuple[str, ...]:
        """Each key may hold one text or a list."""
        lists = ((key, value if isinstance(value := self.data.get(key), list) else [value]) for key in keys)
        return tuple(text for key, items in lists for text in self.values.texts(items, key))

    def objects(self, key: str) -> list["_Answer"]:
        return list(map(_Answer, self.values.objects(self.data.get(key), key)))

    def column(self, key: str, *inner: str) -> tuple[str, ...]:
        return tuple(text for each in self.objects(key) for text in each.texts(*inner))

    def id(self) -> str:
        if not 0 < (number := self.values.number(self.data.get("id"), "id") or 0) < FIRST_STAND_IN:
            raise RecordError("the profile has no id that zbMATH gave")
        return str(number)

    def json(self) -> str:
        return orjson.dumps(self.data).decode()


def _author(a: _Answer) -> Profile:
    if not (code := a.text("code")):
        raise RecordError("the profile has no author code")
    ids = [(each.text("type") or "", each.text("external_id") or "") for each in a.objects("external_ids")]
    facets = Facets(
        field=a.column("main_fields", "field"),
        state=tuple(text for state in a.values.items(a.data.get("states"), "states") for text in _flat(state)),
        given=a.column("spellings", "first_name"),
        family=a.column("spellings", "last_name"),
        award=a.column("awards", "title"),
        collective=tuple(text for key in ("in_collective", "collective_of") for text in _flat(a.data.get(key))),
        reviewer_id=a.texts("reviewer"),
        external_id=tuple(value for _, value in ids if value),
    )
    spellings = frozenset(a.column("spellings", "name") + a.column("further_spellings", "name"))
    known = _identifiers((kind.lower(), value) for kind, value in ids if kind.lower() in ("orcid", "wikidata"))
    return Profile("author", code, a.json(), a.text("name"), spellings, known, facets=facets)


def _serial(a: _Answer) -> Profile:
    languages = _Answer(a.values.fields(a.data.get("languages"), "languages"))
    facets = Facets(
        field=a.column("main_fields", "field"),
        year=tuple(filter(None, (a.values.number(year, "zbmath_years") for year in a.texts("zbmath_years")))),
        state=a.texts("states"),
        country=a.column("countries", "code", "country"),
        language=languages.column("documents", "code") + languages.column("abstracts", "code"),
        type=a.texts("serial_type"),
    )
    return Profile(
        "serial", a.id(), a.json(), a.text("title"), frozenset(a.texts("short_title", "parallel_title", "acronym")),
        _identifiers(("issn", number) for number in a.column("issn", "number")),
        publisher=a.text("publisher"), homepages=frozenset(a.texts("urls")), facets=facets,
    )  # fmt: skip


def _software(a: _Answer) -> Profile:
    facets = Facets(
        field=a.texts("classification"),
        author=a.texts("authors"),
        keyword=a.texts("keywords"),
        programming_language=a.texts("programming_languages"),
    )
    return Profile(
        "software", a.id(), a.json(), a.text("name"), homepages=frozenset(a.texts("homepage")),
        description=a.text("description"), licence=a.text("license_terms"), facets=facets,
    )  # fmt: skip


def _identifiers(pairs: Iterable[tuple[str, str]]) -> tuple[Identifier, ...]:
    return identifier_set(parse_identifier(type_name, value) for type_name, value in pairs)


def _flat(value: object) -> list[str]:
    if isinstance(value, dict | list):
        return [text for item in (value.values() if isinstance(value, dict) else value) for text in _flat(item)]
    return [value] if isinstance(value, str) else []


_READERS: dict[str, Callable[[_Answer], Profile]] = {
    **dict.fromkeys(("further_spellings", "in_collective"), _author),
    **dict.fromkeys(("serial_type", "zbmath_years"), _serial),
    **dict.fromkeys(("articles_count", "license_terms", "related_software"), _software),
}
PROFILE_KEYS = frozenset(_READERS)
"""Each occurs in the answers about one kind of thing only."""


def profile_entry(place: Place, data: dict[str, Any]) -> ProfileEntry | Skipped:
    read = _READERS[min(PROFILE_KEYS & data.keys())]
    try:
        return ProfileEntry(place, ZBMATH, read(_Answer(json_without_addresses(data))))
    except RecordError as error:
        return Skipped(place, str(error))
    except (RecursionError, orjson.JSONEncodeError) as error:
        return Skipped(place, f"the profile cannot be kept as JSON: {error}")
