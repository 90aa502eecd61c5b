import sys
from typing import Annotated

from typer import Argument

from mathkg.cli.options import DEFAULT_STORE, StoreOption


def query(sparql: Annotated[str, Argument(help="The query.")], store: StoreOption = DEFAULT_STORE) -> None:
    """Run a SPARQL query."""
    from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat

    from mathkg.graph.repository import Repository
    from mathkg.library.query import run_query

    snapshot = Repository(store).current()
    result = run_query(snapshot, sparql)
    if isinstance(result, QueryTriples):
        result.serialize(sys.stdout.buffer, RdfFormat.TURTLE)
    else:
        result.serialize(sys.stdout.buffer, QueryResultsFormat.TSV)
