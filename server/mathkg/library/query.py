"""Running a query that someone wrote."""

from pyoxigraph import QueryBoolean, QuerySolutions, QueryTriples

from mathkg.graph.snapshot import Snapshot
from mathkg.graph.vocabulary import PREFIXES
from mathkg.model.errors import QueryError

Result = QuerySolutions | QueryBoolean | QueryTriples


def run_query(snapshot: Snapshot, sparql: str) -> Result:
    try:
        return snapshot.store.query(sparql, prefixes=PREFIXES, base_iri=snapshot.iris.base)
    except SyntaxError as error:
        raise QueryError(f"the query is not valid SPARQL: {error}") from None
