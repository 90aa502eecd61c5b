"""Writing the indexes of a snapshot."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

import orjson
from tantivy import Index, IndexWriter

from mathkg.search.analysis import indexable
from mathkg.search.document_fields import Fields
from mathkg.search.kinds import KINDS, LAYOUT, Kind

_HEAP_BYTES = 96_000_000
_STAMP = "layout"


def layout() -> str:
    return hashlib.sha256(repr((LAYOUT, KINDS)).encode()).hexdigest()[:16]


def is_usable(folder: Path) -> bool:
    """Whether ``folder`` holds whole indexes with today's fields."""
    return (folder / _STAMP).is_file() and (folder / _STAMP).read_bytes() == layout().encode()


class IndexWriters:
    """An index is opened only if it changes, since that costs more than a small write does."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.is_new = not is_usable(folder)
        self._open: dict[str, IndexWriter] = {}

    def add(self, kind: Kind, iri: str, fields: Fields) -> None:
        entry: dict[str, object] = {"iri": iri}
        for name, values in fields.items():
            if name in kind.word_fields:
                entry[name] = [indexable(str(text)) for text in values if text]
            else:
                entry[name] = [each.lower() if isinstance(each, str) else each for each in values if each is not None]
        self._writer(kind).add_json(orjson.dumps(entry).decode())

    def delete(self, kind: Kind, iris: Iterable[str]) -> None:
        for iri in () if self.is_new else iris:
            self._writer(kind).delete_documents_by_term("iri", iri)

    def clear(self, kind: Kind) -> None:
        self._writer(kind).delete_all_documents()

    def commit(self) -> None:
        for kind in KINDS.values() if self.is_new else ():
            self._writer(kind)
        for writer in self._open.values():
            writer.commit()
        self.close()
        (self.folder / _STAMP).write_text(layout(), encoding="ascii")

    def close(self) -> None:
        while self._open:
            self._open.popitem()[1].wait_merging_threads()

    def _writer(self, kind: Kind) -> IndexWriter:
        if kind.name not in self._open:
            (folder := self.folder / kind.name).mkdir(parents=True, exist_ok=True)
            index = Index(kind.schema, str(folder))
            index.config_reader("manual")
            self._open[kind.name] = index.writer(_HEAP_BYTES, 1)
        return self._open[kind.name]
