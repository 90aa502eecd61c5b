"""Text search in SPARQL: each ``mkg:search`` pattern becomes a ``VALUES`` block of its hits."""

from collections.abc import Iterator

from mathkg.model.errors import QueryError, UsageError
from mathkg.model.rdf.ntriples import FEW_VALUES
from mathkg.query.settings import QueryLimits
from mathkg.query.sparql.outline import Outline, SyntaxNode
from mathkg.query.text_search.arguments import search_of, variables_of
from mathkg.query.text_search.patterns import SearchFinder, Searching, misuse
from mathkg.store.snapshot import Snapshot

_Edit = tuple[int, int, str]
"""What replaces the text between two offsets."""


def with_searches_resolved(snapshot: Snapshot, sparql: str, most_hits: int = QueryLimits.query_search_hits) -> str:
    """A query that any engine can run. One that does not search comes back as it is."""
    if "search" not in sparql:
        return sparql
    outline = Outline(sparql, snapshot.iris.base)
    try:
        found = list(SearchFinder(outline).find())
    except RecursionError:
        raise QueryError("the query is too deeply nested to be checked for mkg:search") from None
    pieces, done = [], 0
    for start, end, text in sorted(edit for each in found for edit in _edits(snapshot, outline, each, most_hits)):
        pieces += [sparql[done:start], text]
        done = end
    return "".join(pieces) + sparql[done:]


def _edits(snapshot: Snapshot, outline: Outline, found: Searching, most_hits: int) -> Iterator[_Edit]:
    """The hits go in front of the neighbouring triples, which stay one pattern and so may share blank nodes."""
    (subject, *_), end, block_start = found.statement
    variables = variables_of(outline, subject)
    if found.others and subject.text == "(":
        raise misuse(outline, found.others[0][0], f"after a list, start a new triple with ?{variables[0]}")
    for part in found.searches:
        yield block_start, block_start, _values(snapshot, outline, variables, part, most_hits)
    rest = " ; ".join(map(outline.source, found.others))
    yield subject.start, end, f"{subject.text} {rest} . " if rest else " "


def _values(snapshot: Snapshot, outline: Outline, variables: list[str], part: list[SyntaxNode], most_hits: int) -> str:
    from mathkg.query.text_search.hits import hits_of

    try:
        hits = hits_of(snapshot, search_of(outline, part), most_hits)
    except UsageError as error:
        raise misuse(outline, part[1], str(error)) from None
    if len(variables) == 1:
        block = f" VALUES ?{variables[0]} {{ {' '.join(f'<{hit.iri}>' for hit in hits)} }} "
    else:
        rows = " ".join(f"(<{hit.iri}> {hit.score:.5e})" for hit in hits)
        block = f" VALUES (?{variables[0]} ?{variables[1]}) {{ {rows} }} "
    return block if len(hits) <= FEW_VALUES else f" {{ SELECT * {{{block}}} }} "
