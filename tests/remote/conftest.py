import pytest

from tests.support.loopback import Loopback


@pytest.fixture
def outside():
    with Loopback() as server:
        yield server
