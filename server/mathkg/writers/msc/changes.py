"""The changes between two versions as CSV, which can be loaded again as a conversion table."""

import csv
from collections.abc import Iterable
from io import StringIO

from mathkg.model.cells import guarded
from mathkg.model.msc.changes import Change


def write(old: str, new: str, changes: Iterable[Change]) -> bytes:
    rows = [(", ".join(change.old), ", ".join(change.new), change.kind, change.remark) for change in changes]
    header, text = (f"MSC{old}", f"MSC{new}", "change", "remark"), StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(guarded, row) for row in (header, *rows))
    return text.getvalue().encode("utf-8-sig")
