import pytest

SUGGEST, TEXT = "api/msc/suggest", "small gaps between primes"


def test_similar_documents_come_best_first_with_their_titles(sample_server):
    results = sample_server.get("api/similar/1000000020", params={"limit": 3}).json()["results"]
    scores = [result["score"] for result in results]
    assert len(results) == 3
    assert scores == sorted(scores, reverse=True)
    assert "prime" in results[0]["title"].lower()
    assert 1000000020 not in [result["number"] for result in results]


def test_get_form_and_json_agree(sample_server):
    got = sample_server.get(SUGGEST, params={"text": TEXT}).json()
    assert got["results"][0]["iri"].endswith("2020/11N05")
    assert sample_server.post(SUGGEST, json={"text": TEXT}).json() == got
    assert sample_server.post(SUGGEST, data={"text": TEXT}).json() == got


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"text": " "}, 400, "give a text"),
        ({"text": ["a"]}, 400, "give a text"),
        ([], 400, "JSON object"),
        ({"text": TEXT, "limit": 0}, 400, "whole number"),
        ({"text": TEXT, "limit": 101}, 422, "--max-similar-results"),
        ({"text": TEXT, "version": 1991}, 404, "it has: 2010, 2020"),
        ({"text": "x" * 20_001}, 422, "--max-suggestion-text"),
        ({"text": "x" * 250_000}, 422, "--max-suggestion-text"),
    ],
)
def test_a_refusal_names_its_cause(sample_server, body, status, cause):
    response = sample_server.post(SUGGEST, json=body)
    assert response.status_code == status
    assert cause in response.text


@pytest.mark.parametrize("number", [5, 10**30])
def test_an_unknown_document_is_not_found(sample_server, number):
    assert sample_server.get(f"api/similar/{number}").status_code == 404
