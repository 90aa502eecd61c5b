"""The W3C's evaluation tests for SPARQL 1.1 queries: the columns answer as Oxigraph does, or not at all."""

import re
from collections import Counter
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from pyoxigraph import Literal, RdfFormat, Store

from mathkg.columns.sparql.algebra import UntranslatableError
from tests.columns.both import Both, unordered

CASES = """
PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
PREFIX qt: <http://www.w3.org/2001/sw/DataAccess/tests/test-query#>
SELECT ?query ?data { ?test a mf:QueryEvaluationTest ; mf:action ?action . ?action qt:query ?query
  OPTIONAL { ?action qt:data ?data } } ORDER BY ?query ?data
"""


def cases(folder):
    manifests = Store()
    for path in folder.glob("*/manifest.ttl"):
        manifests.load(path=path, base_iri=path.as_uri())
    return [[each and Path(url2pathname(urlsplit(each.value).path)) for each in row] for row in manifests.query(CASES)]


def comparable(rows, sparql):
    """SPARQL leaves open the order within GROUP_CONCAT, and so that of a sum of doubles."""
    if "GROUP_CONCAT" in sparql.upper():
        rows = [row if row in (True, False) else tuple(_letters(each) for each in row) for row in rows]
    return rows if re.search(r"ORDER BY[^}]*$", sparql, re.I) else unordered(rows)


def _letters(term):
    return ("".join(sorted(term.value)), term.datatype, term.language) if isinstance(term, Literal) else term


def test_the_answers_are_the_same(real_data, tmp_path):
    both, left, different = Both(tmp_path), Counter(), []
    for query, data in (every := cases(real_data / "sparql11")):
        both.load(data.read_bytes() if data else "", RdfFormat.from_extension(data.suffix[1:] if data else "ttl"))
        try:
            expected, found = both.answers(sparql := query.read_text(encoding="utf-8"))
        except UntranslatableError as error:
            left[str(error)[:60]] += 1
            continue
        if comparable(expected, sparql) != comparable(found, sparql):
            different.append((query.name, expected, found))
    print(f"The columns took {len(every) - left.total()} of {len(every)}. They left: {left.most_common()}")
    assert not different
    assert left.total() < 0.3 * len(every)
