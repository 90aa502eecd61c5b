"""Today's mathkg and a released one, each run in processes of its own."""

import json
import os
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.releases.answers import KEY, Client
from tests.releases.comparison import Demands
from tests.support.running import serving

CHECKOUT = Path(__file__).resolve().parents[2]
PROBES = Path(__file__).with_name("probes")

_OFFLINE = ("--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check")
_SERVER_FLAGS = (
    *("--workers", 1, "--rate-limit", 0, "--eudml-rate-limit", 0),
    *("--links-per-page", 10_000),  # Or an added link could push an old one to the next page.
    *("--oai-page-size", 30),  # So that a harvest needs a resumption token.
)


@dataclass(frozen=True)
class Version:
    path: tuple[Path, ...] = ()
    """Folders that come before today's mathkg on the module path."""

    def python(self, *arguments, check=True):
        variables = {name: value for name, value in os.environ.items() if not name.startswith("MATHKG_")}
        command = [sys.executable, "-P", *map(str, arguments)]
        done = subprocess.run(command, env=variables | self._variables(), capture_output=True, encoding="utf-8")
        assert not check or done.returncode == 0, done.stderr
        return done

    def run(self, store, *arguments, check=True):
        return self.python("-m", "mathkg", *arguments, "--store", store, check=check)

    def probe(self, name, *arguments):
        """What a script in ``probes/`` finds out."""
        return json.loads(self.python(PROBES / f"{name}.py", *arguments).stdout, object_hook=_with_sets)

    @contextmanager
    def serving(self, store, **variables):
        variables |= self._variables() | {"MATHKG_API_KEY": KEY}
        with serving(store, *_SERVER_FLAGS, **variables) as server, closing(Client(server.url)) as client:
            yield client

    def _variables(self):
        return {"PYTHONPATH": os.pathsep.join(map(str, self.path))} if self.path else {}


TODAY = Version()


def _with_sets(found):
    kinds = {"required": Demands, "choices": set, "variables": set, "bases": set}
    return {key: kinds[key](value) if key in kinds else value for key, value in found.items()}


def install(commit, source, target):
    """Unpack a commit of this repository into ``source``, and install it, without dependencies, into ``target``."""
    try:
        archive = subprocess.run(["git", "-C", CHECKOUT, "archive", commit], capture_output=True, check=True).stdout
    except (FileNotFoundError, subprocess.CalledProcessError):
        pytest.skip(f"the release {commit} is not in this checkout: use a git clone, and run `git fetch --unshallow`")
    source.mkdir()
    subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    TODAY.python("-m", "pip", "install", *_OFFLINE, "--target", target, source)
