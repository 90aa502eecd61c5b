import pytest

from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadLimits, ReadOptions


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a file and return its entries. Options and limits are given by name."""

    def read(content, name="input", **settings):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        limits = {key: settings.pop(key) for key in list(settings) if key.startswith("max_")}
        return list(read_inputs([path], ReadOptions(**settings, limits=ReadLimits(**limits))))

    return read
