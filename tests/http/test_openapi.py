from importlib.metadata import version

import pytest
from openapi_spec_validator import validate

import mathkg
from mathkg.http.openapi.operation import documentation_of
from mathkg.store.repository import Repository
from mathkg.web.app import create_app
from mathkg.web.settings import WebSettings


@pytest.fixture(scope="module")
def document(sample_server):
    return sample_server.get("openapi.json").json()


def test_it_is_valid_and_names_the_server(document, sample_server):
    validate(document)
    assert document["info"]["version"] == version("mathkg")
    assert document["servers"] == [{"url": sample_server.url.rstrip("/")}]


def test_no_route_is_undocumented(sample_store):
    views = create_app(Repository(sample_store), WebSettings()).view_functions
    assert [name for name, view in views.items() if not documentation_of(view) and name != "static"] == []


def test_each_operation_has_a_summary_and_a_success(document):
    operations = [operation for path in document["paths"].values() for operation in path.values()]
    lacking = [each for each in operations if not each.get("summary") or min(set(each["responses"]) - {"304"}) >= "4"]
    assert operations
    assert [each["operationId"] for each in lacking] == []


def test_methods_of_one_path_differ(document):
    graphs, sparql = document["paths"]["/graph-store"], document["paths"]["/sparql"]
    assert {method for method in graphs if "security" in graphs[method]} == {"put", "post", "delete"}
    assert [method for method in sparql if "requestBody" in sparql[method]] == ["post"]


def test_behind_a_proxy_the_server_is_the_base_url(tmp_path):
    mathkg.open(tmp_path / "store", base_url="https://example.org/kg/").load("sample")
    client = create_app(Repository(tmp_path / "store"), WebSettings()).test_client()
    assert client.get("/openapi.json").json["servers"] == [{"url": "https://example.org/kg"}]
