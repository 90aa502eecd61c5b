"""The file that names the current revision. It has a checksum, since one wrong digit would name an older snapshot."""

import re
import zlib
from pathlib import Path

from mathkg.model.errors import StoreError
from mathkg.model.faults import access_failure
from mathkg.store.files import replace_text

_LINE = re.compile(rb"(\d{1,18})(?: ([0-9a-f]{8}))?\n")
"""An operator who points it at another snapshot by hand leaves the checksum out."""


def read_pointer(path: Path) -> int:
    """0 if there is none."""
    try:
        found = _LINE.fullmatch(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return 0
    except OSError as error:
        raise access_failure(path, error) or StoreError(f"{path} cannot be read: {error.strerror}") from error
    if not found or (found[2] and int(found[2], 16) != zlib.crc32(found[1])):
        raise StoreError(f"{path} cannot be read, as it is damaged: write the newest snapshot's number into it")
    return int(found[1])


def write_pointer(path: Path, revision: int) -> None:
    replace_text(path, f"{revision} {zlib.crc32(b'%d' % revision):08x}\n")
