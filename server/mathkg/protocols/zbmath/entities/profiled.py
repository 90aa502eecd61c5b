"""What authors, serials and software share: a profile is served as loaded, and the graph fills in what it lacks."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

import orjson

from mathkg.graph.frequencies import ranked
from mathkg.graph.profiles import read_profiles
from mathkg.protocols.zbmath.entities.entity import Json
from mathkg.search.kinds import Kind
from mathkg.search.languages.fields import Builder, Term, key
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Between
from mathkg.store.snapshot import Snapshot

SERVED = Between("number")
MAIN_SHARE = 80
"""zbMATH's main fields stop before they would cover more than this percentage."""

in_field = key("field", lambda code: code[:2])
in_section = key("msc", lambda code: code[:2])


@dataclass(frozen=True)
class Finder:
    kind: Kind
    build: Builder

    def __call__(self, snapshot: Snapshot, name: str) -> str | None:
        query = And((self.build(Term(name.strip())), SERVED))
        return next((hit.iri for hit in index_of(snapshot, self.kind).search(query, 1, by="number").hits), None)


@dataclass(frozen=True)
class Answers:
    compute: Callable[[Snapshot, Sequence[str]], list[Json]]

    def __call__(self, snapshot: Snapshot, iris: Sequence[str]) -> list[Json]:
        loaded = {iri: orjson.loads(profile.answer) for iri, profile in read_profiles(snapshot, iris).items()}
        computed = zip(iris, self.compute(snapshot, iris), strict=True)
        return [_completed(loaded.get(iri, {}), answer) for iri, answer in computed]


def _completed(loaded: Json, computed: Json) -> Json:
    return loaded if loaded.keys() >= computed.keys() else computed | loaded


def key_of(iri: str) -> str:
    return unquote(iri.rpartition("/")[2])


def commonest(counts: Counter[str]) -> str | None:
    return next((value for value, _ in ranked(counts)), None)


def main_fields(counts: Counter[str], number: Callable[[float], object] = float) -> list[Json]:
    fields: list[Json] = []
    total, covered = counts.total(), 0
    for field, count in ranked(counts):
        covered += count
        if fields and 100 * covered > MAIN_SHARE * total:
            break
        shares = {"percent": number(100 * count / total), "percentile": number(100 * covered / total)}
        fields.append({"count": count, "field": field} | shares)
    return fields
