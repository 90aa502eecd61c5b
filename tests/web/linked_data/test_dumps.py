import gzip
import hashlib
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import pytest
from filelock import FileLock
from rdflib import DCTERMS, SKOS, Graph

import mathkg as api
from mathkg.store.repository import Repository
from tests.support.running import mathkg, serving

MSC2010 = "http://msc2010.org/resources/MSC/2010/"
RDFLIB_FORMATS = {"nt": "nt", "ttl": "turtle", "rdf": "xml", "jsonld": "json-ld"}


def triple_count(store):
    return int(api.open(store).query("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")[0]["n"].value)


def dumped(store, *flags):
    return set(mathkg("dump", "--store", store, *flags).stdout.splitlines())


@pytest.mark.parametrize("suffix", RDFLIB_FORMATS)
def test_a_dump_parses_elsewhere_with_the_stores_count(sample_server, suffix):
    data = gzip.decompress(sample_server.get(f"dumps/mathkg-expanded.{suffix}.gz").content)
    command = [Path(sys.executable).with_name("oxigraph"), "convert", "--from-format", suffix, "--to-format", "nt"]
    converted = subprocess.run(command, input=data, capture_output=True, check=True).stdout
    graph = Graph().parse(data=data, format=RDFLIB_FORMATS[suffix])
    assert len(graph) == converted.count(b"\n") == triple_count(sample_server.store)


def test_download_is_checksummed_credited_resumable_and_the_same_as_the_commands(sample_server, tmp_path):
    name = "mathkg-core.ttl.gz"
    whole = sample_server.get(f"dumps/{name}")
    digest = hashlib.sha256(whole.content).hexdigest()
    assert sample_server.get(f"dumps/{name}.sha256").text == f"{digest}  {name}\n"
    assert "creativecommons.org" in whole.links["license"]["url"]
    index = sample_server.get("dumps").json()
    entries = {entry["name"]: entry for entry in index["dumps"]}
    assert (entries[name]["sha256"], entries[name]["bytes"]) == (digest, len(whole.content))
    assert entries["msc2010-core.nt.gz"]["sources"] == [source["name"] for source in index["sources"]] == ["sample"]
    assert index["sources"][0]["attribution"]
    for tag, status, content in ((whole.headers["ETag"], 206, whole.content[99:]), ('"old"', 200, whole.content)):
        rest = sample_server.get(f"dumps/{name}", headers={"Range": "bytes=99-", "If-Range": tag})
        assert (rest.status_code, rest.content) == (status, content)
    assert sample_server.get("dumps/msc1991-core.nt.gz").status_code == 404
    mathkg("dump", "--core", "--store", sample_server.store, "--output", tmp_path / name, fresh=True)
    assert (tmp_path / name).read_bytes() == whole.content


def test_core_and_scheme_leave_out_the_rest(own_store, tmp_path):
    core = dumped(own_store, "--core")
    (tmp_path / "more.ttl").write_text(
        f'<{MSC2010}11-XX> <{SKOS.note}> [ <{SKOS.note}> [ <{SKOS.note}> "deep" ] ] .'
        f'<http://localhost:8000/doc/1000000001> <{DCTERMS.title}> "overlaid" .'
    )
    api.open(own_store).load(tmp_path / "more.ttl")
    expanded, scheme = dumped(own_store), dumped(own_store, "--scheme", 2010)
    assert {line for line in dumped(own_store, "--core") if "/source/" not in line.split()[0]} <= core < expanded
    assert {str(SKOS.narrower), str(DCTERMS.title)} <= {line.split()[1][1:-1] for line in core}
    assert not any(f"<{SKOS.broader}>" in line for line in core)
    assert scheme == {line for line in expanded if re.match(f"<({MSC2010}|http://localhost:8000/node/)", line)}
    assert dumped(own_store, "--core", "--scheme", 2010) == core & scheme


@pytest.mark.parametrize(
    ("flags", "status", "cause"), [(("--scheme", 1991), 1, "it has: 2010, 2020"), (("--format", "x"), 2, "nt")]
)
def test_a_failed_dump_leaves_the_old_file(sample_store, tmp_path, flags, status, cause):
    (tmp_path / "old.nt").write_text("old")
    done = mathkg("dump", "--store", sample_store, "--output", tmp_path / "old.nt", *flags, check=False)
    assert (done.returncode, cause in done.stderr) == (status, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_build_blocks_neither_the_index_nor_all_threads(own_store):
    name = "mathkg-core.nt.gz"
    with serving(own_store, "--workers", 1, "--dump-waiters", 1) as server, ThreadPoolExecutor() as pool:
        with FileLock(Repository(own_store).current().cache / f"{name}.lock"):
            downloads = [pool.submit(server.get, f"dumps/{name}") for _ in range(2)]
            assert "--dump-waiters" in next(as_completed(downloads)).result().text
            assert server.get("dumps/").ok
        assert sorted(download.result().status_code for download in downloads) == [200, 503]
