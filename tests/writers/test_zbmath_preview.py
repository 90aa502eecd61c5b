import json
from dataclasses import replace

import pytest
from hypothesis import given
from lxml import etree

import mathkg
from mathkg.graph.core import read_records
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, Keyword, Record, Review
from mathkg.model.wording import Variant
from mathkg.model.zbmath_terms import PLACEHOLDER
from mathkg.readers.zbmath.harvested import harvested_record
from mathkg.readers.zbmath.oai import preview_record
from mathkg.store.repository import Repository
from mathkg.writers.zbmath.preview import preview_element
from tests.support.records import arbitrary
from tests.support.running import serving
from tests.support.stores import ids, paper

NOW = "2030-01-01T00:00:00Z"
XML_FILES = ("34-oai-get-record-zb-preview.xml", "bare-record.xml")


def written(record, number=7):
    return preview_element(number, record, NOW, "Free.")


def outline(element):
    """Prefixed names and texts, nested as they are, without the notice of rights."""
    children = [each for each in element if etree.QName(each).localname != "rights"]
    return f"{element.prefix}:{etree.QName(element).localname}", list(map(outline, children)) or element.text


def flattened(element):
    """As a harvester flattens it."""
    fields = {}
    for each in element.iterdescendants():
        fields.setdefault(etree.QName(each).localname, []).append(None if len(each) else each.text)
    return fields


def comparable(fields):
    """The codes of cited works are compared, but not how they were grouped, which flattening has lost."""
    return {name: texts for name, texts in fields.items() if name not in ("rights", "ref_classifications")}


@pytest.fixture(scope="module")
def folder(real_data):
    return real_data / "records" / "zbmath-oai"


@pytest.fixture(scope="module")
def loaded(folder, tmp_path_factory):
    path = tmp_path_factory.mktemp("preview") / "store"
    mathkg.open(path).load(*(folder / name for name in (*XML_FILES, "harvest-200.jsonl")), strict=True)
    return path


@pytest.fixture(scope="module", params=["store", "GetRecord"])
def fetch(request, loaded):
    if request.param == "store":
        view = Repository(loaded).current()
        yield lambda de: written(read_records(view, [int(de)])[int(de)])
        return
    with serving(loaded, "--workers", 1, "--rate-limit", 0) as server:
        path = "/oai?verb=GetRecord&metadataPrefix=oai_zb_preview&identifier=oai:zbmath.org:"
        yield lambda de: etree.fromstring(server.get(path + de).content).find(".//{*}zbmath")


@pytest.mark.parametrize("name", XML_FILES)
def test_a_real_record_comes_back_element_by_element(folder, fetch, name):
    original = next(etree.parse(folder / name).iter("{*}zbmath"))
    assert outline(fetch(original.findtext("{*}document_id"))) == outline(original)


def test_each_harvested_record_comes_back(folder, fetch):
    originals = list(map(json.loads, (folder / "harvest-200.jsonl").read_text("utf-8").splitlines()))
    differences = []
    for original in map(comparable, originals):
        ours = comparable(flattened(fetch(de := original["document_id"][0])))
        differences += [
            (de, k, original.get(k), ours.get(k)) for k in original | ours if original.get(k) != ours.get(k)
        ]
    assert len(originals) == 200
    assert differences == []


def test_a_record_from_another_source_gets_stand_ins():
    record = Record(
        identifiers=ids(doi="10.5555/x"), item_type=ItemType.THESIS, title="Rings", subtitle="A & B", year="1921",
        contributors=(Contributor(family="Noether", given="Emmy"),), abstracts=(Variant("Kurz.", language="de"),),
    )  # fmt: skip
    fields = {name: texts[0] for name, texts in flattened(written(record)).items() if texts[0] not in (None, "None")}
    assert list(fields.items()) == [
        ("author", "Noether, Emmy"), ("document_id", "7"), ("document_title", "Rings: A & B"), ("document_type", "b"),
        ("doi", "10.5555/x"), ("publication_year", "1921"), ("time", NOW), ("review_language", "German"),
        ("review_text", "Kurz."), ("review_type", "summary"), ("rights", "Free."),
    ]  # fmt: skip


def test_the_placeholder_stands_where_something_was_withheld():
    withheld = frozenset({"title", "references", "keywords.1", "author"})
    review = Review(kind="summary", withheld=frozenset({"text"}))
    fields = flattened(written(Record(keywords=(Keyword("a"), Keyword("b")), reviews=(review,), withheld=withheld)))
    assert fields["keyword"] == ["a", PLACEHOLDER, "b"]
    assert [fields[name] for name in ("author", "document_title", "references", "review_text")] == [[PLACEHOLDER]] * 4


def test_cited_ids_without_their_references_keep_their_order_through_store_and_xml(store):
    given = {"text": ["A", "B", "C", "D"], "ref_id": ["9", "3", "9"], "ref_classification": ["11N05", "03E10"]}
    record = harvested_record({"document_id": ["1"], "document_title": ["T"], "time": [NOW], **given})
    store.put(replace(paper(1), record=record))
    element = written(store.record(1))
    assert {name: flattened(element)[name] for name in given} == given
    assert preview_record(element) == record


def test_authors_without_spellings_keep_their_place(store):
    for de, spelling in ((1, "None; Klein, F.; Klein, Felix"), (2, "None; None")):
        fields = {"document_id": [str(de)], "author": ["Lie, S.; Klein, F."], "spelling": [spelling]}
        store.put(replace(paper(de), record=harvested_record(fields)))
        assert flattened(written(store.record(de)))["spelling"] == [spelling]


@given(arbitrary(Record))
def test_any_record_gives_well_formed_xml_without_empty_elements(record):
    element = etree.fromstring(etree.tostring(written(record)))
    assert all(len(each) or each.text for each in element.iter())
