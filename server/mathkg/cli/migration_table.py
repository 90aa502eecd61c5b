"""Converted codes as a table, CSV or JSON."""

import csv
import json
from dataclasses import asdict
from io import StringIO

from mathkg.cli.result_table import aligned
from mathkg.model.cells import guarded
from mathkg.services.msc.migration import Migration

_HEADER = ["code", "status", "needs_choice", "targets", "changes", "remark"]


def written(layout: str, results: list[Migration], documents: list[str] | None) -> str:
    """``documents`` are those that the codes stand on, one for each result."""
    owners = [{} for _ in results] if documents is None else [{"document": document} for document in documents]
    owned = list(zip(owners, results, strict=True))
    if layout == "json":
        return json.dumps([owner | asdict(result) for owner, result in owned], ensure_ascii=False, indent=2) + "\n"
    header = _HEADER if documents is None else ["document", *_HEADER]
    rows = [[*owner.values(), *_cells(result)] for owner, result in owned]
    if layout == "table":
        return "".join(f"{line}\n" for line in aligned(header, rows))
    text = StringIO()
    csv.writer(text).writerows(map(guarded, row) for row in (header, *rows))
    return text.getvalue()


def _cells(result: Migration) -> list[str]:
    choice, targets = "yes" if result.needs_choice else "no", " ".join(target.code for target in result.targets)
    return [result.code, result.status, choice, targets, " ".join(result.changes), result.remark]
