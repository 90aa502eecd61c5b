"""The pairs that may be one but are kept apart, with the evidence. A pair that a curator has separated is none."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from mathkg.graph.documents import Document, read_documents
from mathkg.graph.identities import groups_persons, person_of, read_decisions
from mathkg.graph.resolve import current_path
from mathkg.identity.documents.aspects import ASPECTS, title_agreement
from mathkg.identity.documents.clustering import MOST_ALIKE, contradiction
from mathkg.identity.persons.blocks import Block, commonness_in
from mathkg.identity.persons.clustering import by_person, likely_partners
from mathkg.identity.persons.evidence import Group, Scale
from mathkg.identity.persons.mentions import mention_path
from mathkg.identity.persons.reasons import reasons
from mathkg.identity.rulings import Rulings, Standing, standing_of
from mathkg.identity.serials.grouping import Serial
from mathkg.identity.serials.update import connected_serials
from mathkg.model.decisions import Subject
from mathkg.model.titles import TitleAgreement
from mathkg.search.bylines import REVIEWER
from mathkg.search.text_index import bylines_of
from mathkg.store.snapshot import Snapshot

_DOUBTFUL = -2.6
"""The score above which two persons are worth a look."""


@dataclass(frozen=True)
class Doubt:
    subject: Subject
    paths: tuple[str, str]
    evidence: list[str]
    weight: float
    """Higher for the likelier ones of its kind."""


class Doubts:
    """The finder of a snapshot's doubtful pairs. It reads every byline, a block at a time."""

    def __init__(self, view: Snapshot) -> None:
        self.view, self.bylines, self.rulings = view, bylines_of(view), Rulings(read_decisions(view))

    def about(self, subject: Subject) -> Iterator[Doubt]:
        """A pair may come more than once."""
        return {Subject.DOCUMENT: self._documents, Subject.PERSON: self._persons, Subject.SERIAL: self._serials}[
            subject
        ]()

    def _documents(self) -> Iterator[Doubt]:
        sharing: dict[str, set[int]] = {}
        for row in self.view.select("identifiers/shared"):
            sharing.setdefault(row["id"].value, set()).add(self.view.iris.document_number(row["document"].value) or 0)
        alike = (
            {byline.number for byline in self.bylines.having("work", [key])} for key in self.bylines.shared("work")
        )
        for is_identified, groups in ((True, sharing.values()), (False, alike)):
            for numbers in (each for each in groups if len(each) <= MOST_ALIKE):
                for one, other in combinations(read_documents(self.view, sorted(numbers)).values(), 2):
                    if is_identified or title_agreement(one.record, other.record):
                        yield from self._of_documents(one, other)

    def _of_documents(self, one: Document, other: Document) -> Iterator[Doubt]:
        if self.rulings.records.are_apart(*([each.record_id for each in side.origins] for side in (one, other))):
            return
        agrees = {name: test(one.record, other.record) for name, test in ASPECTS.items()}
        if (title := title_agreement(one.record, other.record)) is not None:
            agrees = {"title": title >= TitleAgreement.MISTYPED} | agrees
        same, different = ([name for name in agrees if agrees[name] is wanted] for wanted in (True, False))
        evidence = [
            f"{word}: {', '.join(names)}" for word, names in (("alike", same), ("different", different)) if names
        ]
        evidence += filter(None, [contradiction(one.record, other.record)])
        yield Doubt(
            Subject.DOCUMENT, (f"doc/{one.number}", f"doc/{other.number}"), evidence, len(same) - len(different)
        )

    def _persons(self) -> Iterator[Doubt]:
        for name in self.bylines.shared("block") if groups_persons(self.view) else ():
            block = Block(self.bylines, name, commonness_in(self.bylines, name.partition(" ")[0]))
            for circle, commonness in block.circles(block.everything()):
                members = [(byline, m) for byline in circle for m in byline.mentions if m.name.block == name]
                persons = {each: person_of(self.view, each) for each in (mention_path(*member) for member in members)}
                if len(set(persons.values())) > 1:
                    own = (member for member in members if member[1].role != REVIEWER)
                    groups = by_person(Group.of(*member, persons[mention_path(*member)]) for member in own)
                    yield from self._of_groups(groups, commonness)

    def _of_groups(self, groups: list[Group], commonness: int) -> Iterator[Doubt]:
        """An ORCID and an author code may be one person's, so only the codes count as identified here."""
        paths = {group: group.person or "" for group in groups}
        for group in groups:
            group.person = group.person if standing_of(paths[group]) is Standing.ZBMATH else None
        scale = Scale(groups, commonness)
        for one, others in likely_partners(groups):
            for other in (each for each in others if not one.conflicts_with(each, with_variants=True)):
                pair = paths[one], paths[other]
                is_ruled_out = {*map(standing_of, pair)} == {Standing.STANDARD} or self.rulings.persons.are_apart(
                    pair[:1], pair[1:]
                )
                if not is_ruled_out and (score := scale.score(one, other)) > _DOUBTFUL:
                    yield Doubt(Subject.PERSON, pair, list(reasons(one, other, commonness)), score)

    def _serials(self) -> Iterator[Doubt]:
        blocks: dict[str, list[Serial]] = {}
        for serial in connected_serials(self.view, self.bylines, self.rulings, (), self.bylines.serials()):
            for block in {name.block for name in serial.names}:
                blocks.setdefault(block, []).append(serial)
        for one, other in (pair for serials in blocks.values() for pair in combinations(serials, 2)):
            if (found := _likeness(one, other)) and not self.rulings.serials.are_apart(one.paths, other.paths):
                ours, theirs = (current_path(self.view, each.path) for each in (one, other))
                if ours != theirs and not self.rulings.serials.are_apart([ours], [theirs]):
                    yield Doubt(Subject.SERIAL, (ours, theirs), [found[0]], found[1])


def _likeness(one: Serial, other: Serial) -> tuple[str, float] | None:
    if one.standing and other.standing:
        return ("the same title, with other identifiers", 2) if one.shares_name_with(other) else None
    if one.may_be(other):
        return "one title fits the other, and fits another serial too", 3
    return ("the titles differ by a few letters", 4) if one.is_misspelling_of(other) else None
