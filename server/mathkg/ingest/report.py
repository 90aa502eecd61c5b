"""What a load or a removal did."""

from dataclasses import dataclass, field

from mathkg.model.entries import Notice, Skipped


@dataclass
class Tally:
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    removed: int = 0

    def count(self, old: object | None, new: object | None) -> None:
        if old == new:
            self.unchanged += 1
        elif old is None:
            self.added += 1
        elif new is None:
            self.removed += 1
        else:
            self.changed += 1


@dataclass
class LoadReport:
    records: Tally = field(default_factory=Tally)
    profiles: Tally = field(default_factory=Tally)
    links: Tally = field(default_factory=Tally)
    classes: Tally = field(default_factory=Tally)
    labels: Tally = field(default_factory=Tally)
    dewey_links: Tally = field(default_factory=Tally)
    conversions: Tally = field(default_factory=Tally)
    graphs: Tally = field(default_factory=Tally)
    joined: int = 0
    """How many of the added records joined a document instead of making one."""
    documents: int = 0
    """How many the store holds afterwards."""
    skipped: list[Skipped] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def tallies(self) -> dict[str, Tally]:
        """Those that counted something, by what they count."""
        return {name: tally for name, tally in vars(self).items() if isinstance(tally, Tally) and tally != Tally()}
