"""A library's files and its store, kept up as a librarian would."""

import csv
import io

import mathkg
from mathkg.graph.core import read_records
from mathkg.graph.ledger import KEY, Ledger
from mathkg.model.errors import Place
from mathkg.protocols.zbmath.editing import correct_document
from mathkg.readers.syntax.json.values import JsonValue
from tests.support.stores import SmallStore

FIRST = 1_000_000_001


def bib(**entries):
    """Each entry is a dict of fields, by its key."""
    return "".join(entry(key, fields) for key, fields in entries.items())


def entry(key, fields):
    return f"@article{{{key}, {', '.join(f'{name}={{{value}}}' for name, value in fields.items())}}}\n"


def table(*rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


class Shelf(SmallStore):
    def __init__(self, folder, store="store"):
        super().__init__(folder / store)
        self.folder = folder

    def save(self, name, text):
        (path := self.folder / name).parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path

    def load(self, name, text, **options):
        return mathkg.open(self.repository.path).load(self.save(name, text), **options)

    def records(self):
        snapshot = self.snapshot
        numbers = {snapshot.iris.document_number(each.value) for each in Ledger(snapshot).subjects(KEY, None)}
        return read_records(snapshot, sorted(numbers))

    def titles(self):
        return {number: record.title for number, record in self.records().items()}

    def patch(self, number, **changes):
        return correct_document(self.writer, str(number), JsonValue(Place("test"), changes), is_patch=True)
