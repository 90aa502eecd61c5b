import pytest
import SPARQLWrapper as wrapper  # noqa: N813
from rdflib import RDF, SKOS, Graph, Literal
from rdflib.plugins.stores.sparqlstore import SPARQLStore

SELECT = "SELECT ?name { VALUES ?name { 'Erdős' } }"
CONSTRUCT = "CONSTRUCT { <urn:a> skos:prefLabel 'Erdős' } {}"
DIRECT = {"Content-Type": "application/sparql-query"}
METHODS = [("GET", wrapper.URLENCODED), ("POST", wrapper.URLENCODED), ("POST", wrapper.POSTDIRECTLY)]

pytestmark = pytest.mark.filterwarnings("ignore:::SPARQLWrapper.Wrapper")


def converted(server, query, format, method):
    client = wrapper.SPARQLWrapper(server.url + "sparql", returnFormat=format)
    client.setMethod(method[0])
    client.setRequestMethod(method[1])
    client.setQuery(query)
    return client.queryAndConvert()


def values(server, query, **parameters):
    response = server.get("sparql", params={"query": query, "format": "csv"} | parameters)
    assert response.status_code == 200, response.text
    return response.text.splitlines()[1:]


@pytest.mark.parametrize("method", METHODS)
def test_sparqlwrapper_reads_tables(sample_server, method):
    assert converted(sample_server, SELECT, "json", method)["results"]["bindings"][0]["name"]["value"] == "Erdős"
    assert converted(sample_server, SELECT, "xml", method).getElementsByTagName("literal")[0].firstChild.data == "Erdős"
    assert converted(sample_server, SELECT, "csv", method).decode() == "name\r\nErdős\r\n"
    assert converted(sample_server, SELECT, "tsv", method).decode() == '?name\n"Erdős"\n'
    assert converted(sample_server, "ASK {}", "json", method)["boolean"] is True


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("format", ["xml", "rdf", "rdf+xml", "json-ld", "turtle", "n3"])
def test_sparqlwrapper_reads_graphs(sample_server, method, format):
    result = converted(sample_server, CONSTRUCT, format, method)
    graph = Graph().parse(data=result, format="turtle") if isinstance(result, bytes) else result
    assert list(graph.objects()) == [Literal("Erdős")]


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib_uses_it_as_a_store(sample_server, method):
    graph = Graph(SPARQLStore(sample_server.url + "sparql", method=method))
    expected = values(sample_server, "SELECT ?s { ?s a skos:ConceptScheme }")
    assert sorted(map(str, graph.subjects(RDF.type, SKOS.ConceptScheme))) == sorted(expected) != []


@pytest.mark.parametrize(
    ("query", "accept", "parameters", "expected"),
    [
        (SELECT, "*/*", "", "application/sparql-results+json"),
        (SELECT, "application/xml", "", "application/sparql-results+xml"),
        (SELECT, "text/turtle, text/csv;q=0.5, */*;q=0.1", "", "text/csv"),
        (SELECT, "text/csv", "?output=application/sparql-results+xml", "application/sparql-results+xml"),
        (SELECT, "*/*", "?results=TSV&default-graph-uri=&timeout=5", "text/tab-separated-values"),
        (CONSTRUCT, "*/*", "", "text/turtle"),
        (CONSTRUCT, "application/n-triples", "?format=csv", "application/n-triples"),
    ],
)
def test_the_format_is_negotiated(sample_server, query, accept, parameters, expected):
    response = sample_server.post("sparql" + parameters, data={"query": query}, headers={"Accept": accept})
    assert (response.status_code, response.headers["Content-Type"].partition(";")[0]) == (200, expected)


def test_datasets(sample_server):
    count, graphs = "SELECT (COUNT(*) AS ?n) %s { %s }", "SELECT DISTINCT ?g %s { GRAPH ?g { ?s a skos:Concept } }"
    graph = values(sample_server, graphs % "")[0]
    size = values(sample_server, count % ("", f"GRAPH <{graph}> {{ ?s ?p ?o }}"))
    assert size not in (["0"], values(sample_server, count % ("", "?s ?p ?o")))
    assert values(sample_server, count % (f"FROM <{graph}>", "?s ?p ?o")) == size
    assert values(sample_server, count % ("FROM <urn:none>", "?s ?p ?o"), **{"default-graph-uri": graph}) == size
    assert values(sample_server, count % ("", "?s ?p ?o"), **{"named-graph-uri": graph}) == ["0"]
    assert values(sample_server, graphs % "FROM NAMED <urn:none>", **{"named-graph-uri": graph}) == [graph]
    assert values(sample_server, graphs % "", **{"default-graph-uri": graph}) == []
    assert values(sample_server, graphs % f"FROM <{graph}>") == []


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        ({"data": {"query": "SELECT *\n{ ?s ?p }\nLIMIT 1"}}, 400, "line 2, column 9: unexpected `}`"),
        ({"data": {"query": ["ASK {}", "ASK {}"]}}, 400, "one query"),
        ({"data": {"update": "CLEAR ALL"}}, 400, "read-only"),
        ({"data": {"query": "CLEAR ALL"}}, 400, "read-only"),
        ({"data": "CLEAR ALL", "headers": {"Content-Type": "application/sparql-update"}}, 400, "read-only"),
        ({"data": {"query": "ASK {}", "named-graph-uri": "no iri"}}, 400, "'no iri' is not an IRI"),
        ({"data": {"query": b"ASK { ?s ?p '\xe9' }"}}, 400, "UTF-8"),
        ({"data": {"query": "ASK {}", "format": "pdf"}}, 406, "'pdf'"),
        ({"data": {"query": "ASK {}"}, "headers": {"Accept": "text/turtle"}}, 406, "text/csv"),
        ({"data": iter([b"ASK {}", b" " * 1_024_000]), "headers": DIRECT}, 413, "--query-request-kb"),
        ({"json": {"query": "ASK {}"}}, 415, "application/sparql-query"),
    ],
)
def test_refusals(sample_server, options, status, message):
    response = sample_server.post("sparql", **options)
    assert (response.status_code, response.headers["Access-Control-Allow-Origin"]) == (status, "*")
    assert message in response.text


def test_a_large_result_arrives_whole(sample_server):
    numbers = " ".join(map(str, range(400)))
    rows = values(sample_server, f"SELECT * {{ VALUES ?a {{ {numbers} }} VALUES ?b {{ {numbers} }} }}")
    assert len(set(rows)) == 400 * 400


def test_the_real_classification_is_counted(real_server):
    query = "SELECT (COUNT(*) AS ?n) { ?class a skos:Concept; %s ?scheme FILTER STRSTARTS(STR(?class), STR(%s)) }"
    assert values(real_server, query % ("skos:inScheme", "msc2010:")) == ["6198"]
    assert values(real_server, query % ("skos:topConceptOf", "msc2010:")) == ["63"]
    assert values(real_server, query % ("skos:inScheme", "msc2020:")) == ["6603"]
