"""Fixtures for each released commit: what it recorded, and today's server on a copy of its store."""

import os
import pickle
import tempfile
from pathlib import Path

import pytest
from filelock import FileLock

from tests.releases.recording import record
from tests.releases.released import RELEASES
from tests.releases.versions import TODAY


@pytest.fixture(scope="session", params=RELEASES)
def release(request, tmp_path_factory):
    """A ``Recording``, which parallel workers share. Today's code gets only copies of its stores."""
    if request.config.getoption("--engine"):
        pytest.skip("a release is compared without an engine")
    base = tmp_path_factory.getbasetemp()
    saved = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / f"release-{request.param}.pickle"
    with FileLock(f"{saved}.lock"):
        if not saved.exists():
            folder = Path(tempfile.mkdtemp(prefix=f"{saved.stem}-", dir=saved.parent))
            saved.write_bytes(pickle.dumps(record(request.param, folder)))
    return pickle.loads(saved.read_bytes())


@pytest.fixture(scope="session")
def released_store(release, tmp_path_factory):
    """Tests only read it."""
    return release.copy("store", tmp_path_factory.mktemp("released"))


@pytest.fixture(scope="session")
def today(released_store):
    with TODAY.serving(released_store) as client:
        yield client
