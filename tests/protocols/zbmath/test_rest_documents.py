import json

import pytest
from lxml import etree

import mathkg
from mathkg.model.stand_ins import FIRST_MINTED_NUMBER
from mathkg.store.repository import Repository
from tests.support.running import serving

KEYS = """biographic_references contributors database datestamp document_type editorial_contributions id identifier
keywords language license links msc references source states title year zbmath_url""".split()  # noqa: SIM905
STATUS = """execution execution_bool internal_code last_id nr_total_results nr_request_results
query_execution_time_in_seconds status_code time_stamp""".split()  # noqa: SIM905
ENTITIES = ["document", "author", "classification", "serial", "software"]


@pytest.fixture(scope="module")
def documents(sample_server):
    return sample_server.get("v1/document/_all?results_per_request=500").json()["result"]


def originals(folder):
    for path in sorted(folder.iterdir()):
        content = json.loads(path.read_bytes())
        result = content.get("result", content) if isinstance(content, dict) else content
        yield from result if isinstance(result, list) else [result]


def test_each_real_record_is_served_as_it_came(real_data, tmp_path):
    folder = real_data / "records" / "zbmath-rest"
    mathkg.open(tmp_path / "store").load(folder)
    with serving(tmp_path / "store", "--rate-limit", 0) as server:
        pairs = [(each, server.get(f"v1/document/{each['id']}").json()["result"]) for each in originals(folder)]
    assert len(pairs) == 68
    for original, served in pairs:
        assert json.dumps(served, indent=1) == json.dumps(original, indent=1)


def test_records_of_other_readers_are_completed(documents):
    assert all(list(each) == KEYS and each["datestamp"] for each in documents)
    foreign, ids = [each for each in documents if not each["database"]], {each["id"] for each in documents}
    assert {"j", "b"} <= {each["document_type"]["code"] for each in foreign}
    assert all(each["source"]["source"] for each in foreign if each["source"]["series"])
    assert any(entry["text"] and entry["scheme"] == "msc2020" for each in foreign for entry in each["msc"])
    assert any(link["type"] == "doi" for each in foreign for link in each["links"])
    assert any(text["contribution_type"] == "summary" for each in foreign for text in each["editorial_contributions"])
    assert any(cited["zbmath"]["document_id"] in ids for each in foreign for cited in each["references"])


def test_a_saved_answer_loads_with_the_documents_that_have_no_de_number(documents, tmp_path):
    assert any(document["id"] >= FIRST_MINTED_NUMBER for document in documents)
    (saved := tmp_path / "answer.json").write_text(json.dumps({"result": documents}))
    mathkg.open(tmp_path / "store").load(saved, strict=True)
    assert Repository(tmp_path / "store").current().manifest.documents == len(documents)


def test_the_envelope(sample_server, documents):
    answer = sample_server.get(f"v1/document/{documents[0]['id']}").json()
    assert list(answer) == ["result", "status"]
    assert list(answer["status"]) == STATUS
    assert answer["result"] == documents[0]
    assert list(answer["status"].values())[:6] == ["successful request", True, "ok", None, 1, 1]


@pytest.mark.parametrize(
    ("path", "code", "cause"),
    [
        ("document/987654", 200, "id does not exist!"),
        ("document/²", 200, "id does not exist!"),
        ("document/_search?search_string=zzzzzz", 404, "successful access. No results found."),
        ("document/_search?search_string=ti:(prime", 400, "column 10"),
        ("document/_search?search_string=a&page=-1", 400, "[0,inf)"),
        ("document/_search?search_string=a&results_per_page=501", 400, "between 1 and 500"),
        ("document/_search?search_string=a&page=100", 400, "Result window is too large"),
        ("document/_structured_search?colour=red", 400, "endpoint=document, no parameters given"),
        ("nothing/1", 404, "Not Found"),
    ],
)
def test_failures(sample_server, path, code, cause):
    response = sample_server.get(f"v1/{path}")
    result, status = response.json().values()
    assert (response.status_code, status["status_code"], result, status["execution_bool"]) == (code, code, None, False)
    assert cause in status["internal_code"]
    assert list(status) == STATUS


@pytest.mark.parametrize(("query", "name"), [("", "search_string"), ("search_string=a&page=one", "page")])
def test_a_missing_or_mistyped_parameter_has_no_envelope(sample_server, query, name):
    response = sample_server.get(f"v1/document/_search?{query}")
    assert (response.status_code, response.json()["detail"][0]["loc"]) == (422, ["query", name])


@pytest.mark.parametrize("entity", ENTITIES)
def test_all_can_be_walked_and_fetched(sample_server, entity):
    whole = sample_server.get(f"v1/{entity}/_all?results_per_request=500").json()
    size, walked, last = whole["status"]["nr_request_results"] // 3 + 1, [], 0
    while (page := sample_server.get(f"v1/{entity}/_all?start_after={last}&results_per_request={size}")).ok:
        walked, last = walked + page.json()["result"], page.json()["status"]["last_id"]
    assert page.status_code == 404
    assert walked[:500] == whole["result"]
    assert len(walked) == whole["status"]["nr_total_results"]
    assert sample_server.get(f"v1/{entity}/{last}").json()["result"] == walked[-1]
    assert sample_server.get(f"v1/{entity}/").json()["status"] == "successful request"


@pytest.mark.parametrize("text", ["py:1000-2999", "the | of | prime"])
def test_pages_neither_lose_nor_repeat(sample_server, text):
    def ids(**paging):
        answer = sample_server.get("v1/document/_search", params={"search_string": text} | paging).json()
        return [each["id"] for each in answer["result"] or ()]

    whole = ids()
    assert len(whole) > 4
    assert [each for page in range(len(whole) // 4 + 1) for each in ids(page=page, results_per_page=4)] == whole


def test_structured_search_ignores_the_case_of_a_doi(sample_server, documents):
    number, doi = next((d["id"], k["identifier"]) for d in documents for k in d["links"] if k["type"] == "doi")
    found = sample_server.get("v1/document/_structured_search", params={"DOI": doi.upper()}).json()["result"]
    assert [each["id"] for each in found] == [number]


def test_xml_is_given_to_those_who_ask_for_it_first(sample_server, documents):
    path = f"v1/document/{documents[0]['id']}"
    root = etree.fromstring(sample_server.get(path, headers={"Accept": "application/xml"}).content)
    assert [each.tag for each in root.find("result")] == KEYS
    assert root.findtext("result/title/title") == documents[0]["title"]["title"]
    assert root.findtext("status/execution_bool") == "true"
    assert sample_server.get(path, headers={"Accept": "text/html,application/xml;q=0.9"}).json()["result"]


def test_the_description_is_under_v1_too(sample_server):
    assert "/v1/document/_search" in sample_server.get("v1/openapi.json").json()["paths"]
