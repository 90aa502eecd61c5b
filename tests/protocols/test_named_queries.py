import csv
import io
import json
from urllib.parse import urljoin

import pytest
import requests
from hypothesis import example, given
from hypothesis import strategies as st
from openapi_spec_validator import validate
from rdflib import RDF, SH, Graph
from rdflib.query import Result

from tests.support.running import mathkg, serving

TIES = "VALUES ?n { 4 2 7 1 6 3 5 } BIND(?n > 5 AS ?big)"
FILES = {
    "echo": '# Echo.\n# @param word text A word.\n# @required word\nSELECT ?word { VALUES ?word { "x" } }',
    "ties": f"# Ties.\nSELECT ?big (?n AS ?m) {{ {TIES} }} ORDER BY DESC(?big) # No more.",
    "capped": f"# Capped.\nSELECT * {{ {TIES} }} ORDER BY ?n LIMIT 4 OFFSET 1",
    "graph": f"# Graph.\nCONSTRUCT {{ <urn:x:a> <urn:x:b> ?n }} {{ {TIES} }}",
    "endless": "# Endless.\nSELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }",
    "typed": """# Typed.
# @param n integer N.
# @param year year Year.
# @param way up|down Way.
# @param class class Class.
# @param person person Person.
# @optional person
SELECT * { VALUES ?n { 1 } VALUES ?year { 2000 } VALUES ?way { "up" } VALUES ?class { msc2020:11-XX }
  VALUES ?person { <http://localhost:8000/author/x> } }""",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("queries")
    for name, text in FILES.items():
        (path / f"{name}.rq").write_text(text)
    return path


@pytest.fixture(scope="module")
def server(sample_store, folder):
    with serving(sample_store, "--query-folder", folder, "--query-timeout", 2, "--workers", 1) as running:
        yield running


def rows(server, name, **parameters):
    answer = server.get(f"api/queries/{name}", params=parameters)
    assert answer.ok, answer.text
    return answer.json()["rows"]


def pages(server, path):
    answers = [server.get("api/queries/" + path)]
    while link := answers[-1].links.get("next"):
        answers.append(requests.get(urljoin(answers[-1].url, link["url"]), timeout=30))
    return answers


@given(st.text(st.sampled_from("\"'{}\\\n\r\0#u02<>?$ é") | st.characters(codec="utf-8")).filter(str.strip))
@example('x" } VALUES ?word { "y')
@example("\\u0022 } LIMIT 0 # SERVICE <urn:x:y> { mkg:search")
def test_a_value_stays_a_value(server, word):
    assert rows(server, "echo", word=word) == [{"word": word}]


@pytest.mark.parametrize(
    ("suffix", "numbers"),
    [
        ("json", lambda page: [row["m"] for row in page.json()["rows"]]),
        ("csv", lambda page: [row["m"] for row in csv.DictReader(io.StringIO(page.text))]),
        ("srj", lambda page: [row.m for row in Result.parse(io.BytesIO(page.content), format="json")]),
        ("srx", lambda page: [row.m for row in Result.parse(io.BytesIO(page.content), format="xml")]),
    ],
)
def test_pages_hold_each_row_once_despite_ties(server, suffix, numbers):
    walked = pages(server, f"ties.{suffix}?page_size=3")
    assert [list(map(int, numbers(page))) for page in walked] == [[6, 7, 1], [2, 3, 4], [5]]
    assert len(pages(server, f"ties?format={suffix}&page_size=7")) == 1


def test_a_limit_in_the_file_caps_all_pages(server):
    walked = pages(server, "capped?page_size=3")
    assert [[row["n"] for row in page.json()["rows"]] for page in walked] == [[2, 3, 4], [5]]
    assert rows(server, "capped", page=9) == []


def test_a_graph_is_paged_by_solutions(server):
    graphs = [Graph().parse(data=page.text, format="turtle") for page in pages(server, "graph?page_size=4")]
    assert [sorted(map(int, graph.objects())) for graph in graphs] == [[1, 2, 3, 4], [5, 6, 7]]


def test_defaults_hold_and_optional_blocks_go(server):
    top = "https://msc2020.org/resources/MSC/2020/MSC2020/11-XX"
    assert rows(server, "typed") == [{"n": 1, "year": 2000, "way": "up", "class": top}]
    (row,) = rows(server, "typed", n=-3, year=1999, way="down", person="maynard.james", **{"class": "11n05"})
    person = "http://localhost:8000/author/maynard.james"
    assert row == {"n": -3, "year": 1999, "way": "down", "class": top[:-5] + "11N05", "person": person}


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("echo", 400, "needs the parameter word"),
        ("echo?word=", 400, "empty"),
        ("echo?word=%FF", 400, "UTF-8"),
        ("echo?word=a&word=b", 400, "more than once"),
        ("echo?word=a&wrod=b", 400, "'wrod'; it has word"),
        ("typed?n=1.5", 400, "parameter n"),
        ("typed?year=15", 400, "four digits"),
        ("typed?way=left", 400, "up, down"),
        ("typed?class=1900/11N05", 400, "not a class"),
        ("typed?class=99Z99", 404, "no class"),
        ("typed?person=no.one", 404, "no.one"),
        ("ties?page=0", 400, "page"),
        ("ties?page_size=10001", 400, "--max-query-page"),
        ("ties.ttl", 406, "csv"),
        ("graph.csv", 406, "ttl"),
        ("absent", 404, "no query"),
        ("endless", 422, "--query-timeout"),
    ],
)
def test_a_refusal_names_its_cause(server, path, status, cause):
    answer = server.get("api/queries/" + path)
    assert (answer.status_code, cause in answer.text) == (status, True), answer.text


def test_text_stays_text_in_a_spreadsheet(server):
    answer = server.get("api/queries/echo", params={"word": "=1+1"}, headers={"Accept": "text/csv"})
    assert answer.content.decode("utf-8-sig") == "word\r\n'=1+1\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_served_as_it_is_now(server, folder, encoding):
    (file := folder / "fresh.rq").write_bytes("# Één.\r\nSELECT (1 AS ?n) {}".encode(encoding))
    known = {"If-None-Match": server.get("api/queries/fresh").headers["ETag"]}
    assert server.get("api/queries/fresh", headers=known).status_code == 304
    file.write_text("# Two.\nSELECT (2 AS ?n) {}")
    assert server.get("api/queries/fresh", headers=known).json()["rows"] == [{"n": 2}]
    file.unlink()
    assert server.get("api/queries/fresh").status_code == 404


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# P.\nSELECT * { ?a ?b }", "line 2"),
        ("SELECT * {}", "purpose"),
        ("# P.\nASK {}", "only SELECT and CONSTRUCT"),
        ("# P.\nSELECT * {} VALUES ?a { 1 }", "cannot be paged"),
        ("# P.\n# @param a text A.\nSELECT * {}", "needs a block"),
        ("# P.\n# @param a colour A.\nSELECT * { VALUES ?a { 1 } }", "colour"),
        ("# P.\n# @param page text A.\nSELECT * { VALUES ?page { 1 } }", "can be called"),
        ("# P.\n# @optional a\nSELECT * {}", "no @param"),
    ],
)
def test_a_bad_file_is_reported_and_harms_no_other(server, folder, text, cause):
    (folder / "bad.rq").write_text(text)
    index, own = server.get("api/queries").json(), server.get("api/queries/bad")
    (folder / "bad.rq").unlink()
    (fault,) = index["faults"]
    assert fault.startswith("bad.rq: ")
    assert cause in fault
    assert fault in own.text
    assert FILES.keys() <= {entry["name"] for entry in index["queries"]}


def test_each_query_is_in_openapi(server):
    validate(document := server.get("openapi.json").json())
    names = {entry["name"] for entry in server.get("api/queries").json()["queries"]}
    assert names == {path.split("/")[3] for path in document["paths"] if path.startswith("/api/queries/")}
    year = document["paths"]["/api/queries/typed"]["get"]["parameters"][1]
    assert (year["name"], year["schema"]["type"], year["schema"]["default"]) == ("year", "integer", 2000)


def test_each_example_runs_both_ways(sample_server):
    index = sample_server.get("api/queries")
    graph = Graph().parse(data=sample_server.get(".well-known/sparql-examples").text, format="turtle")
    texts = [
        text
        for each in graph.subjects(RDF.type, SH.SPARQLExecutable)
        for text in graph[each : SH.select | SH.construct]
    ]
    answers = [sample_server.post("sparql", data={"query": str(text)}) for text in texts]
    answers += [requests.get(urljoin(index.url, entry["example"]), timeout=30) for entry in index.json()["queries"]]
    assert len(texts) == len(index.json()["queries"]) >= 25
    assert [(answer.url, answer.text) for answer in answers if not answer.ok] == []


def test_the_command_line_lists_and_runs_them(sample_store, folder):
    command = ("query", "--store", sample_store, "--query-folder", folder)
    assert "echo: Echo.\n  word (text, required): A word.\n" in mathkg(*command, "--list").stdout
    printed = mathkg(*command, "--name", "echo", "--param", "word=a=}", "--format", "json").stdout
    assert json.loads(printed)["results"]["bindings"][0]["word"]["value"] == "a=}"
    assert "NAME=VALUE" in mathkg(*command, "--name", "echo", "--param", "word", check=False).stderr
