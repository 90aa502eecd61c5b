"""Virtuoso 7, from Debian's ``virtuoso-opensource-7-bin``."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks.peers.process import free_port, listening

USER = PASSWORD = "dba"
"""What a new database has."""

_CONFIGURATION = """\
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temporary.db
TransactionFile = temporary.trx
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
CaseMode = 2
CheckpointInterval = 0
DirsAllowed = ., {readable}
NumberOfBuffers = {buffers}
MaxDirtyBuffers = {dirty_buffers}
MaxCheckpointRemap = {dirty_buffers}
MaxQueryMem = 2G
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 40
MaxKeepAlives = 40
KeepAliveTimeout = 60
[SPARQL]
ResultSetMaxRows = {max_rows}
MaxQueryExecutionTime = 0
"""


@dataclass(frozen=True)
class Virtuoso:
    url: str
    """The root. ``sparql`` reads; ``sparql-auth`` and ``sparql-graph-crud-auth`` also write, with Digest."""
    sql_port: int

    def sql(self, statements: str) -> str:
        command = ["isql-vt", f"127.0.0.1:{self.sql_port}", USER, PASSWORD]
        done = subprocess.run(command, input=statements + "\n", capture_output=True, text=True, check=True)
        if "*** Error" in (output := done.stdout + done.stderr):
            raise RuntimeError(output)
        return output


def is_installed() -> bool:
    return bool(shutil.which("virtuoso-t"))


@contextmanager
def virtuoso(folder: Path, *, memory_mb: int = 200, max_rows: int = 10_000) -> Iterator[Virtuoso]:
    """It may load files from beside ``folder``. The default of ``max_rows`` is that of Virtuoso's own configuration."""
    folder.mkdir(parents=True, exist_ok=True)
    http_port, sql_port, buffers = free_port(), free_port(), memory_mb * 1000 // 8
    sizes = {"buffers": buffers, "dirty_buffers": buffers * 3 // 4, "max_rows": max_rows}
    configuration = _CONFIGURATION.format(http_port=http_port, sql_port=sql_port, readable=folder.parent, **sizes)
    (folder / "virtuoso.ini").write_text(configuration, encoding="utf-8")
    with listening(["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"], http_port, folder / "output.log"):
        yield Virtuoso(f"http://127.0.0.1:{http_port}/", sql_port)
