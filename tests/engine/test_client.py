from base64 import b64encode
from contextlib import closing

import pytest

from mathkg.model.errors import UsageError
from mathkg.remote.engine.client import Engine, EngineError
from mathkg.remote.engine.settings import EngineSettings
from tests.support.loopback import Answer, Loopback
from tests.support.running import CLOSED_URL

NOTHING = "DROP SILENT GRAPH <http://example.org/nothing>"


def failure(url, settings, action=lambda engine: engine.update(NOTHING)):
    with pytest.raises((EngineError, UsageError)) as caught, closing(Engine(url, settings)) as engine:
        action(engine)
    return str(caught.value)


@pytest.mark.parametrize("settings", [EngineSettings(), EngineSettings("dba", "open sesame")])
def test_missing_or_wrong_credentials_are_explained_and_not_shown(virtuoso_engine, settings):
    message = failure(virtuoso_engine.url, settings)
    assert "MATHKG_ENGINE_PASSWORD" in message
    assert "sesame" not in message + repr(settings)


@pytest.mark.parametrize("url", [CLOSED_URL.replace("//", "//me:sesame@"), "me:sesame", "http://[sesame"])
def test_a_faulty_url_is_not_repeated(url):
    message = failure(url, EngineSettings())
    assert "URL" in message
    assert "sesame" not in message


def test_basic_credentials_go_to_the_update_url_once_it_asks():
    expected = "Basic " + b64encode("me:sésame€".encode()).decode()

    def guarded(request):
        is_known = request.headers["Authorization"] == expected
        return Answer() if is_known else Answer(status=401, headers={"WWW-Authenticate": 'Basic realm="x"'})

    with Loopback() as server:
        with closing(Engine(CLOSED_URL, EngineSettings("me", "sésame€", server.route("/write", guarded)))) as engine:
            engine.update(NOTHING)
            engine.update(NOTHING)
        assert [request.headers["Authorization"] for request in server.requests] == [None, expected, expected]


def test_oxigraph_is_updated_beside_its_query_url(oxigraph_engine):
    with closing(Engine(oxigraph_engine.url.replace("sparql", "query"), EngineSettings())) as engine:
        engine.update("INSERT DATA { GRAPH <http://example.org/beside> { <urn:a> <urn:b> 1 } }")
        assert len(engine.query("SELECT * { GRAPH <http://example.org/beside> { ?s ?p ?o } }")) == 1


def test_rows_that_virtuoso_cut_short_are_refused(virtuoso_engine):
    numbers = " ".join(map(str, range(101)))
    with pytest.raises(EngineError, match="ResultSetMaxRows"):
        virtuoso_engine.query(f"SELECT * {{ VALUES ?a {{ {numbers} }} VALUES ?b {{ {numbers} }} }}")


def test_what_is_no_working_endpoint_is_explained():
    with Loopback() as server:
        moved = server.route("/old", Answer(status=301, headers={"Location": server.url + "/page"}))
        page = server.route("/page", Answer(b"<html>"))
        silent = server.route("/silent", lambda _: server.stopped.wait() and Answer())
        assert "redirects to" in failure(moved, EngineSettings())
        assert "as a SPARQL endpoint" in failure(page, EngineSettings(), lambda engine: engine.query("SELECT * {}"))
        assert "--engine-timeout" in failure(silent, EngineSettings(engine_timeout=0.05))
        assert "Connection refused" in failure(CLOSED_URL, EngineSettings())
