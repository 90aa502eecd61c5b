import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import Literal

import mathkg
from mathkg.model.errors import QueryError
from mathkg.model.people import Contributor
from mathkg.query.named import rows_of
from mathkg.query.text_search import rewrite
from mathkg.query.text_search.rewrite import with_searches_resolved
from tests.support.overlays import overlay
from tests.support.running import mathkg as command
from tests.support.running import serving
from tests.support.stores import SmallStore, classes, paper


def by(name, code):
    return {"contributors": (Contributor(name, codes=(code,)),)}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("searches") / "store"
    SmallStore(path).put(
        paper(1, title="On random graphs", **by("Erdős, P.", "erdos.paul")),
        paper(2, title="Graphs, random and stable", **by(r"Erd\H{o}s, L.", "erdos.laszlo")),
        paper(3, title="Erdos numbers", **by("Gödel, K.", "godel.kurt")),
        *classes("2010", "53A45", "53A50"),
        overlay('msc2010:53A45 skos:prefLabel "向量与张量分析"@zh . msc2010:53A50 skos:prefLabel "旋量分析, 张"@zh .'),
    )
    return path


@pytest.fixture(scope="module")
def library(folder):
    return mathkg.open(folder)


@pytest.fixture(scope="module")
def snapshot(folder):
    return SmallStore(folder).snapshot


def found(library, query):
    return " ".join(sorted(row["d"].value.rpartition("/")[2] for row in library.query(query)))


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        *((f"?d mkg:search {Literal(name)}", "1 2 3") for name in ("Erdos", "ERDŐS", r"Erd\H{o}s")),
        (r"""?d mkg:search 'G\\"odel'""", "3"),
        ('?d mkg:search "erdos stable"@en', "2"),
        ("""?d mkg:search '"random graphs" erdos'""", "1"),
        ("""?d mkg:search '"random gr*"'""", "1"),
        ('?d mkg:search "sta* rand*"^^xsd:string', "2"),
        ('?d mkg:search "rand"', ""),
        ('?d mkg:search " * "', ""),
        ('?d mkg:search ("erdos" "document.title")', "3"),
        ('?d mkg:search ("erdos" "person")', "erdos.laszlo erdos.paul"),
        ('?d mkg:search ("张量" "class")', "53A45"),
        ('?d mkg:search ("graphs" 1)', "1"),
        ('VALUES ?w { "graphs" } VALUES ?n { 1 } ?d mkg:search ($w "document" ?n)', "1"),
        ('?d dcterms:title ?t ; mkg:search "graphs" ; a ?type FILTER(STRSTARTS(?t, "On")) FILTER(?type = ?type)', "1"),
        ('?d mkg:search "erdos" ; # }\n dcterms:title "Erdos numbers"; mkg:search "godel";.', "3"),
        ('_:x dcterms:title ?t . ?d mkg:search "stable" . _:x dcterms:title ?t . ?d dcterms:title ?t', "2"),
        ('FILTER(true) ?d mkg:search "stable" BIND(1 AS ?x) ?e mkg:search "godel".', "2"),
        ('{ ?d mkg:search "stable" } UNION { ?d mkg:search "godel" }', "2 3"),
        ('?d mkg:search "erdos" OPTIONAL { (?d ?s) mkg:search "graphs" } FILTER(!BOUND(?s))', "3"),
        ('?d mkg:search "erdos" MINUS { ?d mkg:search "graphs" }', "3"),
        ('?d mkg:search "erdos" FILTER(true && NOT EXISTS { ?d mkg:search "graphs" })', "3"),
        ('{ SELECT ?d { (?d ?s) mkg:search "graphs" } ORDER BY ?s LIMIT 1 }', "2"),
        ('{ SELECT (COUNT(*) AS ?d) { ?e mkg:search "absent" ; dcterms:title ?t } }', "0"),
        ('?d <https://w3id.org/mathkg/ns#search> "stable"', "2"),
        ('?d other:search "stable"', "2"),
    ],
)
def test_a_search_stands_wherever_a_triple_may(library, pattern, expected):
    assert found(library, f"PREFIX other: <https://w3id.org/mathkg/ns#> SELECT DISTINCT ?d {{{pattern}}}") == expected


def test_scores_are_numbers_that_favour_the_title(library):
    rows = library.query(
        'SELECT * { (?d ?s) mkg:search "erdos" . ?d dcterms:title ?t FILTER(?s > 0) } ORDER BY DESC(?s)'
    )
    assert (len(rows), rows[0]["t"].value) == (3, "Erdos numbers")


@pytest.mark.parametrize(
    ("pattern", "column", "cause"),
    [
        ("?d mkg:search ?w", 15, "exactly one value"),
        ('?d mkg:search ?w VALUES ?w { "a" "b" }', 15, "exactly one value"),
        ('<x:y> mkg:search "a"', 1, "subject must be"),
        ('(?d ?d) mkg:search "a"', 1, "subject must be"),
        ('(?d ?s) mkg:search "a"; a ?t', 25, "new triple"),
        ("?d mkg:search 5", 15, "object must be"),
        ("?d mkg:search", 4, "object must be"),
        ('?d mkg:search "a", "b"', 4, "object must be"),
        ('?d mkg:search ("a" -1)', 20, "whole number"),
        ('?d mkg:search ("a" "book")', 15, "kinds are document, person"),
        ('?d mkg:search ("a" "person.title")', 15, "fields are award"),
        ("""?d mkg:search '"a b'""", 15, "closing quote"),
        ('?d cito:cites/mkg:search "a"', 15, "property path"),
        ('?d cito:cites [ mkg:search "a" ]', 17, "property path"),
        ('?d mkg:search "erdos" . ?d ?p ?o ?q', 34, "unexpected"),
    ],
)
def test_misuse_is_located(library, pattern, column, cause):
    with pytest.raises(QueryError, match=f"line 2, column {column}: .*{cause}"):
        library.query(f"SELECT * {{\n{pattern} }}")


def test_a_template_cannot_search(library):
    assert len(library.query('CONSTRUCT { ?d a mkg:Hit } WHERE { ?d mkg:search "graphs" }')) == 2
    with pytest.raises(QueryError, match="template"):
        library.query('CONSTRUCT WHERE { ?d mkg:search "graphs" }')


DECOYS = st.lists(st.sampled_from(['?d mkg:search "erdos"', *"{}()[].;\"'\\#"]) | st.text("ab ?<>"), max_size=8).map(
    "".join
)
HARMLESS = (
    DECOYS.map(lambda text: f"?s ?p {Literal(text)} .")
    | DECOYS.map(lambda text: f"# {text}\n")
    | st.sampled_from(
        [
            "mkg:search rdfs:label ?search .",
            "?s ?p mkg:search, mkg:search ; a [ ?q mkg:search ] .",
            '?s mkg:searched "a" ; schema:search "a" .',
            "VALUES ?p { rdf:type mkg:search rdf:type }",
            "FILTER(?p IN (mkg:search, 1))",
            "OPTIONAL { SELECT (mkg:search AS ?x) {} }",
        ]
    )
)


@given(st.lists(HARMLESS))
def test_other_queries_are_left_alone(snapshot, clauses):
    query = f"SELECT * {{ {' '.join(clauses)} }}"
    assert with_searches_resolved(snapshot, query) == query


def test_a_prefix_that_means_something_else_is_no_search(snapshot):
    query = 'PREFIX mkg: <http://example.org/> ASK { ?d mkg:search "erdos" }'
    assert with_searches_resolved(snapshot, query) == query


def test_the_server_searches_in_little_memory_and_never_cuts_hits_short(folder):
    with serving(folder, "--query-search-hits", 2, "--query-memory-mb", 30) as server:
        few, many, limited, wrong = (
            server.get("sparql", params={"query": f"SELECT * {{ ?d mkg:search {words} }}", "format": "csv"})
            for words in ('"graphs"', '"erdos"', '("erdos" 2)', "?w")
        )
    assert [len(answer.text.split()) for answer in (few, limited)] == [3, 3]
    assert (many.status_code, wrong.status_code) == (422, 400)
    assert "--query-search-hits" in many.text


def test_the_command_searches(folder):
    assert (
        "doc/2" in command("query", 'SELECT * { ?d mkg:search "stable" }', "--store", folder, "--format", "csv").stdout
    )


def test_a_worker_starts_without_tantivy():
    program = "import sys, mathkg.query.workers.worker; print('tantivy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


def test_many_hits_are_joined_as_a_subquery_with_the_same_result(snapshot, monkeypatch):
    """As plain VALUES, Oxigraph would go through all the hits for each document."""
    query = 'SELECT ?d { ?d mkg:search "graphs" ; a schema:ScholarlyArticle } ORDER BY ?d'
    few = with_searches_resolved(snapshot, query)
    monkeypatch.setattr(rewrite, "FEW_VALUES", 1)
    many = with_searches_resolved(snapshot, query)
    assert (few.count("SELECT"), many.count("SELECT")) == (1, 2)
    assert rows_of(snapshot, many) == rows_of(snapshot, few) != []
