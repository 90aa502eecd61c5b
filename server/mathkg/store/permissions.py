"""Whether this user may write to a file or folder, and if not, why."""

import os
from pathlib import Path


def why_read_only(path: Path) -> str | None:
    """The cause, in words that name no file. None if ``path`` can be written, or is not there to be judged."""
    try:
        status = path.stat()
        if os.statvfs(path).f_flag & os.ST_RDONLY:
            return "it is on a read-only file system"
    except OSError:
        return None
    if not status.st_mode & 0o222:  # Root could write all the same, but is not meant to.
        return "its write permission has been taken away"
    if os.access(path, os.W_OK):
        return None
    if status.st_uid != os.geteuid():
        return "it belongs to another user, and this one has no permission to write to it"
    return "this user has no permission to write to it"


def is_own(path: Path) -> bool:
    """Whether this user owns ``path`` and may write to it. Root must not leave files that the owner cannot delete."""
    try:
        return path.stat().st_uid == os.geteuid() and not why_read_only(path)
    except OSError:
        return False


def is_forbidden(path: Path) -> bool:
    """Whether permissions keep this user from reading ``path``. A missing file is not forbidden."""
    try:
        path.stat()
    except OSError as error:
        return isinstance(error, PermissionError)
    return not os.access(path, os.R_OK)
