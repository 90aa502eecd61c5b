import csv
import io
import json
import re
import zipfile

import pytest

import mathkg
from mathkg.ingest.removal import remove_source
from mathkg.ingest.report import ChangeCounts
from mathkg.store.repository import Repository
from tests.support.stores import TURTLE_PREFIXES


def rest_line(de):
    return json.dumps({"id": de, "title": {"title": f"Paper {de}"}, "contributors": {}, "database": "Zbl"}) + "\n"


def test_the_public_api_opens_loads_and_queries(tmp_path):
    (tmp_path / "a.jsonl").write_text(rest_line(1))
    library = mathkg.open(tmp_path / "store", base_url="https://example.org")
    assert library.load(tmp_path / "a.jsonl").records.added == 1
    (row,) = library.query("SELECT * { ?document dcterms:title ?title }")
    assert (row["document"].value, row["title"].value) == ("https://example.org/doc/1", "Paper 1")
    assert library.query("ASK { ?s cito:cites ?o }") is False
    assert len(library.query("CONSTRUCT WHERE { ?s dcterms:title ?o }")) == 1
    with pytest.raises(mathkg.QueryError):
        library.query("SELECT")
    assert all(getattr(mathkg, name) for name in mathkg.__all__)


def test_loading_the_same_input_again_changes_nothing(own_store):
    report = mathkg.open(own_store).load("sample")
    assert all(counts == ChangeCounts(unchanged=counts.unchanged) for counts in report.tallies().values())
    assert report.records.unchanged >= report.documents > 30
    assert Repository(own_store).revision() == 1


def test_a_bad_record_is_skipped_unless_the_load_is_strict(tmp_path):
    (tmp_path / "a.jsonl").write_text(rest_line(1) + rest_line(2) + "{oops\n" + rest_line(3))
    library = mathkg.open(tmp_path / "store")
    with pytest.raises(mathkg.InputError, match=r"a\.jsonl, line 3"):
        library.load(tmp_path / "a.jsonl", strict=True)
    report = library.load(tmp_path / "a.jsonl")
    assert (report.records.added, [skipped.place.position for skipped in report.skipped]) == (3, ["line 3"])


def test_a_broken_file_fails_the_whole_load(own_store, tmp_path):
    (tmp_path / "a.jsonl").write_text(rest_line(1))
    (tmp_path / "b.ttl").write_text("<http://example.org/a> <http://example.org/b> 1 .\n<oops")
    with pytest.raises(mathkg.InputError, match=r"b\.ttl"):
        mathkg.open(own_store).load(tmp_path / "a.jsonl", tmp_path / "b.ttl")
    assert Repository(own_store).revision() == 1
    assert not (own_store / "draft").exists()


def test_an_rdf_file_is_replaced_and_removed_as_a_whole(store, tmp_path):
    library, file = mathkg.open(store.repository.path), tmp_path / "notes.ttl"
    file.write_text(TURTLE_PREFIXES + 'ex:a skos:narrower [ ex:rank "01"^^xsd:integer ] .')
    assert [library.load(file).graphs for _ in range(2)] == [ChangeCounts(added=1), ChangeCounts(unchanged=1)]
    assert store.rows("[] skos:broader ex:a ; ex:rank ?x") == ["1"]
    file.write_text(TURTLE_PREFIXES + "ex:a skos:narrower ex:b .")
    assert library.load(file).graphs == ChangeCounts(changed=1)
    assert store.rows("?x skos:broader ex:a") == ["http://example.org/b"]
    remove_source(store.writer, "notes")
    assert store.facts() == set()


def test_every_real_document_is_there_once(real_data, real_store):
    records, expected = real_data / "records", set()
    for path in (records / "zbmath-rest").iterdir():
        expected |= set(re.findall(r'"zbmath_url":\s*"https://zbmath.org/(\d+)', path.read_text(encoding="utf-8")))
    for path in (records / "zbmath-oai").iterdir():
        expected |= set(re.findall(r'document_id(?:>|": \[")(\d+)', path.read_text(encoding="utf-8")))
    for path in (records / "zbmath-tables").iterdir():
        content = zipfile.ZipFile(path).read("all_papers.csv") if path.suffix == ".zip" else path.read_bytes()
        rows = csv.reader(io.StringIO(content.decode()), delimiter="\t" if "medium" in path.name else ",")
        expected |= {row[0].removeprefix("oai:zbmath.org:") for row in list(rows)[1:] if row}
    query = 'SELECT ?de { ?document dcterms:source [ schema:name "zbmath" ] ; a schema:ScholarlyArticle ; mkg:de ?de }'
    rows = mathkg.open(real_store).query(query)
    assert sorted(row["de"].value for row in rows) == sorted(expected)


def test_no_real_placeholder_became_a_value(real_store):
    query = 'ASK { ?s ?p ?o FILTER(?o = "None" || STRSTARTS(STR(?o), "zbMATH Open Web Interface")) }'
    assert not mathkg.open(real_store).query(query)


def test_the_papers_in_both_the_real_bibliography_and_the_search_answer_are_one_document_each(real_data, real_store):
    answer = json.loads((real_data / "records/zbmath-rest/search-49.json").read_text(encoding="utf-8"))["result"]
    bibliography = (real_data / "records/bibtex/zbmath-export.bib").read_text(encoding="utf-8")
    in_both = {
        str(record["id"])
        for record in answer
        if f"zbMATH{record['id']:08}" in bibliography or f"{{{record['identifier']}," in bibliography
    }
    query = (
        'SELECT ?de { ?document mkg:de ?de ; dcterms:source [ schema:name "zbmath" ], [ schema:name "zbmath-export" ] }'
    )
    assert len(in_both) > 40
    assert in_both <= {row["de"].value for row in mathkg.open(real_store).query(query)}
