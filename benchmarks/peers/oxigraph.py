"""``oxigraph serve``, from the PyPI package."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.peers.process import free_port, listening


@contextmanager
def oxigraph(folder: Path, *flags: str) -> Iterator[str]:
    """The root URL, which has ``query``, ``update``, ``sparql`` and ``store``. ``folder`` may already hold a store."""
    folder.mkdir(parents=True, exist_ok=True)
    port, program = free_port(), Path(sys.executable).with_name("oxigraph")
    command: list[str | Path] = [program, "serve", "--location", folder, "--bind", f"127.0.0.1:{port}", *flags]
    with listening(command, port, folder.with_name(f"{folder.name}.log")):
        yield f"http://127.0.0.1:{port}/"
