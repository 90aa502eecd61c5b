"""What the decisions that stand amount to. Where two contradict each other, the later one counts."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum

from mathkg.identity.partition import Partition
from mathkg.model.decisions import Anchor, Decision, Side, Subject, Verdict
from mathkg.model.name_keys import common_part, name_key
from mathkg.model.people import Contributor
from mathkg.model.titles import is_typo
from mathkg.search.bylines import REVIEWER, Byline, Mention

_STANDARD = re.compile("(?:author/[0-9]{4}-[0-9]{4}-|serial/)[0-9]{4}-[0-9]{3}[0-9X]")
_OF_ZBMATH = re.compile("author/.*|serial/[0-9]+")


class Standing(IntEnum):
    """What a person's or serial's IRI is made of. In a merge, the one of higher standing stays."""

    MINTED = 0
    STANDARD = 1
    """An ORCID or ISSN."""
    ZBMATH = 2


class Rulings:
    """The partitions that curators have made: of record ids, and of the paths of persons and of serials."""

    def __init__(self, decisions: Iterable[Decision]) -> None:
        """``decisions`` come oldest first."""
        self.standing = [decision for decision in decisions if not decision.undone]
        self.records, self.persons, self.serials = Partition(), Partition(), Partition()
        self._pins: dict[str, list[tuple[int, Anchor, str]]] = defaultdict(list)
        self.titles: dict[str, str] = {}
        """For each record that they name, the digest of its title. It may have been removed, and may come back."""
        self._preference: dict[str, int] = {}
        for order, decision in reversed(list(enumerate(self.standing))):
            self._apply(order, decision)
        about_paths = (each for each in self.standing if each.subject is not Subject.DOCUMENT)
        self.paths = {path for each in about_paths for side in each.sides for path in side.all_paths}
        """Of all the persons and serials that they name."""

    def survivor(self, path: str) -> str:
        """The path that stays of those that were merged with this one."""
        members = self.persons.class_of(path) | self.serials.class_of(path)
        return max(members, key=lambda each: (standing_of(each), self._preference.get(each, -1), each))

    def pins(self, byline: Byline) -> dict[str, str]:
        """For the mentions that a curator has given to a person, by their parts, that person's path."""
        found = sorted(pin for record_id in byline.record_ids for pin in self._pins.get(record_id, ()))
        return {mention.part: path for _, anchor, path in found if (mention := mention_at(anchor, byline))}

    def _apply(self, order: int, decision: Decision) -> None:
        for anchor in decision.anchors():
            self.titles.setdefault(anchor.record_id, anchor.title)
        one, other = (names_of(decision.subject, side) for side in (decision.one, decision.other))
        if decision.verdict is Verdict.MERGE:
            self.partition(decision.subject).join(*one, *other)
            self._preference.setdefault(decision.other.path, order)
        else:
            self.partition(decision.subject).separate(one, other)
        for side in decision.sides if decision.subject is Subject.PERSON else ():
            for anchor in side.anchors:
                self._pins[anchor.record_id].append((order, anchor, side.path))

    def partition(self, subject: Subject) -> Partition:
        return {Subject.DOCUMENT: self.records, Subject.PERSON: self.persons, Subject.SERIAL: self.serials}[subject]


def names_of(subject: Subject, side: Side) -> Sequence[str]:
    """What stands for a side in the partition of its kind."""
    return [anchor.record_id for anchor in side.anchors] if subject is Subject.DOCUMENT else side.all_paths


def standing_of(path: str) -> Standing:
    if _STANDARD.fullmatch(path):
        return Standing.STANDARD
    return Standing.ZBMATH if _OF_ZBMATH.fullmatch(path) else Standing.MINTED


def mention_at(anchor: Anchor, byline: Byline) -> Mention | None:
    """The name may have been completed, mended or moved since the decision."""
    for fitting in _fitting(anchor, [each for each in byline.mentions if each.role != REVIEWER]):
        if fitting:
            return fitting[0] if len(fitting) == 1 else next((m for m in fitting if m.part == anchor.part), None)
    return None


def _fitting(anchor: Anchor, mentions: Sequence[Mention]) -> Iterator[list[Mention]]:
    """The surest first."""
    yield [each for each in mentions if each.printed == anchor.name]
    if name := name_key(Contributor(anchor.name)):
        alike = [each for each in mentions if common_part(each.name.given, name.given) is not None]
        yield [each for each in alike if each.name.family == name.family]
        yield [each for each in alike if is_typo(each.name.family, name.family)]
        yield [each for each in mentions if each.name.family == name.family and each.part == anchor.part]
