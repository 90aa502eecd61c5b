"""Telling an author what is wrong with a query."""

import re

from mathkg.library.sparql.tokens import tokenize
from mathkg.model.errors import QueryError
from mathkg.model.settings import setting_names

_UPDATES = {"INSERT", "DELETE", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD", "WITH"}
_PROLOGUE = {None, "PREFIX", "BASE", "VERSION"}
_DEPTH = dict.fromkeys("{([", 1) | dict.fromkeys("})]", -1)
_REPORT = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
# The parser lists its reasons, such as "Prefix not found", among the things it expected.
_REASON = re.compile(r"(?:expected|one of|,) (?!one of)([A-Za-z][\w()*-]*(?: [\w()*-]+){2,})")
_EXCERPT_LENGTH = 40

READ_ONLY = "updates are refused, because SPARQL is read-only here: change data with `mathkg load` and `mathkg remove`"


def refuse_deep_nesting(sparql: str, limit: int) -> None:
    if sum(map(sparql.count, "{([")) <= limit:
        return
    depth = 0
    for token in tokenize(sparql):
        depth += _DEPTH.get(token.text, 0)
        if depth > limit:
            raise QueryError(
                f"the query is nested more than {limit} deep, the limit of {setting_names('query_nesting')}"
            )


def explain(sparql: str, error: SyntaxError) -> QueryError:
    if next((token.keyword for token in tokenize(sparql) if token.keyword not in _PROLOGUE), None) in _UPDATES:
        return QueryError(READ_ONLY)
    if not (report := _REPORT.match(str(error))):
        return QueryError(f"the query is not valid SPARQL: {error}")
    line, column, expectation = int(report[1]), int(report[2]), " ".join(report[3].split())
    cause = "; ".join(_REASON.findall(expectation)) or expectation.partition(", [")[0]
    excerpt = sparql.split("\n")[line - 1][max(0, column - _EXCERPT_LENGTH) : column + _EXCERPT_LENGTH].strip()
    near = f", near `{excerpt}`" if excerpt else ""
    return QueryError(f"the query is not valid SPARQL at line {line}, column {column}{near}: {cause}")


def position_of(error: SyntaxError) -> tuple[str, ...]:
    report = _REPORT.match(str(error))
    return report.group(1, 2) if report else ()
