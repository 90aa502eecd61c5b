"""Any history of loads, edits, removals, rollbacks, corrections and restores, held against a simple model.

Each work carries its name in a note, which no rule of identity reads. The works collide in keys, titles and authors.
"""

import shutil
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from mathkg.graph.ledger import Ledger
from mathkg.ingest.maintenance import rollback
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.ingest.restore import restore
from mathkg.ingest.transaction import successor
from mathkg.services.check.ledger import ledger_faults
from mathkg.services.dumps.archive import write_archive
from mathkg.store.copies import back_up
from tests.ingest.upkeep.shelf import Shelf, entry, table


def work(title, author, volume, first_page, **more):
    place = {"journal": "Kite Notes", "volume": volume, "pages": f"{first_page}-{first_page + 9}"}
    return {"title": title, "author": author, "year": 2000 + volume} | place | more


WORKS = {
    "preface-1": work("Preface", "Moss, Ada", 1, 1),
    "preface-2": work("Preface", "Moss, Ada", 2, 1),
    "preface-3": work("Preface", "Reed, Tom", 2, 1),
    "algebra-1": work("Linear algebra", "Moss, Ada", 1, 20),
    "algebra-2": work("Linear algebra", "Hale, Eve", 1, 40),
    "part-1": work("Kites over finite fields. I", "Moss, Ada", 3, 20, doi="10.5555/1"),
    "part-2": work("Kites over finite fields. II", "Moss, Ada", 3, 30, doi="10.5555/2"),
    "numbered": work("Left ideals in kite rings", "Reed, Tom", 3, 50, doi="10.5555/3", zbmath=77),
    "twin": work("Right ideals in kite rings", "Reed, Tom", 3, 70),
}
"""Only those with a DOI are in both sources, since nothing else joins records of different ones."""
EDITS = {
    "none": lambda fields: {},
    "typo": lambda fields: {"title": fields["title"].replace("ite", "iet", 1).replace("algebra", "algebre")},
    "year": lambda fields: {"year": fields["year"] - 10},
    "pages": lambda fields: {"pages": fields["pages"] + "0"},
    "initials": lambda fields: {"author": fields["author"][:-2] + "."},
    "mr": lambda fields: {"mrnumber": 1000 + list(WORKS.values()).index(fields)},
}
FILES = {"refs.bib": "refs", "old/refs.bib": "refs", "list.csv": "list"}
HOMES = {
    name: ("refs", "list") if "doi" in fields else ("refs",) if index % 3 else ("list",)
    for index, (name, fields) in enumerate(WORKS.items())
}
HOMES |= {"preface-1": ("refs",), "algebra-2": ("list",)}
ROWS = st.lists(
    st.tuples(st.sampled_from(list(WORKS)), st.sampled_from(list(EDITS)), st.sampled_from(["a", "b", "moss01"])),
    min_size=2,
    unique_by=lambda row: row[0],
)


@dataclass(frozen=True)
class Model:
    held: dict = field(default_factory=dict)
    """The fields that each source last gave for each work, by source and work."""
    years: dict = field(default_factory=dict)
    """The corrected ones, by work."""

    @property
    def works(self):
        return sorted({name for _, name in self.held})

    def holding(self, held):
        left = {name for _, name in held}
        return Model(held, {name: year for name, year in self.years.items() if name in left})


class Upkeep(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.shelf, self.model = Shelf(self.folder), Model()
        self.earlier = {}
        """The model of each revision."""
        self.named, self.numbers = {}, {}
        """The work that each number has ever named, and the number of each work in the last step."""

    @initialize(rows=ROWS)
    def begin(self, rows):
        self.load("refs.bib", [*(row for row in rows if row[0] != "part-1"), ("part-1", "none", "a")], False)

    @rule(file=st.sampled_from(list(FILES)), rows=ROWS, is_whole=st.booleans())
    def load(self, file, rows, is_whole):
        source = FILES[file]
        rows = [(name, WORKS[name] | EDITS[edit](WORKS[name]) | {"note": name}, key) for name, edit, key in rows]
        if not (rows := [row for row in rows if source in HOMES[row[0]]]):
            return
        if source == "list":
            text = table(*({"id": number} | fields for number, (_, fields, _) in enumerate(rows, 1)))
        else:
            text = "".join(entry(key, fields) for _, fields, key in rows)
        self.shelf.load(file, text, replace=is_whole, strict=True)
        kept = {key: fields for key, fields in self.model.held.items() if not (is_whole and key[0] == source)}
        self.model = self.model.holding(kept | {(source, name): fields for name, fields, _ in rows})

    @rule(data=st.data(), file=st.sampled_from(list(FILES)))
    def edit_and_reload(self, data, file):
        names = data.draw(st.permutations(sorted(name for source, name in self.model.held if source == FILES[file])))
        edits, keys = st.sampled_from(list(EDITS)), st.sampled_from("abcdef")
        self.load(file, [(name, data.draw(edits), data.draw(keys)) for name in names], False)

    @precondition(lambda self: self.model.held)
    @rule(data=st.data())
    def remove(self, data):
        name = data.draw(st.sampled_from(self.model.works))
        remove_documents(self.shelf.writer, [str(self.numbers[name])])
        self.model = self.model.holding({key: fields for key, fields in self.model.held.items() if key[1] != name})

    @precondition(lambda self: any(source == "list" for source, _ in self.model.held))
    @rule()
    def remove_a_source(self):
        remove_source(self.shelf.writer, "list")
        self.model = self.model.holding({key: fields for key, fields in self.model.held.items() if key[0] != "list"})

    @precondition(lambda self: self.model.held)
    @rule(data=st.data(), year=st.sampled_from(["1950", "1960"]))
    def correct(self, data, year):
        name = data.draw(st.sampled_from(self.model.works))
        self.shelf.patch(self.numbers[name], year=year)
        self.model = replace(self.model, years=self.model.years | {name: year})

    @precondition(lambda self: len(self.shelf.repository.history(2)) == 2)
    @rule()
    def roll_back(self):
        self.model = self.earlier[self.shelf.repository.history(2)[1].revision]
        rollback(self.shelf.writer)
        self.numbers = {}  # A work that came back under a new number gets its old one again.

    @rule()
    def dump_and_restore(self):
        archive, quads = self.folder / "archive.nq", set(self.shelf.snapshot.store)
        with archive.open("wb") as output:
            write_archive(self.shelf.snapshot, output)
        self.shelf = Shelf(self.folder, tempfile.mkdtemp(dir=self.folder))
        restore(self.shelf.writer, archive)
        assert set(self.shelf.snapshot.store) == quads

    @invariant()
    def agrees_with_the_model(self):
        self.earlier[self.shelf.repository.revision()] = self.model
        records = self.shelf.records()
        assert sorted(record.notes for record in records.values()) == [(name,) for name in self.model.works]
        numbers = {record.notes[0]: number for number, record in records.items()}
        assert all(numbers.get(name, number) == number for name, number in self.numbers.items())
        self.numbers = numbers
        for name, number in numbers.items():
            assert self.named.setdefault(number, name) == name
            given = [fields for (_, held), fields in self.model.held.items() if held == name]
            years = [self.model.years[name]] if name in self.model.years else [str(each["year"]) for each in given]
            assert records[number].year in years
            assert records[number].pages in [each["pages"] for each in given]
        ledger = Ledger(self.shelf.snapshot)
        for number, name in self.named.items():
            assert number in records or ledger.removal(self.shelf.snapshot.iris.document(number))
            assert self.named[ledger.final_successor(number)] == name

    @invariant()
    def has_a_sound_ledger(self):
        assert list(ledger_faults(self.shelf.snapshot)) == []

    def teardown(self):
        try:
            if self.shelf.repository.revision():
                assert self.shelf.facts() == self.rebuilt()
        finally:
            shutil.rmtree(self.folder)

    def rebuilt(self):
        back_up(self.shelf.repository.path, self.folder / "rebuilt")
        copy = Shelf(self.folder, "rebuilt")
        with copy.writer.locked() as work:
            copy.writer.rebuild(work, copy.snapshot, successor(copy.snapshot.manifest, "rebuild"))
        return copy.facts()


@pytest.mark.parametrize(("histories", "steps"), [(3, 12), pytest.param(5, 20, marks=pytest.mark.slow)])
def test_no_work_is_lost_doubled_or_confused(histories, steps):
    """Shrinking would take hours of writes."""
    chosen = settings(max_examples=histories, stateful_step_count=steps, phases=[Phase.generate])
    run_state_machine_as_test(Upkeep, settings=chosen)
