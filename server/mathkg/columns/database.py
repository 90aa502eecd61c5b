"""DuckDB, with a cap on memory and on temporary files, and no way to any file but ours or to the network."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from mathkg.model.errors import LimitError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection as Database
else:
    Database = "DuckDBPyConnection"

__all__ = ["MOST_THREADS", "Database", "connect", "files_sql", "path_sql", "within_limits"]

MOST_THREADS = 8
_MEGABYTES_A_THREAD = 150
_UNLIMITED_MEGABYTES = 10**9


def connect(
    folders: Iterable[Path], scratch: Path | None, memory_mb: int, disk_mb: int, threads: int = MOST_THREADS
) -> Database:
    """It can read and write only in ``folders``, and spills only into ``scratch``. 0 is no limit."""
    import duckdb  # That takes longer than a lookup or a small write does.

    threads = min(threads, os.cpu_count() or 1, max(memory_mb // _MEGABYTES_A_THREAD, 1) if memory_mb else 99)
    settings: dict[str, str | bool | int | float | list[str]] = {
        "threads": threads,
        "temp_directory": str(scratch or ""),
        "max_temp_directory_size": f"{disk_mb or _UNLIMITED_MEGABYTES}MB",
        "autoinstall_known_extensions": False,
        "autoload_known_extensions": False,
        "allow_community_extensions": False,
        "python_enable_replacements": False,
        # Its planner cannot see how a graph's values are spread, and then chooses joins that fill the disk.
        "disabled_optimizers": "join_order,build_side_probe_side",
    }
    database = duckdb.connect(config=settings | ({"memory_limit": f"{memory_mb}MB"} if memory_mb else {}))
    allowed = ", ".join(spelling(folder) for folder in folders for spelling in (path_sql, _pattern_sql))
    database.execute(
        f"SET GLOBAL parquet_metadata_cache = true; SET allowed_directories = [{allowed}]; "
        "SET enable_external_access = false; SET lock_configuration = true"
    )
    return database


def path_sql(path: Path | str) -> str:
    return "'" + os.path.abspath(path).replace("'", "''") + "'"  # noqa: PTH100  Links must stay as they are.


def files_sql(paths: Iterable[Path]) -> str:
    """The first arguments of a function that reads files. A folder named ``p=1`` must not become a column."""
    return f"[{', '.join(map(_pattern_sql, paths))}], hive_partitioning = false"


def _pattern_sql(path: Path) -> str:
    """DuckDB takes the name of a file to read for a pattern."""
    return re.sub(r"[\[*?]", r"[\g<0>]", path_sql(path))


@contextmanager
def within_limits(memory: LimitError, disk: LimitError) -> Iterator[None]:
    """Takes what to raise when each of them is reached."""
    import duckdb

    try:
        yield
    except duckdb.OutOfMemoryException as error:
        raise (disk if "max_temp_directory_size" in str(error) else memory) from None
