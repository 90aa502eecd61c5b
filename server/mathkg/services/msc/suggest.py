"""MSC classes for a title, an abstract or a few words."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from mathkg.graph.mapping.changes import stored_versions
from mathkg.model.errors import NotFoundError
from mathkg.model.msc.classes import code_order
from mathkg.model.rdf.iris import class_iri
from mathkg.services.msc.evidence import code_scores
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class RelatedClass:
    iri: str
    code: str
    label: str


@dataclass(frozen=True)
class ClassSuggestion:
    iri: str
    code: str
    label: str
    score: float
    related: tuple[RelatedClass, ...]
    """The classes that its wording refers to."""


def suggest_classes(
    snapshot: Snapshot, text: str, limit: int = 10, version: str | None = None, *, without: int | None = None
) -> list[ClassSuggestion]:
    """Best first, from ``version`` or the newest in the store. The stored document ``without`` is not consulted."""
    version = _version(snapshot, version)
    scores = {code: round(score, 6) for code, score in code_scores(snapshot, text, without).items()}
    labels = _labels(snapshot, version, scores)
    best = sorted(labels, key=lambda code: (-scores[code], code_order(code)))[: max(limit, 0)]
    related = _related(snapshot, version, best)
    return [
        ClassSuggestion(class_iri(version, code).value, code, labels[code], scores[code], tuple(related[code]))
        for code in best
    ]


def _version(snapshot: Snapshot, asked: str | None) -> str:
    stored = stored_versions(snapshot)
    if not stored:
        raise NotFoundError("the store has no classification: run `mathkg load msc`")
    if asked and asked not in stored:
        raise NotFoundError(f"the store has no MSC version {asked}; it has: {', '.join(stored)}")
    return asked or stored[-1]


def _labels(snapshot: Snapshot, version: str, codes: Iterable[str]) -> dict[str, str]:
    """Of those codes that the version has."""
    rows = snapshot.select("msc/class-labels", **{"class": [class_iri(version, code) for code in codes]})
    return {code.value: label.value for code, label in rows}


def _related(snapshot: Snapshot, version: str, codes: list[str]) -> dict[str, list[RelatedClass]]:
    rows = snapshot.select("msc/cross-references", **{"class": [class_iri(version, code) for code in codes]})
    links = sorted((code.value, target.value) for code, target in rows)
    labels, related = _labels(snapshot, version, {target for _, target in links}), defaultdict(list)
    for code, target in links:
        if target in labels:
            related[code].append(RelatedClass(class_iri(version, target).value, target, labels[target]))
    return related
