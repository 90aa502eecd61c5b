import json

import pytest

import mathkg
from tests.support import running
from tests.support.stores import SmallStore

PATH, VERSIONS = "api/msc/migrate", {"from": "2010", "to": "2020"}
FLAGS = ("--from", "2010", "--to", "2020")


def test_get_post_and_the_command_agree(sample_server, sample_store):
    got = sample_server.get(PATH, params=VERSIONS | {"codes": "53C44,20B40,x"}).json()
    assert [result["status"] for result in got["results"]] == ["choose", "converted", "unknown"]
    assert got["results"][0]["targets"][1] == {"code": "53E20", "label": "Ricci flows"}
    assert sample_server.post(PATH, json={"from": 2010, "to": 2020, "codes": ["53C44", "20B40", "x"]}).json() == got
    command = ("msc", "migrate", *FLAGS, "--store", sample_store, "--format", "json")
    assert json.loads(running.mathkg(*command, "53C44", "-", input="20B40\r\nx\n").stdout) == got["results"]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (VERSIONS, 400, "give from, to and codes"),
        ([], 400, "JSON object"),
        (VERSIONS | {"codes": [1]}, 400, "list of strings"),
        (VERSIONS | {"to": "1991", "codes": "11N05"}, 404, "it has: 2010, 2020"),
        (VERSIONS | {"codes": ["11N05"] * 10_001}, 422, "--max-migrated-codes"),
    ],
)
def test_refusals(sample_server, body, status, cause):
    answer = sample_server.post(PATH, json=body)
    assert (answer.status_code, cause in answer.text) == (status, True)


def test_the_codes_on_documents(sample_store):
    printed = running.mathkg("msc", "migrate", *FLAGS, "--documents", "--format", "csv", "--store", sample_store)
    assert ",53C44,choose,yes,53E10 53E20,split," in printed.stdout


def test_a_document_is_found_under_exact_matches_only(sample_store):
    rows = SmallStore(sample_store).rows
    document = "?d mkg:classification/mkg:class msc2010:53C44 . ?d dcterms:subject ?s"
    assert {subject for _, subject in rows(document) if "2020" in subject} == {"msc2020:53C20"}


def test_exported_changes_load_as_a_table(own_store, tmp_path):
    command = ("msc", "export", "--format", "changes", *FLAGS, "--store", own_store)
    running.mathkg(*command, "-o", tmp_path / "changes.csv")
    before = (tmp_path / "changes.csv").read_bytes()
    assert b'"53C44","53E10, 53E20","split"' in before
    assert mathkg.open(own_store).load(tmp_path / "changes.csv", strict=True).conversions.added == 1
    assert running.mathkg(*command, text=False, fresh=True).stdout == before
