import json

import pytest

from mathkg.ingest.removal import remove_source
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, Review, Software
from mathkg.model.stand_ins import stand_in_id
from mathkg.model.venues import Series, StandardNumber
from mathkg.protocols.zbmath.entities.authors import AUTHOR
from mathkg.protocols.zbmath.entities.classification import CLASSIFICATION
from mathkg.protocols.zbmath.entities.documents import DOCUMENT
from mathkg.protocols.zbmath.entities.serials import SERIAL
from mathkg.protocols.zbmath.entities.software import PROGRAM
from mathkg.protocols.zbmath.listing import page_after, search_page
from mathkg.search.languages.search_string import parse_search
from mathkg.store.repository import Repository
from tests.support.running import mathkg
from tests.support.stores import SmallStore, classes, paper

ORCID = "0000-0002-1825-0097"
PERSON = {
    "aliases": [], "awards": [{"title": "Example Medal", "wikidata": None, "year": 2001}], "code": "example.ada",
    "collective_of": [],
    "external_ids": [{"external_id": ORCID, "type": "orcid"}, {"external_id": "Q7", "type": "wikidata"}],
    "further_spellings": [{"charset": "cyrillic", "name": "Пример, Ада"}],
    "main_fields": [{"count": 2, "field": "20", "percent": "100.0", "percentile": "100.0"}],
    "in_collective": ["group.example"], "name": "Example, Ada", "reviewer": "77",
    "spellings": [{"count": 2, "first_name": "Ada", "initials": "A", "last_name": "Example", "name": "Example, Ada"}],
    "states": [["m", "manual"]], "zbmath_url": "https://zbmath.org/authors/example.ada",
}  # fmt: skip
JOURNAL = {
    "id": 12, "title": "Example Letters", "short_title": "Ex. Lett.", "serial_type": "book_series",
    "issn": [{"number": "0378-5955", "type": "print"}], "countries": [{"code": "FR", "country": "France"}],
    "languages": {"documents": [{"code": "FR", "language": "French"}], "abstracts": []}, "publisher": "Sample Press",
    "main_fields": [{"field": "34"}], "states": ["open access"], "urls": ["https://example.org/letters"],
    "zbmath_years": [1950, 1951], "comments": ["Write to office@example.org"],
}  # fmt: skip
TOOL = {
    "id": 9, "name": "Exemplar", "authors": ["Coder, Carl"], "classification": ["68"], "description": "Factors knots",
    "keywords": ["braids"], "license_terms": "MIT", "programming_languages": "Fortran",
}  # fmt: skip
BOB = Contributor("Sample, Bob C.", codes=("sample.bob",))
NOTES = Series("Sample Notes", "S. N.", issns=(StandardNumber("2049-3630", "print"),), publisher="Notes House")
NOTES_ID, ABACUS_ID = stand_in_id("2049-3630"), stand_in_id("abacus")


def article(number, year, *codes, **fields):
    usual = {"contributors": (BOB,), "series": (NOTES,), "languages": ("German",), "item_type": ItemType.ARTICLE}
    return paper(number, year=year, classifications=tuple(map(Classification, codes)), **usual | fields)


def load(store, folder, *answers):
    (file := folder / "answers.json").write_text("".join(map(json.dumps, answers)), encoding="utf-8")
    return mathkg("load", file, "--store", store.repository.path)


def fill(store, folder):
    review = Review("Fine.", reviewer_code="sample.bob", reviewer_number="5")
    store.put(
        *classes("2010", "11-XX", "11Nxx", "11N05", "11N99", "04-XX"),
        *classes("2020", "11-XX", "11Nxx", "11N05", "14-XX"),
        article(1, "1999", "11N05", "11N99", software=(Software("Abacus"), Software("Exemplar", 9))),
        article(2, "2003", "11N05", "14H52"),
        paper(3, contributors=(Contributor("Example, Ada Augusta", orcid=ORCID),), reviews=(review,)),
        paper(4, series=(Series("Example Letters, Old Series", issns=(StandardNumber("0378-5955"),)),)),
    )
    load(store, folder, {"result": [PERSON]}, {"result": JOURNAL}, [TOOL])
    return store


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("profiles")
    return fill(SmallStore(folder / "store"), folder).snapshot


def fetch(snapshot, entity, name):
    return entity.answers(snapshot, [entity.find(snapshot, str(name))])[0]


def found(snapshot, entity, text):
    page = search_page(snapshot, entity, parse_search(text, entity.fields), 0, 100)
    return sorted(each.get("id") or each["code"] for each in page.objects)


SEARCHES = [
    (AUTHOR, ["example.ada"], f"medal;ai:example.*;au:пример;aw:medal;cc:20;co:group.example;en:{ORCID};en:q7;fn:ada"
     ";ln:example;rv:77;st:m"),
    (AUTHOR, ["sample.bob"], "cc:11N05;fn:bob;ln:sample;py:2000-2005;rv:5;st:z"),
    (AUTHOR, [], "fn:sample;py:2004-"),
    (SERIAL, [12], "letters;cc:34;cy:france;cy:FR;jt:lett;la:french;li:example.org/letters;pu:press;py:1951;se:12"
     ';sn:03785955;st:"open access";tp:book_series'),
    (SERIAL, [NOTES_ID], f"cc:14;la:de;pu:house;py:1999;se:{NOTES_ID};sn:2049-3630;tp:journal_series"),
    (PROGRAM, [9], "knots;ab:knots;au:coder;cc:68;pl:fortran;si:9;sw:exemplar;ut:braids"),
    (PROGRAM, [ABACUS_ID], "cc:11;sw:abac*"),
    (DOCUMENT, [1], f"se:{NOTES_ID} si:{ABACUS_ID}"),
    (CLASSIFICATION, ["11-XX", "14-XX"], "lv:0"),
    (CLASSIFICATION, ["11N05", "11N99", "11Nxx"], "cc:11N;cc:11Nxx;11n"),
    (CLASSIFICATION, ["11N05"], "ct:11N05;cc:11 lv:2"),
]  # fmt: skip


@pytest.mark.parametrize(("entity", "expected", "text"), [(*row[:2], t) for row in SEARCHES for t in row[2].split(";")])
def test_a_search_has_its_known_answer(filled, entity, expected, text):
    assert found(filled, entity, text) == expected


def test_a_whole_profile_comes_back_as_it_was_and_a_partial_one_is_completed(filled):
    assert json.dumps(fetch(filled, AUTHOR, "example.ada")) == json.dumps(PERSON)
    tool = fetch(filled, PROGRAM, 9)
    assert tool.items() >= TOOL.items()
    assert (tool["articles_count"], tool["related_software"]) == (1, [{"id": ABACUS_ID, "name": "Abacus"}])
    assert fetch(filled, SERIAL, 12)["comments"] == ["Write to [e-mail removed]"]


def test_without_a_profile_the_documents_answer(filled):
    bob, notes = fetch(filled, AUTHOR, "sample.bob"), fetch(filled, SERIAL, "2049-3630")
    assert list(bob) == list(PERSON)
    assert bob["main_fields"] == [{"count": 3, "field": "11", "percent": "75.0", "percentile": "75.0"}]
    assert list(bob["spellings"][0].values()) == [2, "Bob C.", "B C", "Sample", "Sample, Bob C."]
    assert notes == fetch(filled, SERIAL, NOTES_ID)
    assert (notes["zbmath_years"], notes["short_title"], notes["zbmath_url"]) == ([1999, 2003], "S. N.", None)
    assert fetch(filled, DOCUMENT, 1)["source"]["series"][0]["series_id"] == notes["id"]
    assert notes["issn"] == [{"number": "2049-3630", "type": "print"}]


def test_ids_ascend_and_a_code_is_found_in_the_newest_version_that_has_it(filled):
    assert [each["id"] for each in page_after(filled, PROGRAM, 0, 10).objects] == [9, ABACUS_ID]
    assert "2020" in CLASSIFICATION.find(filled, "11n05")
    assert fetch(filled, CLASSIFICATION, "11N99")["parent"] == "11Nxx"
    assert AUTHOR.find(filled, ORCID) is None


def test_a_profile_names_and_joins_until_its_source_is_removed(store, tmp_path):
    fill(store, tmp_path)
    assert store.rows("doc:3 dcterms:creator ?a . ?a schema:name ?n") == [("author/example.ada", "Example, Ada")]
    assert store.rows("doc:4 dcterms:isPartOf ?a . ?a schema:name ?n") == [("serial/12", "Example Letters")]
    revision = store.repository.revision()
    load(store, tmp_path, TOOL, JOURNAL, PERSON)
    assert store.repository.revision() == revision
    assert remove_source(store.writer, "zbmath").profiles.removed == 3
    assert store.rows("doc:3 dcterms:creator ?a . ?a schema:name ?n") == [(f"author/{ORCID}", "Example, Ada Augusta")]
    assert found(store.snapshot, AUTHOR, "example") == found(store.snapshot, PROGRAM, "knots") == []


def test_the_index_follows_a_corrected_document(store):
    store.put(article(1, "1999", "11N05"), article(2, "1999", "35A01"))
    store.put(article(1, "2001", "14H52"), article(2, "1999", "35A01", contributors=()))
    assert found(store.snapshot, AUTHOR, "py:2001 cc:14") == ["sample.bob"]
    assert found(store.snapshot, AUTHOR, "py:1999 | cc:35") == found(store.snapshot, SERIAL, "cc:11") == []


def test_what_is_not_loaded_is_named(store, tmp_path):
    ran = load(store, tmp_path, TOOL, TOOL | {"id": "nine"}, {"code": "11N05", "level": 2, "long_title": "Primes"})
    assert "id should be a whole number" in ran.stdout + ran.stderr
    assert "names no MSC version" in ran.stdout + ran.stderr


def test_recorded_answers_come_back_with_their_key_order(store, real_data):
    names = {"21-rest-author-structured": AUTHOR, "24-rest-serial-by-id": SERIAL, "software-825": PROGRAM}
    files = {real_data / f"services/zbmath/{name}.json": entity for name, entity in names.items()}
    mathkg("load", *files, "--store", store.repository.path)
    for file, entity in files.items():
        result = (whole := json.loads(file.read_bytes())).get("result", whole)
        original = result[0] if isinstance(result, list) else result
        assert json.dumps(fetch(store.snapshot, entity, original.get("id") or original["code"])) == json.dumps(original)


def test_the_real_classification(real_store, real_data):
    snapshot = Repository(real_store).current()
    recorded = json.loads((real_data / "services/zbmath/22-rest-classification-by-code.json").read_bytes())
    assert json.dumps(fetch(snapshot, CLASSIFICATION, "17A35")) == json.dumps(recorded["result"])
    assert len(found(snapshot, CLASSIFICATION, "lv:0")) == 63
