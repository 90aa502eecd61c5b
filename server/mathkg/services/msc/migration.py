"""Converting MSC codes from one version to another."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from enum import StrEnum

from mathkg.model.msc.changes import Kind
from mathkg.model.msc.classes import parse_code
from mathkg.model.rdf.iris import class_iri, scheme_iri
from mathkg.services.msc.route import Outcome, Route
from mathkg.store.snapshot import GraphView


class Status(StrEnum):
    UNCHANGED = "unchanged"
    CONVERTED = "converted"
    CHOOSE = "choose"
    DELETED = "deleted"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Target:
    code: str
    label: str | None


@dataclass(frozen=True)
class Migration:
    code: str
    status: Status
    needs_choice: bool
    targets: tuple[Target, ...] = ()
    """The new code, or the candidates to choose from."""
    changes: tuple[Kind, ...] = ()
    remark: str = ""


def migrate(view: GraphView, start: str, end: str, codes: Collection[str]) -> list[Migration]:
    """One answer for each code, in order."""
    route, parsed = Route(view, start, end), {text: parse_code(text) for text in codes}
    outcomes = {code: route.follow(code) for code in _labels(view, start, filter(None, parsed.values()))}
    labels = _labels(view, end, (code for outcome in outcomes.values() for code in _candidates(outcome)))
    known = {code: _migration(code, outcome, labels) for code, outcome in outcomes.items()}
    return [known.get(parsed[text] or "") or _unknown(text, parsed[text], start) for text in codes]


def migrate_documents(view: GraphView, start: str, end: str) -> list[tuple[str, Migration]]:
    """For each document's IRI, the codes on it that mean a class of the version ``start``. Nothing is written."""
    Route(view, start, end)  # Refuses a version that has no IRI.
    rows = [
        (document.value, code.value) for document, code in view.select("msc/document-codes", scheme=scheme_iri(start))
    ]
    migrations = migrate(view, start, end, [code for _, code in rows])
    return [(document, migration) for (document, _), migration in zip(rows, migrations, strict=True)]


def _labels(view: GraphView, version: str, codes: Iterable[str]) -> dict[str, str]:
    classes = [class_iri(version, code) for code in set(codes)]
    return {code.value: label.value for code, label in view.select("msc/class-labels", **{"class": classes})}


def _candidates(outcome: Outcome) -> tuple[str, ...]:
    return outcome.codes or outcome.changes[-1].hints


def _migration(code: str, outcome: Outcome, labels: dict[str, str]) -> Migration:
    status = _status(outcome)
    return Migration(
        code,
        status,
        status not in (Status.UNCHANGED, Status.CONVERTED),
        tuple(Target(each, labels.get(each)) for each in _candidates(outcome)),
        tuple(dict.fromkeys(change.kind for change in outcome.changes)),
        "; ".join(dict.fromkeys(change.remark for change in outcome.changes if change.remark)),
    )


def _status(outcome: Outcome) -> Status:
    if not outcome.changes:
        return Status.UNCHANGED
    if not outcome.codes:
        return Status.DELETED
    is_plain = all(change.kind in (Kind.MOVED, Kind.MERGED) and not change.remark for change in outcome.changes)
    return Status.CONVERTED if is_plain and len(outcome.codes) == 1 else Status.CHOOSE


def _unknown(text: str, code: str | None, version: str) -> Migration:
    remark = f"the store's MSC{version} has no such class" if code else "this is not an MSC code"
    return Migration(code or text, Status.UNKNOWN, True, remark=remark)
