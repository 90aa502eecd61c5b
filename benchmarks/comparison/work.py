"""The folder in which one size's corpus, stores and results are kept between runs."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MATHKG, OXIGRAPH, VIRTUOSO = "mathkg", "oxigraph", "virtuoso"
PEERS = (OXIGRAPH, VIRTUOSO)

Results = dict[str, Any]


@dataclass(frozen=True)
class Work:
    root: Path
    documents: int
    peers: tuple[str, ...]
    seconds: float
    """After this long, a query is not asked again."""
    timeout: float

    @property
    def folder(self) -> Path:
        return self.root / str(self.documents)

    @property
    def engines(self) -> tuple[str, ...]:
        return MATHKG, *self.peers

    def store(self, engine: str = MATHKG) -> Path:
        return self.folder / engine

    def emptied(self, name: str) -> Path:
        self.remove(name)
        (self.folder / name).mkdir(parents=True)
        return self.folder / name

    def remove(self, name: str) -> None:
        if (self.folder / name).exists():
            shutil.rmtree(self.folder / name)

    def results(self, stage: str) -> Results:
        """Empty if the stage has not run."""
        return dict(json.loads(self._file(stage).read_bytes())) if self._file(stage).exists() else {}

    def save(self, stage: str, results: Results) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        self._file(stage).write_text(json.dumps(results, indent=1), encoding="utf-8")

    def _file(self, stage: str) -> Path:
        return self.folder / f"{stage}.json"
