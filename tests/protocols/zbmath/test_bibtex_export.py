import re

import pytest

from tests.support.running import serving
from tests.support.searchable import SearchableStore
from tests.support.stores import SmallStore, paper


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return SearchableStore(tmp_path_factory.mktemp("bibtex") / "store")


@pytest.fixture(scope="module")
def server(library):
    with serving(library.repository.path, "--workers", 1, "--max-bibtex-entries", 200) as running:
        yield running


def keys(answer):
    assert answer.status_code == 200
    return [int(re.match(r"@\w+\{zbMATH([0-9]{8,}),\n", entry)[1]) for entry in answer.text.split("\n\n")]


@pytest.mark.parametrize(("id", "number"), [("00000001", 1), ("1257.82097", 1), ("48.0121.03", 4), ("3", 3)])
def test_an_entry_by_each_kind_of_id(server, id, number):
    assert keys(server.get(f"/bibtex/{id}.bib")) == [number]


def test_the_layout_is_zbmaths(server):
    answer = server.get("/bibtex/1.bib")
    assert answer.headers["Content-Type"] == "text/x-bibtex; charset=utf-8"
    assert answer.text.startswith("@article{zbMATH00000001,\n author = {Noether, Emmy},\n")
    assert " journal = {Eur. J. Math.},\n pages = {279--315},\n" in answer.text
    assert answer.text.endswith(" keywords = {11N05,35Q30},\n zbMATH = {1},\n Zbl = {1257.82097}\n}\n")


def test_the_key_of_a_document_without_a_de_number_leads_back_to_it(server, library):
    assert keys(server.get("/bibtexoutput/?q=ti:preprint")) == [library.own_number]
    assert keys(server.get(f"/bibtex/{library.own_number}.bib")) == [library.own_number]


def test_the_calls_of_reference_managers(server):
    assert keys(server.get("/bibtexoutput/?q=an:1257.82097&start=0&count=1")) == [1]
    assert sorted(keys(server.get("/bibtexoutput/?q=ti:gaps&start=0&count=200"))) == [1, 2]
    assert keys(server.get("/bibtexoutput?q=ia:y")) == [2]
    nothing = server.get("/bibtexoutput/?q=ti:absent")
    assert (nothing.status_code, nothing.text) == (200, "")


def test_pages_add_up(server):
    pages = [server.get(f"/bibtexoutput/?q=*&count=2&start={start}") for start in (0, 2, 4)]
    assert [key for page in pages for key in keys(page)] == keys(server.get("/bibtexoutput/?q=*"))
    assert pages[0].headers["X-Total-Count"] == "5"


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/bibtex/99.bib", 404, "no document"),
        ("/bibtex/words.bib", 404, "no document"),
        ("/bibtexoutput/", 400, "empty"),
        ("/bibtexoutput/?q=(a", 400, "column 3"),
        ("/bibtexoutput/?q=a&start=-1", 400, "start must be"),
        ("/bibtexoutput/?q=a&count=201", 422, "--max-bibtex-entries"),
    ],
)
def test_refusals(server, path, status, cause):
    answer = server.get(path)
    assert answer.status_code == status
    assert cause in answer.text


def test_a_search_defines_what_pdflatex_needs_for_another_script(tmp_path):
    store = SmallStore(tmp_path / "store")
    store.put(paper(1, title="Kites of Жук"))
    with serving(store.repository.path, "--workers", 1) as server:
        preamble, entry = server.get("/bibtexoutput/?q=ti:kites").text.split("\n\n")
        assert preamble.startswith("@preamble{")
        assert server.get("/bibtex/1.bib").text == entry
