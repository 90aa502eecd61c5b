import gc
import os
import shutil
import tempfile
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
from tests.support.skips import missing, not_applicable
from tests.support.stores import SmallStore

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Hypothesis also draws constants from whichever modules are imported, so a seed alone would not fix its examples.
providers._get_local_constants = lambda: providers._local_constants

pytest_plugins = ["tests.support.skips"]

REAL_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
MEMORY_DISK = Path("/dev/shm")


def pytest_addoption(parser):
    parser.addoption("--engine", choices=engines.NAMES, help="Put a real engine behind every server.")


def pytest_configure(config):
    engines.chosen = config.getoption("--engine")
    gc.set_threshold(20_000)  # As the command does, whose work many tests do in this process.
    if not config.option.basetemp and _can_hold_the_stores(MEMORY_DISK):
        # A write to a small store spends a third of its time on the disk.
        config.option.basetemp = folder = tempfile.mkdtemp(prefix="mathkg-tests-", dir=MEMORY_DISK)
        config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))


def _can_hold_the_stores(disk):
    """Containers often have only a small one, from which no program may be run."""
    return (
        os.access(disk, os.W_OK) and shutil.disk_usage(disk).free > 6e9 and not os.statvfs(disk).f_flag & os.ST_NOEXEC
    )


def pytest_make_parametrize_id(val):
    """Each process has a closed port of its own, but all must give a test the same name."""
    address = CLOSED_URL.removeprefix("http://")
    return val.replace(address, "closed") if isinstance(val, str) and address in val else None


def _uses_the_real_store(item):
    """By a fixture, or by a parameter that names one."""
    parameters = item.callspec.params.values() if hasattr(item, "callspec") else ()
    return "real_store" in item.fixturenames or "real_server" in (each for each in parameters if type(each) is str)


def pytest_itemcollected(item):
    """Whichever test first asks for the real store, Virtuoso or a release has to make it, so they are all slow."""
    if _uses_the_real_store(item) or {"virtuoso_engine", "release"} & set(item.fixturenames):
        item.add_marker("slow")


def pytest_collection_modifyitems(items):
    """One process builds the real store for the long harvests, while the other begins with what needs none."""
    items.sort(key=lambda item: (item.path.name != "test_harvesting.py", _uses_the_real_store(item)))


@pytest.fixture(scope="session")
def real_data():
    """The folder of real classification files, records and schemas, which may not be redistributed."""
    if not REAL_DATA.is_dir():
        pytest.skip(missing("the real data files", "put them in ../shared/data (see docs/development.md)"))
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
        pytest.skip(not_applicable("publishing the real records to an engine takes too long"))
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
