"""Real engines on loopback. They last the whole session, so stores that share one need a base URL each."""

import pytest

from tests.support.engines import running_engine


@pytest.fixture(scope="session")
def virtuoso_engine(tmp_path_factory):
    """It cuts answers short at 10,000 rows."""
    with running_engine("virtuoso", tmp_path_factory.mktemp("virtuoso")) as engine:
        yield engine


@pytest.fixture(scope="session")
def oxigraph_engine(tmp_path_factory):
    with running_engine("oxigraph", tmp_path_factory.mktemp("oxigraph")) as engine:
        yield engine


@pytest.fixture(scope="session", params=[pytest.param("virtuoso", marks=pytest.mark.slow), "oxigraph"])
def engine(request):
    return request.getfixturevalue(f"{request.param}_engine")
