import pytest

from tests.support.lookups import Outside
from tests.support.loopback import Loopback


@pytest.fixture
def outside():
    with Loopback() as server:
        yield Outside(server)
