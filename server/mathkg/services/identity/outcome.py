"""What the two things that a decision names are today."""

from mathkg.graph import ledger
from mathkg.graph.identities import read_decisions
from mathkg.graph.ledger import Ledger
from mathkg.graph.resolve import current_path
from mathkg.identity.rulings import Rulings
from mathkg.model.decisions import Decision, Side, Subject
from mathkg.services.identity.review import Candidate, candidates
from mathkg.store.snapshot import Snapshot


def outcome_of(snapshot: Snapshot, decision: Decision) -> list[Candidate]:
    """One if they are merged, else two; fewer if the store no longer holds them."""
    if decision.subject is Subject.PERSON and not decision.undone:
        rulings = Rulings(read_decisions(snapshot))
        paths = [rulings.survivor(side.path) for side in (decision.one, decision.other)]
    else:
        paths = [path for side in (decision.one, decision.other) if (path := _today(snapshot, decision.subject, side))]
    return list(candidates(snapshot, paths).values())


def _today(snapshot: Snapshot, subject: Subject, side: Side) -> str | None:
    if subject is Subject.DOCUMENT:
        numbers = (Ledger(snapshot).document_with(ledger.KEY, anchor.record_id) for anchor in side.anchors)
        return next((f"doc/{number}" for number in numbers if number), None)
    return current_path(snapshot, side.path)
