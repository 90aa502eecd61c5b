import json
from dataclasses import asdict

import pytest
from pyoxigraph import Literal, RdfFormat, Store

from benchmarks.comparison.answers import Cut, difference, graph_of, table_of
from benchmarks.comparison.cases import Case, cases_of
from benchmarks.comparison.drawing import QUERIES
from benchmarks.comparison.engines import Engine
from benchmarks.comparison.querying import DRAWS, Trial
from benchmarks.comparison.report import disagreements, report
from benchmarks.comparison.series import Outcome, Series
from benchmarks.comparison.work import MATHKG, OXIGRAPH, PEERS, Work
from mathkg.store.query_file import QueryFile

XSD = "http://www.w3.org/2001/XMLSchema#"


def ranking(*rows, cut=None, datatype="integer", column="count"):
    bindings = [
        {
            "name": {"type": "literal", "value": name},
            column: {"type": "literal", "value": n, "datatype": XSD + datatype},
        }
        for name, n in rows
    ]
    return table_of(json.dumps({"results": {"bindings": bindings}}).encode(), cut)


def test_order_and_the_form_of_numbers_do_not_matter():
    assert not difference(ranking(("a", "10"), ("b", "2")), ranking(("b", "2.0"), ("a", "010"), datatype="decimal"))


@pytest.mark.parametrize("rows", [[], [("a", "2")], [("b", "1")], [("a", "1"), ("a", "1")]])
def test_a_missing_changed_or_doubled_row_matters(rows):
    assert difference(ranking(("a", "1")), ranking(*rows))


def test_a_limit_leaves_only_the_last_tie_open():
    cut = Cut.of("SELECT * { ?name ?p ?count } ORDER BY DESC(?count)\nLIMIT 2")
    expected = ranking(("a", "10"), ("b", "9"), cut=cut)
    assert not difference(expected, ranking(("a", "10"), ("c", "9"), cut=cut))
    assert difference(expected, ranking(("c", "10"), ("b", "9"), cut=cut))
    assert difference(expected, ranking(("a", "10"), ("b", "8"), cut=cut))
    assert difference(ranking(("a", "1"), cut=cut), ranking(("b", "1"), cut=cut))


def test_searches_may_score_differently_but_must_find_the_same():
    scored = {"cut": Cut.of('(?name ?score) mkg:search (?words "class" 100) .'), "column": "score"}
    assert not difference(ranking(("a", "1"), **scored), ranking(("a", "7"), **scored))
    assert difference(ranking(("a", "1"), **scored), ranking(("b", "1"), **scored))


def test_graphs_differ_by_language():
    assert not difference(graph_of(b'<a:s> <a:p> "x"@en-GB, 1 .'), graph_of(b'<a:s> <a:p> 01, "x"@en-gb .'))
    assert difference(graph_of(b'<a:s> <a:p> "x"@en .'), graph_of(b'<a:s> <a:p> "x" .'))


def test_a_peer_counts_with_its_fastest_right_form_on_the_draws_that_both_ran():
    forms = {"shipped": Series([9, 4]), "inlined": Series([9, 2]), "own": Series([1, 1], fault="1 missing")}
    outcome = Outcome("q", True, {MATHKG: {"shipped": Series([9, 1, 50, 50, 50])}, OXIGRAPH: forms}, None)
    assert outcome.ratio(OXIGRAPH) == 0.5
    assert not outcome.faults(fatal=True)


def test_every_query_has_its_pools_and_a_form_for_every_engine():
    for case in (case for stage in DRAWS for case in cases_of(stage)):
        assert all((QUERIES / "pools" / f"{pool}.rq").exists() for pool in case.pools.values()), case.file.name
        assert all(case.forms(engine) for engine in (MATHKG, *PEERS)), case.file.name


def test_a_server_that_holds_another_triple_is_reported(tmp_path):
    work = Work(tmp_path, 1, (OXIGRAPH,), seconds=60, timeout=60)
    Store(work.emptied(OXIGRAPH)).load(b'<a:s> <a:p> "theirs" .', RdfFormat.TURTLE)
    case = Case(QueryFile.of("q", "# @param x\nSELECT ?name { VALUES ?x { 1 } <a:s> <a:p> ?name }"), {"x": "numbers"})
    ours = table_of(b'{"results": {"bindings": [{"name": {"type": "literal", "value": "ours"}}]}}')
    with Engine(OXIGRAPH, work) as engine:
        theirs = Trial(case, [{"x": Literal(1)}], work, [ours]).run(engine, case.file.bind)
    engines = {MATHKG: {"same text": asdict(Series([1], [1]))}, OXIGRAPH: {"same text": asdict(theirs)}}
    work.save("lookups", {"q": {"varies": True, "engines": engines}})
    [fault] = disagreements(work)
    assert all(word in fault for word in ("DISAGREEMENT", "oxigraph", "ours", "theirs"))
    assert "WRONG" in "".join(report([work]))
