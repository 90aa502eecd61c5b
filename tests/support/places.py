"""Awkward places for a store: read-only ones, file systems that lack something, and processes with few open files."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import pytest

from tests.support import running
from tests.support.skips import missing, not_applicable

SOMEONE_ELSE = 54321


@contextmanager
def commands_run_by(*wrapper):
    """``mathkg`` and ``serving`` start their process through ``wrapper``, which must end in an exec."""
    with patch.object(running, "COMMAND", (*wrapper, *running.COMMAND)):
        yield


def ulimit(*options):
    return commands_run_by("sh", "-c", f'ulimit {" ".join(map(str, options))} && exec "$@"', "sh")


def unprivileged():
    """Root without its capabilities is bound by permissions like any user, and can still reach the interpreter."""
    wrapper = ("setpriv", "--bounding-set=-all", "--inh-caps=-all") if os.geteuid() == 0 else ()
    if wrapper and not _works(*wrapper, "true"):
        pytest.skip(not_applicable("setpriv cannot drop root's capabilities"))
    return commands_run_by(*wrapper)


@contextmanager
def read_only_mount(folder):
    if not _works("mount", "--bind", "-o", "ro", folder, folder):
        pytest.skip(not_applicable("a bind mount is not permitted"))
    try:
        yield
    finally:
        subprocess.run(["umount", "--lazy", folder], check=True)


@contextmanager
def owned_by_someone_else(folder):
    if not _works("chown", "-R", str(SOMEONE_ELSE), folder):
        pytest.skip(not_applicable("giving files away is not permitted"))
    with unprivileged():
        yield


@contextmanager
def without_write_bits(folder):
    subprocess.run(["chmod", "-R", "a-w", folder], check=True)
    try:
        with unprivileged():
            yield
    finally:
        subprocess.run(["chmod", "-R", "u+w", folder], check=True)


@contextmanager
def lacking(folder, **errors):
    """For the commands that are started meanwhile, ``link`` or ``flock`` fails in ``folder`` with this errno."""
    if not Path("/proc/self/fd").is_dir():
        pytest.skip(not_applicable("only Linux has /proc and LD_PRELOAD"))
    library = folder.parent / "lacking.so"
    source = Path(__file__).with_name("lacking.c")
    if not library.exists() and not _works("cc", "-shared", "-fPIC", "-o", library, source, "-ldl"):
        pytest.skip(missing("a C compiler", "install the packages gcc and libc6-dev"))
    variables = (f"LACKING_{call.upper()}={number}" for call, number in errors.items())
    with commands_run_by("env", f"LD_PRELOAD={library}", f"LACKING_FOLDER={folder}", *variables):
        yield


def _works(*command):
    return bool(shutil.which(command[0])) and not subprocess.run(command, capture_output=True).returncode
