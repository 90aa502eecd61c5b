"""``mathkg lookup`` and ``/api/lookup``."""

import json

from tests.support.lookups import DOI, as_answer, work_at
from tests.support.loopback import Answer
from tests.support.running import environment, mathkg, serving
from tests.support.stores import ids, paper

KEY = {"X-API-KEY": "open sesame"}


def lookup(outside, store, *arguments):
    return mathkg("lookup", *arguments, "--store", store, env=environment(**outside.variables), check=False)


def test_the_command_adds_once_and_references_and_ids_join(outside, store):
    store.put(paper(1, doi="10.5555/cited", title="Cited"))
    outside.plays("crossref", work_at("crossref", reference=[{"key": "1", "DOI": "10.5555/CITED"}]))
    row = {"item": "http://www.wikidata.org/entity/Q5", "value": "Item", "language": "en"}
    item = as_answer({"results": {"bindings": [{name: {"value": value} for name, value in row.items()}]}})
    empty = outside.server.routes["/wikidata"]
    outside.plays("wikidata", lambda request: item if "10.5555/ITEM" in request.query["query"] else empty)
    done = lookup(outside, store.repository.path, f"https://doi.org/{DOI.upper()}", DOI, "10.5555/item", "--add")
    assert (done.returncode, done.stdout.count(f"{DOI}: from crossref")) == (0, 1), done.stderr
    [(citing, cited)] = store.rows("?a cito:cites ?b")
    assert cited == store.rows('?d mkg:id "doi:10.5555/cited"')[0]
    assert len(store.rows('?d mkg:id "wikidata:Q5", "doi:10.5555/item"')) == 1

    outside.server.requests.clear()
    again = json.loads(lookup(outside, store.repository.path, DOI, "--add", "--format", "json").stdout)
    assert (again["source"], again["record"]["title"]) == ("mathkg", "crossref")
    assert again["document"].endswith(citing)
    assert (outside.server.requests, store.repository.revision()) == ([], 2)


def test_a_later_load_of_the_same_zbmath_record_replaces_the_added_one(outside, store, tmp_path):
    outside.plays("zbmath")
    assert lookup(outside, store.repository.path, DOI, "--add").returncode == 0
    (tmp_path / "answer.json").write_bytes(work_at("zbmath", year="1900", zbmath_url="https://zbmath.org/9900001").body)
    assert "0 added, 1 changed" in mathkg("load", tmp_path / "answer.json", "--store", store.repository.path).stderr


def test_the_command_needs_no_store_and_tells_a_miss_from_a_mistake(outside, tmp_path):
    outside.plays("datacite")
    assert lookup(outside, tmp_path / "none", DOI, "nonsense").returncode == 2
    assert not outside.server.requests
    done = lookup(outside, tmp_path / "none", DOI, "10.5555/missing")
    assert (done.returncode, "from datacite" in done.stdout, "missing: no answer" in done.stdout) == (1, True, True)
    assert not (tmp_path / "none").exists()


def test_only_the_key_makes_the_server_ask_outside_or_add(outside, store):
    store.put(paper(1, doi="10.5555/ours", title="Ours"))
    outside.plays("crossref")
    outside.plays("crossref", Answer(status=500), "10.5555/unsure")
    with serving(store.repository.path, MATHKG_API_KEY=KEY["X-API-KEY"], **outside.variables) as server:

        def ask(doi, headers=None, method="GET"):
            return server.request(method, "api/lookup", params={"doi": doi}, headers=headers)

        assert ask("doi:10.5555/OURS").json()["record"]["title"] == "Ours"
        refused = [ask(DOI), ask(DOI, {"X-API-KEY": "wrong"}), ask(DOI, method="POST"), ask("x", KEY), ask(None)]
        assert [each.status_code for each in refused] == [404, 401, 401, 400, 400]
        assert [each["outcome"] for each in refused[0].json()["sources"]] == ["not found", *["not asked"] * 6]
        assert not outside.server.requests

        found = ask(DOI, KEY).json()
        assert (found["source"], found["document"]) == ("crossref", None)
        assert [ask(doi, KEY, "POST").status_code for doi in ("10.5555/missing", "10.5555/unsure")] == [404, 502]
        added = ask(DOI, KEY, "POST")
        assert (added.status_code, ask(DOI, KEY, "POST").status_code) == (201, 200)
        assert store.record(int(added.json()["document"].rpartition("/")[2])).identifiers == ids(doi=DOI)
        assert ask(DOI).json()["source"] == "mathkg"
