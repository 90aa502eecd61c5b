import pytest

import mathkg
from mathkg.columns import update
from mathkg.store.copies import back_up


@pytest.fixture(scope="session")
def sample_in_parquet(tmp_path_factory):
    """The sample is so small that it would have only a file of changes."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(update, "_FIRST_PARQUET_FROM", 0)
        mathkg.open(path := tmp_path_factory.mktemp("parquet") / "store").load("sample")
    return path


@pytest.fixture
def own_store(sample_in_parquet, tmp_path):
    back_up(sample_in_parquet, tmp_path / "own-store")
    return tmp_path / "own-store"
