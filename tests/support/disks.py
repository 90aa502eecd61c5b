"""Disks that fill up, and files that go bad."""

import os
import resource
import shutil
import subprocess
from contextlib import contextmanager

import pytest

from tests.support.skips import not_applicable


@contextmanager
def small_disk(folder, megabytes):
    folder.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", f"size={megabytes}m", "tmpfs", folder]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip(not_applicable("only root on Linux, with the right to mount, can make a small disk"))
    try:
        yield folder
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def filled(disk, kilobytes_left):
    assert disk.is_mount()
    with (disk / "ballast").open("wb") as file:
        os.posix_fallocate(file.fileno(), 0, shutil.disk_usage(disk).free - 1024 * kilobytes_left)
    try:
        yield
    finally:
        (disk / "ballast").unlink()


@contextmanager
def files_limited_to(kilobytes):
    """Python ignores SIGXFSZ, so a write beyond the limit fails as on a full disk. Child processes inherit it."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1024 * kilobytes, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def flip_bit(path):
    """As a failing disk does it: the file's time stays."""
    content, times = bytearray(path.read_bytes()), path.stat()
    content[len(content) // 3] ^= 1
    path.write_bytes(content)
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))


def cut_short(path):
    os.truncate(path, path.stat().st_size // 2)
