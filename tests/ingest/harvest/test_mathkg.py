"""One mathkg harvests another."""

import subprocess
import threading
import time

import pytest

from mathkg.graph.core import read_records
from mathkg.ingest.removal import remove_documents
from mathkg.ingest.report import ChangeCounts
from mathkg.model.errors import LimitError
from mathkg.model.stand_ins import FIRST_MINTED_NUMBER
from mathkg.remote.client import UnavailableError
from mathkg.remote.harvest import rest
from mathkg.store.repository import Repository
from tests.ingest.harvest.harness import dc, harvest, page, records, repository, titles
from tests.support.loopback import Answer
from tests.support.running import COMMAND, environment, mathkg, serving
from tests.support.stores import SmallStore, paper


def essence(record):
    codes = sorted(each.code for each in record.classifications)
    return repr((record.title, record.year, record.identifier("de"), record.identifier("doi"), codes))


def essences(path, wanted=lambda record: True):
    return sorted(map(essence, filter(wanted, records(Repository(path).current()).values())))


@pytest.mark.parametrize(("path", "prefix"), [("oai", None), ("oai", "oai_zb_preview"), ("v1/document", None)])
def test_the_sample_arrives_whole(sample_server, tmp_path, path, prefix):
    report = harvest(SmallStore(tmp_path / "copy"), sample_server.url + path, prefix=prefix)
    assert report.skipped == []
    assert essences(tmp_path / "copy") == essences(sample_server.store)


def test_a_set_of_real_records_arrives_whole(real_server, store):
    report = harvest(store, real_server.url + "oai", set="13")
    named = ((found.value, each) for each in records(store.snapshot).values() for found in each.identifiers)
    copied = {int(name.rpartition(":")[2]): each for name, each in named if name.startswith("oai:mathkg.invalid:")}
    assert len(copied) == report.documents > 100
    originals = read_records(Repository(real_server.store).current(), sorted(copied))
    listed = real_server.get("oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set=13").text
    assert f'completeListSize="{report.documents}"' in listed
    assert {n: essence(each) for n, each in copied.items()} == {n: essence(each) for n, each in originals.items()}


def test_a_second_harvest_brings_exactly_the_changes(store, tmp_path):
    far = SmallStore(tmp_path / "far")
    far.put(paper(1, title="Kept"), paper(2, title="Old"), paper(key="x", title="Gone"))
    with serving(tmp_path / "far") as server:
        time.sleep(1)  # Datestamps are whole seconds, and the bound is included.
        harvest(store, server.url + "oai")
        for path, prefix in (("oai", "oai_zb_preview"), ("v1/document", None)):
            harvest(copy := SmallStore(tmp_path / path), server.url + path, prefix=prefix)
            assert {each.identifier("de") for each in records(copy.snapshot).values()} == {"1", "2", None}
        far.put(paper(2, title="Mended"), paper(4, title="New"))
        remove_documents(far.writer, [str(FIRST_MINTED_NUMBER)])
        assert harvest(store, server.url + "oai").records == ChangeCounts(added=1, changed=1, removed=1)
    assert titles(store) == ["Kept", "Mended", "New"]


def test_a_killed_harvest_continues(store, server, tmp_path):
    reached = threading.Event()

    def hang():
        reached.set()
        server.stopped.wait()
        return Answer()

    unpublished = page(dc("c"), token="2")
    url = repository(server, page(dc("a"), dc("b"), token="1"), unpublished, hang, unpublished, page(dc("d")))
    arguments = ["harvest", url, "--store", str(tmp_path / "store"), "--batch", "2", "--remote-rate", "0"]
    with subprocess.Popen([*COMMAND, *arguments], env=environment()) as process:
        reached.wait(60)
        process.kill()
    assert titles(store) == ["a", "b"]
    assert "records: 2 added, 0 changed, 0 unchanged" in mathkg(*arguments).stderr
    assert (titles(store), server.requests[-2].query["resumptionToken"]) == (["a", "b", "c", "d"], "1")


def test_a_search_beyond_the_window_is_split_by_years_or_refused(store, tmp_path, monkeypatch):
    monkeypatch.setattr(rest, "WINDOW", 2)
    monkeypatch.setattr(rest, "PAGE_SIZE", 1)
    years = {"Rings": ["1921", "1921", "1950"], "Fields": ["1930"] * 3, "Groups": ["1900", "1901", None]}
    papers = [(title, year) for title in years for year in years[title]]
    SmallStore(tmp_path / "far").put(*(paper(n, title=title, year=year) for n, (title, year) in enumerate(papers, 1)))
    with serving(tmp_path / "far", "--rate-limit", "0") as server:
        harvest(store, server.url + "v1", search="ti:rings")
        for query, message in (("ti:fields", "3 hits in 1930"), ("ti:groups", "1 of its hits have no year")):
            with pytest.raises(LimitError, match=message):
                harvest(store, server.url + "v1", search=query)
    assert titles(store) == ["Rings"] * 3


def test_zbmaths_answer_to_a_search_without_hits(store, server, real_data):
    recorded = (real_data / "services/zbmath/09-rest-document-search-no-hits.json").read_bytes()
    server.route("/document/_search", Answer(recorded, 404))
    assert harvest(store, server.url, search="ti:nothing").documents == 0


def test_the_list_of_all_continues_after_its_last_id_which_must_advance(store, server):
    server.route("/document/_all", Answer(b'{"result": [{"id": 7}], "status": {"last_id": 7}}'))
    for _ in range(2):
        with pytest.raises(UnavailableError, match="does not advance"):
            harvest(store, server.url + "/document")
    assert [request.query["start_after"] for request in server.requests] == ["0", "7", "7"]
