"""What a load or a removal did."""

from dataclasses import dataclass, field

from mathkg.model.entries import Notice, Skipped


@dataclass
class ChangeCounts:
    """How many things of one kind a write added, changed, left unchanged and removed."""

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
    records: ChangeCounts = field(default_factory=ChangeCounts)
    profiles: ChangeCounts = field(default_factory=ChangeCounts)
    links: ChangeCounts = field(default_factory=ChangeCounts)
    classes: ChangeCounts = field(default_factory=ChangeCounts)
    labels: ChangeCounts = field(default_factory=ChangeCounts)
    dewey_links: ChangeCounts = field(default_factory=ChangeCounts)
    conversions: ChangeCounts = field(default_factory=ChangeCounts)
    graphs: ChangeCounts = field(default_factory=ChangeCounts)
    joined: int = 0
    """How many of the added records joined a document instead of making one."""
    documents: int = 0
    """How many the store holds afterwards."""
    skipped: list[Skipped] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def tallies(self) -> dict[str, ChangeCounts]:
        """Those that counted something, by what they count."""
        return {
            name: counts
            for name, counts in vars(self).items()
            if isinstance(counts, ChangeCounts) and counts != ChangeCounts()
        }
