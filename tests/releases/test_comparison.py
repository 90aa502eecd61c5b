"""The comparison lets additions pass, and nothing else."""

import pytest

from tests.releases.answers import content
from tests.releases.comparison import Demands, losses, without
from tests.releases.interface import methods_by_path

JSON, XML, CSV, TSV = "application/json", "text/xml", "text/csv", "text/tab-separated-values"
TURTLE, BIBTEX = "text/turtle", "application/x-bibtex"

KEPT = [
    (JSON, '{"a": 1, "b": {"c": 2}}', '{"b": {"d": 3, "c": 2}, "a": 1, "e": 4}'),
    (JSON, '[{"a": 1}, {"a": 2}]', '[{"a": 0}, {"a": 1, "b": 1}, {"a": 3}, {"a": 2}]'),
    (JSON, '{"status": {"time_stamp": "1"}}', '{"status": {"time_stamp": "2"}}'),
    (XML, '<a x="1"><b>t</b></a>', '<a y="2" x="1">\n <c/>\n <b>t</b>\n</a>'),
    (XML, '<p:a xmlns:p="urn:x"/>', '<a xmlns="urn:x"/>'),
    (XML, '<a xmlns="urn:x"><responseDate>1</responseDate></a>', '<a xmlns="urn:x"><responseDate>2</responseDate></a>'),
    (CSV, "a,b\n1,2\n", "a,b,c\n1,2,3\n4,5,6\n"),
    (TSV, "?a\n1\n2\n", "?a\n3\n2\n1\n"),
    (TURTLE, "<urn:s> <urn:p> 1, _:a .", "<urn:s> <urn:p> _:b, 2, 1 ."),
    (BIBTEX, "@book{a,\n year = 1\n}", "@book{a,\n year = 1,\n note = 2\n}"),
]
BROKEN = [
    (JSON, '{"a": {"b": 1}}', '{"a": {}}'),
    (JSON, '{"a": null}', "{}"),
    (JSON, '{"a": null}', '{"a": 1}'),
    (JSON, '{"a": "text"}', '{"a": "text and more"}'),
    (JSON, '{"a": 1}', '{"a": "1"}'),
    (JSON, '{"a": 1}', '{"a": true}'),
    (JSON, '{"a": []}', '{"a": null}'),
    (JSON, '{"datestamp": "1"}', '{"datestamp": "2"}'),
    (JSON, "[1, 2]", "[1]"),
    (JSON, "[1, 2]", "[2, 1]"),
    (JSON, "[1, 1]", "[1, 2]"),
    (JSON, "[1, 2, 3]", "[3, 2, 1]"),
    (JSON, '[{"a": 1, "b": 2}]', '[{"a": 1}, {"b": 2}]'),
    (XML, "<a><b/></a>", "<a/>"),
    (XML, "<a><b/></a>", "<a><c/></a>"),
    (XML, "<a><datestamp>1</datestamp></a>", "<a><datestamp>2</datestamp></a>"),
    (XML, "<a><b/>tail</a>", "<a><b/></a>"),
    (XML, '<header status="deleted"/>', "<header/>"),
    (XML, '<a xmlns="urn:x"/>', '<a xmlns="urn:y"/>'),
    (CSV, "a,b\n1,2\n", "a,c\n1,2\n"),
    (CSV, "a\n1\n2\n", "a\n1\n"),
    (TSV, "?a\n1\n2\n", "?a\n1\n3\n"),
    (TURTLE, "<urn:s> <urn:p> 1, 2 .", "<urn:s> <urn:p> 1 ."),
    (TURTLE, '<urn:s> <urn:p> "a"@en .', '<urn:s> <urn:p> "a" .'),
    (BIBTEX, "@book{a,\n year = 1\n}", "@book{b,\n year = 1\n}"),
]


@pytest.mark.parametrize(("media_type", "old", "new"), KEPT)
def test_an_addition_passes(media_type, old, new):
    assert losses(content(media_type, old), content(media_type, new)) == []


@pytest.mark.parametrize(("media_type", "old", "new"), BROKEN)
def test_a_removal_or_a_change_fails(media_type, old, new):
    assert losses(content(media_type, old), content(media_type, new))


def test_demands_may_only_become_fewer():
    assert losses(Demands("ab"), Demands("a")) == []
    assert losses(Demands("a"), Demands("ab"), "required") == ["required: now also b"]


def test_a_loss_names_its_place():
    found = losses({"a": [{"b": 1, "c": 2}]}, {"a": [{"b": 3}]}, "answer")
    assert found == ["answer > a > 0 > b: was 1, is 3", "answer > a > 0 > c: is gone"]


def test_only_the_named_keys_are_left_out():
    assert without({"a"}, {"a": 1, "b": [{"a": 2, "c": 3}]}) == {"b": [{"c": 3}]}


def test_a_url_rule_gives_a_path_for_each_alternative():
    rules = [("/<any(a, b):kind>/<int:n>", ["GET"]), ("/a/<n>", ["PUT"])]
    assert methods_by_path(rules) == {"/a/1": {"GET", "PUT"}, "/b/1": {"GET"}}
