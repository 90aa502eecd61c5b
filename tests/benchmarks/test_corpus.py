from collections import Counter
from statistics import median

import pytest

from benchmarks.corpus import SEED, documents, write_corpus
from benchmarks.synthetic.classification import Classification
from benchmarks.synthetic.records import WITHHELD
from mathkg.model.entries import ClassEntry, RecordEntry
from mathkg.model.msc.classes import ancestors, is_top, parse_code
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions


@pytest.fixture(scope="module")
def corpus():
    return list(documents(1000))


@pytest.fixture(scope="module")
def citations(corpus):
    return [(document, reference) for document in corpus for reference in document["references"]]


def test_a_document_depends_only_on_its_number_and_the_seed(corpus):
    assert list(documents(20)) == corpus[:20]
    assert list(documents(20, start=700)) == corpus[700:720]
    assert next(documents(1, seed=SEED + 1))["title"] != corpus[0]["title"]


def test_no_two_documents_share_an_identifier(corpus):
    names = [name for one in corpus for name in (one["id"], one["identifier"], *(link["url"] for link in one["links"]))]
    assert len(set(names)) == len(names)


def test_the_classification_has_the_real_shape(corpus):
    codes = Classification(SEED).labels
    assert 6300 < len(codes) < 6900
    assert sum(map(is_top, codes)) == 63
    assert all(parse_code(code) == code and set(ancestors(code)) <= codes.keys() for code in codes)
    assert {used["code"] for document in corpus for used in document["msc"]} <= codes.keys()


def test_reference_lists_are_as_common_and_as_long_as_real_ones(corpus):
    lengths = [len(document["references"]) for document in corpus if document["references"]]
    assert 400 < len(lengths) < 500
    assert 12 < median(lengths) < 25


def test_references_are_matched_in_every_way(citations):
    ways = Counter((bool(cited["zbmath"]["document_id"]), bool(cited["doi"])) for _, cited in citations)
    assert len(ways) == 4
    assert min(ways.values()) > len(citations) / 10


def test_a_matched_reference_describes_an_older_document(corpus, citations):
    by_id = {document["id"]: document for document in corpus if document["title"]["title"] != WITHHELD}
    matched = [(citing, ref, cited) for citing, ref in citations if (cited := by_id.get(ref["zbmath"]["document_id"]))]
    assert len(matched) > 1000
    for citing, reference, cited in matched:
        assert cited["year"] <= citing["year"]
        assert cited["year"] in reference["text"]
        assert cited["contributors"]["authors"][0]["name"].partition(",")[0] in reference["text"]


def test_citations_and_years_are_skewed(corpus, citations):
    counts = Counter(filter(None, (reference["zbmath"]["document_id"] for _, reference in citations))).values()
    assert max(counts) > 20 * median(counts)
    decades = Counter(document["year"][:3] for document in corpus)
    assert decades["201"] > 2 * decades["199"] > 4 * decades["197"] > 0


def test_the_readers_take_the_whole_corpus(tmp_path):
    entries = list(read_inputs(write_corpus(200, tmp_path), ReadOptions()))
    records = [entry.record for entry in entries if isinstance(entry, RecordEntry)]
    assert set(map(type, entries)) == {ClassEntry, RecordEntry}
    assert len(entries) - len(records) == len(Classification(SEED).labels)
    assert len({record.identifier("de") for record in records}) == 200
    assert any(record.software for record in records)
    assert any("title" in record.withheld for record in records)
