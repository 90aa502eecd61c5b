import json
import signal
import time

import pytest

import mathkg as api
from mathkg.store.repository import Repository
from tests.support.running import mathkg, serving


def records(path, *identifiers):
    """One paper, described once for each pair of a Zbl number and a DOI."""
    common = {"id": None, "database": "Zbl", "year": "1900", "title": {"title": "On artificial examples"}}
    found = [
        common | {"identifier": zbl, "links": [{"type": "doi", "identifier": doi}] if doi else []}
        for zbl, doi in identifiers
    ]
    path.write_text(json.dumps({"result": found}))
    return path


def test_a_running_server_follows_the_store(own_store, tmp_path):
    number = Repository(own_store).current().manifest.next_number
    first, second = f"doc/{number}", f"doc/{number + 1}"
    with serving(own_store) as server:
        assert "mathkg rebase" in server.log.read_text()
        assert server.get(first).status_code == 404
        api.open(own_store).load(records(tmp_path / "a.json", ("9999.00001", None)), source="a")
        tag = server.get(first).headers["ETag"]
        mathkg("remove", number, "--store", own_store)
        assert server.get(first + ".ttl").status_code == 410
        mathkg("rollback", "--store", own_store)
        assert server.get(first, headers={"If-None-Match": tag}).status_code == 200

        api.open(own_store).load(records(tmp_path / "b.json", (None, "10.5555/x")), source="b")
        assert server.get(second, allow_redirects=False).status_code == 200
        api.open(own_store).load(records(tmp_path / "c.json", ("9999.00001", "10.5555/x")), source="c")
        moved = server.get(second + ".nt", allow_redirects=False)
        assert (moved.status_code, moved.headers["Location"]) == (301, f"../{first}.nt")

        mathkg("rebase", "https://example.org/kg/", "--store", own_store)
        described = server.get("describe.nt", params={"uri": f"http://localhost:8000/{first}"})
        assert described.text.startswith(f"<https://example.org/kg/{first}> ")

        repository = Repository(own_store)
        for _ in range(300):  # No request comes now, yet the workers let go of the old snapshots.
            with repository.writing(10):
                repository.clear_old(1)
            if len(kept := list((own_store / "snapshots").iterdir())) == 1:
                break
            time.sleep(0.1)
        assert kept == [repository.folder_of(repository.revision())]


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGINT])
def test_the_sample_stands_in_until_the_first_load(tmp_path, stop):
    (home := tmp_path / "home").mkdir()
    with serving(tmp_path / "store", "--workers", 1, fresh=True, HOME=str(home), TMPDIR=str(home)) as server:
        assert "mathkg load" in server.log.read_text()
        assert server.get("doc/1000000002.nt").text.startswith(f"<{server.url}doc/1000000002> ")
        assert server.get("sparql", params={"query": "ASK { ?a cito:cites ?b }"}).json()["boolean"] is True
        api.open(server.store).load(records(tmp_path / "a.json", ("9999.00001", None)))
        assert "On artificial examples" in server.get("").text
        assert server.get("doc/1000000002").status_code == 404
        server.process.send_signal(stop)
        assert server.process.wait(30) == 0
        assert "Traceback" not in server.log.read_text()
    assert list(home.iterdir()) == []


@pytest.mark.parametrize(("manifest", "cause"), [("{", "is damaged"), ('{"format": 99}', "upgrade mathkg")])
def test_an_unreadable_store_is_refused_before_listening(own_store, manifest, cause):
    next(own_store.glob("snapshots/*/manifest.json")).write_text(manifest)
    done = mathkg("serve", "--store", own_store, "--port", 0, check=False, timeout=30)
    assert (done.returncode, cause in done.stderr, "Serving" in done.stderr) == (1, True, False)
