"""One page of a query's result, as text and links."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import Literal, QueryBoolean, QueryResultsFormat, RdfFormat, parse, parse_query_results

from mathkg.http.context import settings_of, snapshot
from mathkg.http.triple_tables import DisplayedTerm, Presenter
from mathkg.protocols.named_queries.settings import NamedQueryRouteSettings
from mathkg.protocols.sparql.endpoint import answer_of
from mathkg.query.sparql.formats import JSON
from mathkg.query.sparql.job import Answer, Query
from mathkg.writers.rdf import GRAPH_SYNTAXES, N_TRIPLES

_TABLE_DOWNLOADS = {name.upper(): name for name in ("csv", "tsv", "json", "xml")}
_GRAPH_DOWNLOADS = {syntax.name: syntax.suffix for syntax in GRAPH_SYNTAXES}


@dataclass(frozen=True)
class ResultPage:
    columns: list[str]
    rows: list[list[DisplayedTerm | None]]
    number: int
    skipped: int
    has_more: bool
    downloads: dict[str, str]
    """From the name of each format to its value of ``format`` at /sparql."""


def result_page(text: str, number: int) -> ResultPage:
    size = settings_of(NamedQueryRouteSettings).query_page
    skipped = (number - 1) * size
    answer = answer_of(Query(text, JSON, N_TRIPLES.media_type))
    with answer.body:
        columns, all_rows = _table(answer)
        rows = list(islice(all_rows, skipped, skipped + size + 1))
    presenter = Presenter([], snapshot().iris)
    items = [[None if node is None else presenter.item(node) for node in row] for row in rows[:size]]
    downloads = _TABLE_DOWNLOADS if answer.media_type == JSON else _GRAPH_DOWNLOADS
    return ResultPage(columns, items, number, skipped, len(rows) > size, downloads)


def _table(answer: Answer) -> tuple[list[str], Iterable[Iterable[object]]]:
    """Read lazily, because a page needs only the start of a long result."""
    if answer.media_type != JSON:
        quads = parse(answer.body, RdfFormat.N_TRIPLES, lenient=True)
        return ["subject", "predicate", "object"], (quad.triple for quad in quads)
    results = parse_query_results(answer.body, QueryResultsFormat.JSON)
    if isinstance(results, QueryBoolean):
        return ["answer"], [[Literal(bool(results))]]
    return [variable.value for variable in results.variables], results
