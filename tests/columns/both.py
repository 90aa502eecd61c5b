"""One graph in Oxigraph and in the columns, to put the same query to both."""

from collections import Counter
from functools import partial

from pyoxigraph import DefaultGraph, QueryBoolean, QueryResultsFormat, RdfFormat, Store, parse, parse_query_results

from mathkg.columns.database import connect
from mathkg.columns.layout import Layout
from mathkg.columns.parts import folded
from mathkg.columns.reading import has_node, solutions
from mathkg.columns.rows import change_lines, changes_sql
from mathkg.columns.sparql.parser import parse_query
from mathkg.columns.sql.scans import Triples
from mathkg.graph.skolemisation import skolemised_facts
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import lines
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.store.snapshot import GraphView

BASE = "http://example.org/"


class Both:
    def __init__(self, folder):
        self.folder, self.database = folder, connect([folder], None, 500, 0)

    def load(self, content, syntax=RdfFormat.TURTLE):
        self.store, iris = Store(), Iris(BASE)
        triples = (quad.triple for quad in parse(content, syntax, base_iri=BASE))
        self.store.load(lines(skolemised_facts(triples, iris.ledger, iris)), RdfFormat.N_TRIPLES)
        text = self.store.dump(format=RdfFormat.N_TRIPLES, from_graph=DefaultGraph())
        (file := self.folder / "lines").write_bytes(change_lines(text, 1))
        layout = folded(self.database, Layout(self.folder), changes_sql([file]))
        self.triples = Triples(layout, partial(has_node, GraphView(self.store, iris)))
        return self

    def answers(self, sparql):
        """Oxigraph's and the columns', as lists of rows. It raises if the columns leave the query to Oxigraph."""
        query, expected = parse_query(sparql, BASE), self.store.query(sparql, prefixes=PREFIXES, base_iri=BASE)
        names = [] if isinstance(expected, QueryBoolean) else [each.value for each in expected.variables]
        found = [line for some in solutions(self.database, self.triples, query, names) for (line,) in some]
        if isinstance(expected, QueryBoolean):
            return [bool(expected)], [bool(found)]
        table = "".join(f"{line}\n" for line in ["\t".join(f"?{name}" for name in names), *found])
        return rows(expected), rows(parse_query_results(table, QueryResultsFormat.TSV))


def rows(solutions):
    names = solutions.variables
    return [tuple(row[name] for name in names) for row in solutions]


def unordered(rows):
    return Counter(rows)
