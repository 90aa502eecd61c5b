import json
import subprocess

import pytest

from benchmarks.corpus import write_corpus
from tests.support.running import COMMAND, environment, mathkg, serving

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"


def status(store):
    return json.loads(mathkg("status", "--format", "json", env=environment(MATHKG_STORE=str(store))).stdout)


def test_a_store_is_loaded_changed_and_restored(tmp_path):
    store = tmp_path / "store"
    loaded = mathkg("load", "sample", "--store", store)
    documents = status(store)["documents"]
    assert (loaded.stdout, f"The store holds {documents} documents" in loaded.stderr) == ("", True)
    mathkg("backup", tmp_path / "backup", "--store", store)
    assert "2 removed" in mathkg("remove", "https://doi.org/10.2307/2118559", "--store", store).stderr
    assert status(store)["documents"] == documents - 1
    mathkg("rollback", "--store", store)
    mathkg("rebase", "https://example.org/", "--store", store)
    assert "https://example.org/" in mathkg("status", "--store", store).stdout
    assert status(store)["documents"] == status(tmp_path / "backup")["documents"] == documents
    mathkg("remove", "--source", "sample", "--store", store)
    assert (status(store)["documents"], status(store)["classes"]) == (0, {})


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["status"], 1, "there is no store"),
        (["rollback"], 1, "there is no store"),
        (["load", "nothing.json"], 1, "nothing.json: there is no such file"),
        (["load", "sample", "--format", "x"], 2, "--format x is unknown"),
        (["remove"], 2, "name either"),
        (["load"], 2, "Missing argument"),
    ],
)
def test_failures_have_a_message_and_an_exit_status(tmp_path, arguments, code, message):
    done = mathkg(*arguments, check=False, cwd=tmp_path)
    assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (code, True, False)


def test_a_load_killed_at_any_step_leaves_the_old_data_served(own_store, tmp_path):
    files = write_corpus(150, tmp_path / "corpus")[1:]
    with serving(own_store) as server:

        def served():
            return server.get("sparql", params={"query": COUNT}, headers={"Accept": "text/csv"}).text

        before = served()
        for step in ("Reading", "Writing documents", "Applying rules"):
            with subprocess.Popen([*COMMAND, "load", "--store", own_store, *files], stderr=subprocess.PIPE) as load:
                assert any(line.decode().startswith(step) for line in load.stderr)
                load.kill()
            assert served() == before
        mathkg("load", "--store", own_store, *files)
        assert int(served().split()[1]) > int(before.split()[1])
