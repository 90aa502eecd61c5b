import os
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

import mathkg
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from tests.support import engines, schemas  # noqa: F401  It sets the XML catalogue, which must precede the first parse.
from tests.support.running import CLOSED_URL, serving
from tests.support.stores import SmallStore

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws constants from whichever modules are imported, so a seed alone would not fix its examples.
providers._get_local_constants = lambda: providers._local_constants

REAL_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def pytest_addoption(parser):
    parser.addoption("--engine", choices=engines.NAMES, help="Put a real engine behind every server.")
    parser.addoption("--slow", action="store_true", help="Also run the tests that take a minute each.")


def pytest_configure(config):
    engines.chosen = config.getoption("--engine")


def pytest_make_parametrize_id(val):
    """Each process has a closed port of its own, but all must give a test the same name."""
    address = CLOSED_URL.removeprefix("http://")
    return val.replace(address, "closed") if isinstance(val, str) and address in val else None


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("it takes about a minute: pass --slow")


def pytest_collection_modifyitems(items):
    """The full harvests take longest, so they start first and the other process does the rest meanwhile."""
    items.sort(key=lambda item: item.path.name != "test_harvesting.py")


@pytest.fixture(scope="session")
def real_data():
    """The folder of real classification files, records and schemas, which may not be redistributed."""
    if not REAL_DATA.is_dir():
        pytest.skip("the real data files are not in ../shared/data")
    return REAL_DATA


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    """The folder of a store that holds the sample. Tests that write use ``own_store``."""
    path = tmp_path_factory.mktemp("sample") / "store"
    mathkg.open(path).load("sample")
    return path


@pytest.fixture
def own_store(sample_store, tmp_path):
    """A copy of the sample store."""
    back_up(sample_store, tmp_path / "own-store")
    return tmp_path / "own-store"


@pytest.fixture(scope="session")
def sample_server(sample_store):
    with serving(sample_store) as server:
        yield server


@pytest.fixture(scope="session")
def real_store(real_data, tmp_path_factory):
    """The folder of a store that holds the real classification and records. Tests only read it."""
    if engines.chosen:
        pytest.skip("publishing the real records to an engine takes too long")
    if ready := os.environ.get("MATHKG_REAL_STORE"):
        return Path(ready)
    base = tmp_path_factory.getbasetemp()
    path = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "real-store"
    with FileLock(f"{path}.lock"):  # It takes a minute, so parallel workers share one.
        if not Repository(path).revision():
            mathkg.open(path).load(real_data / "msc" / "MSC.xlsx", real_data / "records", strict=True)
    return path


@pytest.fixture(scope="session")
def real_server(real_store):
    with serving(real_store) as server:
        yield server


@pytest.fixture
def store(tmp_path):
    """A store with nothing in it yet."""
    return SmallStore(tmp_path / "store")
