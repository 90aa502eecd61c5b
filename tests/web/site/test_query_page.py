import re

import lxml.html
import pytest
import requests

DIGITS = " ".join(map(str, range(15)))


def page(server, path, status=200, **parameters):
    answer = requests.get(server.url + path, parameters, headers={"Accept": "text/html"})
    assert answer.status_code == status
    tree = lxml.html.fromstring(answer.text)
    tree.make_links_absolute(answer.url)
    return tree


def rows(tree):
    return [[cell.text_content() for cell in row] for row in tree.xpath("//*[@id='outcome']//tbody/tr")]


def test_a_browser_at_the_endpoint_gets_a_form_that_runs(sample_server):
    (form,) = page(sample_server, "sparql").find_class("sparql")
    result = page(sample_server, "query", **dict(form.form_values()))
    assert result.xpath("//tbody//a/@href")[0].startswith(sample_server.url + "doc/")


def test_a_long_result_is_paged_and_downloads_whole(sample_server):
    query = f"SELECT * {{ VALUES ?a {{ {DIGITS} }} VALUES ?b {{ {DIGITS} }} }} ORDER BY ?a ?b"
    first, last = (page(sample_server, "query", query=query, page=number) for number in (1, 3))
    assert (len(rows(first)), len(rows(last)), rows(last)[-1]) == (100, 25, ["14", "14"])
    assert [len(each.xpath("//a[.='Next']")) for each in (first, last)] == [1, 0]
    assert len(requests.get(first.xpath("//a[.='CSV']/@href")[0]).text.splitlines()) == 226


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("ASK {}", [["true"]]),
        ("CONSTRUCT { <urn:x:a> rdfs:label 'b' } {}", [["urn:x:a", "rdfs:label", "b"]]),
        ("SELECT ?a ?b { BIND('</textarea><b>' AS ?b) }", [["", "</textarea><b>"]]),
    ],
)
def test_every_form_of_query_gives_a_table(sample_server, query, expected):
    tree = page(sample_server, "query", query=query)
    assert rows(tree) == expected
    assert tree.get_element_by_id("query").text.strip() == query
    assert {requests.get(link).status_code for link in tree.xpath("//a[@download]/@href")} == {200}


@pytest.mark.parametrize("asked", [{"query": "SELECT {"}, {"query": "DROP ALL"}, {"query": "ASK {}", "page": "0"}])
def test_an_error_is_shown_beside_the_query(sample_server, asked):
    tree = page(sample_server, "query", 400, **asked)
    assert tree.xpath("//*[@role='alert']/text()")
    assert tree.get_element_by_id("query").text.strip() == asked["query"]


def test_every_named_query_runs(sample_server):
    links = page(sample_server, "query").xpath("//*[@class='named-queries']//a/@href")
    assert {requests.get(link).status_code for link in links} == {200}
    page(sample_server, "query", 404, example="none-such")


def test_the_reference_has_a_form_for_every_operation(sample_server):
    paths = requests.get(sample_server.url + "openapi.json").json()["paths"]
    shown = page(sample_server, "api").xpath("//details[form]/@id")
    assert sorted(shown) == sorted(each["operationId"] for methods in paths.values() for each in methods.values())


def test_a_get_form_of_the_reference_needs_no_script(sample_server):
    form = page(sample_server, "api").get_element_by_id("get_sparql").find("form")
    assert requests.get(form.action, form.form_values()).json()["results"]["bindings"]


def test_trying_an_operation_fills_its_path_and_drops_empty_fields(sample_server):
    form = page(sample_server, "api").xpath("//details/form[@action][.//input[@data-in='path']]")[0]
    fields = dict.fromkeys(form.fields, "") | dict.fromkeys(form.xpath(".//*[@data-in='path']/@name"), "x")
    location = requests.get(form.action, fields, allow_redirects=False).headers["Location"]
    assert location == "../../" + re.sub(r"\{\w+\}", "x", form.get("data-path").removeprefix("./"))
