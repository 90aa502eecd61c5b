"""Turning what a curator says into a decision that lasts."""

from mathkg.graph import ledger
from mathkg.graph.identities import MERGED_INTO, aliases_of, identified_by, links
from mathkg.graph.ledger import Ledger
from mathkg.graph.resolve import is_known
from mathkg.identity.decisions.naming import NamedDocument, NamedPath, thing_named
from mathkg.identity.decisions.persons import PersonDecider
from mathkg.identity.rulings import standing_of
from mathkg.model.decisions import Decision, Side, Subject, Verdict, anchor_of
from mathkg.model.errors import UsageError
from mathkg.model.rdf.vocabulary import term
from mathkg.model.source_record import SourceRecord
from mathkg.store.snapshot import GraphView, Snapshot

_SERIAL = term("mkg:serial")


def decision_on(view: Snapshot, verdict: Verdict, first: str, second: str) -> Decision:
    """Without its number and time. Raises ``UsageError`` if the two cannot be merged or separated."""
    one, other = thing_named(view, first), thing_named(view, second)
    if isinstance(one, NamedDocument) and isinstance(other, NamedDocument):
        return Decision(verdict, Subject.DOCUMENT, *_document_sides(verdict, one, other))
    serials = [each for each in (one, other) if isinstance(each, NamedPath) and each.is_serial]
    if len(serials) == 2:
        return Decision(verdict, Subject.SERIAL, *_serial_sides(view, verdict, *serials))
    if serials:
        raise UsageError(f"{serials[0].asked} is a serial, and the other is not")
    return PersonDecider(view).decision(verdict, one, other)


def is_waiting(view: GraphView, decision: Decision) -> bool:
    """Whether it stands, but names something that the store does not hold."""
    return not decision.undone and not (_holds(view, decision.one) and _holds(view, decision.other))


def _holds(view: GraphView, side: Side) -> bool:
    if side.anchors or side.path.startswith("doc/"):
        return any(Ledger(view).document_with(ledger.KEY, anchor.record_id) for anchor in side.anchors)
    return side.path.startswith("person/") or any(is_known(view, view.iris.at(path)) for path in side.all_paths)


def _document_sides(verdict: Verdict, one: NamedDocument, other: NamedDocument) -> tuple[Side, Side]:
    path = f"doc/{one.document.number}"
    if one.document.number != other.document.number:
        return _whole(one), _whole(other)
    if verdict is Verdict.MERGE:
        raise UsageError(f"both are {path} already")
    ours, theirs = list(one.records), list(other.records)
    if ours == theirs and len(ours) == len(_whole(one).anchors) == 2:
        ours, theirs = ours[:1], ours[1:]
    elif len(ours) > len(theirs):
        ours = [each for each in ours if each not in theirs]
    else:
        theirs = [each for each in theirs if each not in ours]
    if not (ours and theirs):
        names = ", ".join(anchor.record_id.replace(" ", ":", 1) for anchor in _whole(one).anchors)
        raise UsageError(f"both name the same records of {path}: name two different ones of {names}")
    return _side(path, ours), _side(path, theirs)


def _whole(named: NamedDocument) -> Side:
    origins = named.document.origins
    return _side(f"doc/{named.document.number}", [each for each in origins if not each.is_correction] or [*origins])


def _side(path: str, records: list[SourceRecord]) -> Side:
    return Side(path, anchors=tuple(map(anchor_of, records)))


def _serial_sides(view: Snapshot, verdict: Verdict, one: NamedPath, other: NamedPath) -> tuple[Side, Side]:
    if one.current != other.current:
        paths = sorted((one.current, other.current), key=lambda path: (standing_of(path), _size(view, path)))
        merged = ({link.start for link in links(view, MERGED_INTO, end=path)} for path in paths)
        first, second = (_serial_side(view, path, more) for path, more in zip(paths, merged, strict=True))
        return first, second
    if verdict is Verdict.MERGE:
        raise UsageError(f"both are {one.current} already")
    ours, theirs = (identified_by(view, each.asked) for each in (one, other))
    if ours == theirs:
        raise UsageError(f"both are {ours}, by a title or identifier that records give: correct those records")
    return _serial_side(view, ours, set()), _serial_side(view, theirs, set())


def _serial_side(view: Snapshot, path: str, merged: set[str]) -> Side:
    return Side(path, tuple(sorted(merged | aliases_of(view, path))))


def _size(view: Snapshot, path: str) -> int:
    return sum(1 for _ in view.quads(None, _SERIAL, view.iris.at(path)))
