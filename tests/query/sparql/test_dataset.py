import pytest
from pyoxigraph import RdfFormat, Store

from mathkg.query.sparql.dataset import chosen_graphs, declared_dataset
from tests.support.overlays import overlay
from tests.support.running import serving

GRAPHS = "<x:a> { <x:s> <x:p> 1, 2, 3 } <x:b> { <x:s> <x:p> 3 } <x:c> { <x:s> <x:p> 4 }"


@pytest.mark.parametrize(
    ("clauses", "expected", "copied"),
    [
        ("FROM <x:a> from x:a", "123", False),
        ("FROM x:a FROM x:c FROM x:absent", "1234", False),
        ("FROM x:a FROM x:b", "123", True),
        ("FROM x:b FROM x:a FROM NAMED x:c FROM NAMED x:c", "1234", True),
        ("FROM NAMED x:a FROM NAMED x:b", "1233", False),
    ],
)
def test_default_graphs_are_merged(clauses, expected, copied):
    (store := Store()).load(GRAPHS, RdfFormat.TRIG)
    query = f"PREFIX x: <x:> SELECT ?o {clauses} {{ {{ ?s ?p ?o }} UNION {{ GRAPH ?g {{ ?s ?p ?o }} }} }} ORDER BY ?o"
    chosen, options = chosen_graphs(store, declared_dataset(query, "http://localhost/"))
    assert "".join(row["o"].value for row in chosen.query(query, **options)) == expected
    assert (chosen is not store) == copied


def test_the_endpoint_merges_by_clause_and_by_parameter(store, tmp_path):
    store.put(*(overlay("ex:s ex:p 1 .", source=name) for name in ("one", "two")))
    with serving(tmp_path / "store") as server:

        def column(query, **parameters):
            return server.get("sparql", params={"query": query, "format": "csv"} | parameters).text.split()[1:]

        pattern = "{ ?s <http://example.org/p> ?o }"
        one, two = column(f"SELECT ?g {{ GRAPH ?g {pattern} }}")
        assert column(f"SELECT ?o FROM <{one}> FROM <{two}> {pattern}") == ["1"]
        assert column(f"SELECT ?o {pattern}", **{"default-graph-uri": [one, two]}) == ["1"]
