"""Writing a file for the operator: all of it, or nothing."""

import gzip
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from mathkg.library.derived import replacing
from mathkg.model.errors import MathkgError


def save(pieces: Iterable[bytes], path: Path) -> None:
    """Compresses if the name ends in ``.gz``. A pipe or a device is written to, not replaced."""
    try:
        place = nullcontext(path) if path.exists() and not path.is_file() else replacing(path.resolve())
        with place as target, target.open("wb") as file:
            compress = path.suffix.lower() == ".gz"
            with gzip.GzipFile("", "wb", fileobj=file, mtime=0) if compress else nullcontext(file) as stream:
                stream.writelines(pieces)
    except OSError as error:
        raise MathkgError(f"{path} cannot be written: {error.strerror}") from error
