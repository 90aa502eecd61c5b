"""Why a mention is linked to a person, a serial is part of another, or records make one document."""

from collections.abc import Collection, Iterable
from functools import reduce

from mathkg.graph.identities import IDENTIFIED_AS, MERGED_INTO, links, person_of, read_decisions
from mathkg.identity.persons.blocks import Block, commonness_in
from mathkg.identity.persons.evidence import Group
from mathkg.identity.persons.mentions import mention_path
from mathkg.identity.persons.reasons import reasons
from mathkg.identity.rulings import Rulings, mention_at, names_of
from mathkg.model.decisions import Decision, Subject
from mathkg.model.rdf.ntriples import Fact
from mathkg.search.bylines import Byline, Mention
from mathkg.search.text_index import bylines_of
from mathkg.store.snapshot import Snapshot


def grounds_of_link(snapshot: Snapshot, fact: Fact) -> str | None:
    """None for a triple that is no such link."""
    start, end = snapshot.iris.path(fact[0]), snapshot.iris.path(fact[2])
    predicate = next((each for each in (IDENTIFIED_AS, MERGED_INTO) if str(each) == fact[1]), None)
    if not (predicate and (found := links(snapshot, predicate, start, end))):
        return None
    rulings = Rulings(read_decisions(snapshot))
    if predicate == MERGED_INTO:
        paths = rulings.persons.class_of(start) | rulings.serials.class_of(start)
        return _in_words(_naming(rulings, paths)) or "evidence: its title fits that serial's, and no other's"
    byline = bylines_of(snapshot).of(snapshot.iris.document_number(fact[0][1:-1]) or 0)
    assert byline
    [mention] = (each for each in byline.mentions if mention_path(byline, each) == start)
    if not found[0].is_decided:
        return f"evidence: {_evidence(snapshot, byline, mention, end)}"
    placing = [
        decision
        for decision in rulings.standing
        if any(
            a.record_id in byline.record_ids and a.name and mention_at(a, byline) == mention for a in decision.anchors()
        )
    ]
    return _in_words(placing or _naming(rulings, rulings.persons.class_of(end)))


def grounds_of_document(snapshot: Snapshot, record_ids: Collection[str]) -> str | None:
    """The decisions that name some records, if any do."""
    return _in_words(_naming(Rulings(read_decisions(snapshot)), record_ids, Subject.DOCUMENT))


def _described(decision: Decision) -> str:
    names = f"{decision.verdict} {' and '.join(decision.names)}"
    return f"decision {decision.number} of {decision.time}, {names}" + (f" ({decision.note})" if decision.note else "")


def _naming(rulings: Rulings, names: Collection[str], subject: Subject | None = None) -> list[Decision]:
    return [
        decision
        for decision in rulings.standing
        if subject in (None, decision.subject)
        and any(name in names for side in (decision.one, decision.other) for name in names_of(decision.subject, side))
    ]


def _in_words(decisions: Iterable[Decision]) -> str | None:
    text = "; ".join(map(_described, decisions))
    return f"a curator: {text}" if text else None


def _evidence(snapshot: Snapshot, byline: Byline, mention: Mention, person: str) -> str:
    """Against the person's other works."""
    index, name = bylines_of(snapshot), mention.name
    [(circle, commonness)] = Block(index, name.block, commonness_in(index, name.family)).circles([byline])
    members = ((each, m) for each in circle if each.number != byline.number for m in each.mentions)
    others = [Group.of(*member) for member in members if person_of(snapshot, mention_path(*member)) == person]
    if not others:
        return "no other mention is taken for this person"
    return ", ".join(reasons(Group.of(byline, mention), reduce(Group.absorb, others), commonness))
