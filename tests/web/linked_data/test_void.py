from concurrent.futures import ThreadPoolExecutor
from gzip import decompress

import pytest
from rdflib import DCAT, DCTERMS, RDF, VOID, Graph, URIRef

BASE = "http://localhost:8000/"
DATASET = URIRef(BASE + "#dataset")


@pytest.fixture(scope="module")
def void(sample_server):
    with ThreadPoolExecutor(3) as threads:
        (text,) = {answer.text for answer in threads.map(sample_server.get, [".well-known/void"] * 3)}
    return Graph().parse(data=text, format="turtle")


def test_the_counts_are_those_of_the_dump(void, sample_server):
    lines = decompress(sample_server.get("dumps/mathkg-expanded.nt.gz").content)
    data = Graph().parse(data=lines, format="nt")
    stated = [int(void.value(DATASET, VOID[name])) for name in ("triples", "entities", "classes", "properties")]
    counted = (data.subjects(RDF.type), data.objects(None, RDF.type), data.predicates())
    assert stated == [lines.count(b"\n"), *(len(set(each)) for each in counted)]
    classes = {
        void.value(part, VOID["class"]): int(void.value(part, VOID.entities))
        for part in void[DATASET : VOID.classPartition]
    }
    assert classes == {kind: len(set(data.subjects(RDF.type, kind))) for kind in data.objects(None, RDF.type, True)}
    assert sum(int(void.value(part, VOID.triples)) for part in void[DATASET : VOID.propertyPartition]) == stated[0]


def test_a_linkset_has_the_size_of_its_file(void, sample_server):
    linkset = URIRef(BASE + "dumps/crosswalk-doi.nt.gz#linkset")
    links = decompress(sample_server.get(void.value(linkset, VOID.dataDump).removeprefix(BASE)).content)
    assert int(void.value(linkset, VOID.triples)) == links.count(b"sameAs> <https://doi.org/") > 0


def test_it_names_files_licences_and_examples(void, sample_server):
    files = {BASE + "dumps/" + dump["name"] for dump in sample_server.get("dumps/index.json").json()["dumps"]}
    assert set(map(str, void.objects(None, DCAT.downloadURL))) == files
    assert (DATASET, DCTERMS.license, URIRef("https://creativecommons.org/licenses/by-nc-sa/4.0/")) in void
    assert (DATASET, VOID.vocabulary, URIRef("http://www.w3.org/2004/02/skos/core")) in void
    examples = void.objects(DATASET, VOID.exampleResource)
    assert {sample_server.get("describe", params={"uri": str(each)}).status_code for each in examples} == {200}
    assert "void:triples" in sample_server.get(".well-known/void", headers={"Accept": "text/html"}).text
