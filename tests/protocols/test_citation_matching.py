import pytest

WILES = "A. Wiles, Modular elliptic curves and Fermat's last theorem, Ann. Math. 141 (1995), 443-551."
ENTRY = "@article{w,author={Wiles, A.},title={Modular elliptic curves and Fermat's last theorem},pages={443--551}}"
ZBL = "0823.11029"


def results(server, path, **parameters):
    return server.get(f"/citationmatching/{path}", params=parameters).json()["results"]


def test_a_hit_has_the_keys_and_the_score_of_zbmath(sample_server):
    [hit] = results(sample_server, "match", q=WILES)
    assert list(hit)[:9] == ["score", "probability", "zbl_id", "title", "source", "pagination", "year", "authors", "de"]
    assert (hit["zbl_id"], hit["year"]) == (ZBL, "1995")
    assert hit["score"] == pytest.approx(20 * hit["probability"] - 5)
    assert results(sample_server, "match", q=WILES, m=15.1) == []


def test_fields_find_a_document_without_a_zbl_code(sample_server):
    [hit] = results(sample_server, "match", a="Noether, Emmy", t="Idealtheorie in Ringbereichen", y=1921, p="24-66")
    assert "Ringbereichen" in sample_server.get(f"/bibtex/{hit['zbl_id']}.bib").text


def test_a_batch_keeps_its_order(sample_server):
    queries = [{"q": "Nobody, Knitting, 2001"}, {"q": WILES, "n": 1}, {"q": WILES}]
    found = sample_server.post("/citationmatching/match?n=0", json={"queries": queries}).json()["results"]
    assert list(map(len, found)) == [0, 1, 0]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "queries"),
        ({"queries": [{"q": []}]}, "q must be text"),
        ({"queries": [{"m": "high"}]}, "m must be a number"),
        ({"queries": [{}] * 1001}, "--max-match-batch"),
        ({"queries": [{"q": "x" * 5001}]}, "--max-match-chars"),
    ],
)
def test_a_bad_batch_is_refused(sample_server, body, cause):
    answer = sample_server.post("/citationmatching/match", json=body)
    assert (answer.status_code, cause in answer.text) == (422, True)


def test_bibtex(sample_server):
    assert results(sample_server, "bibtex/match", bibtex=ENTRY)[0]["zbl_id"] == ZBL
    assert sample_server.get("/citationmatching/bibtex/match?bibtex=@article{w,title={").status_code == 400
    answer = sample_server.post("/citationmatching/bibtex/convert_file", files={"bibtex_file": ENTRY})
    assert f"zbl = {{{ZBL}}}," in answer.text


def test_mathoverflow(sample_server):
    first = results(sample_server, "mathoverflow", q="wiles fermat 1995")[0]
    assert (first["zbl_id"], first["year"], first["links"]) == (ZBL, 1995, ["http://dx.doi.org/10.2307/2118559"])
    second = results(sample_server, "mathoverflow/v2", q="wiles fermat")[0]
    assert (second["serial"]["volume"], second["external_ids"]) == ("141", {"doi": ["10.2307/2118559"]})
    assert len(results(sample_server, "mathoverflow", q="the of")) == 3
    assert results(sample_server, "mathoverflow", q="") == []
