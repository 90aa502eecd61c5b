import json
import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import EmptyInput, LinkEntry, Skipped
from mathkg.model.links import Link, LinkEnd, OutsideId, Party, Relationship
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.writers.scholix import scholix_json, scholix_xml

PACKAGE = {
    "HarvestDate": "2020-03-26T23:30:00-02:00",
    "LinkProvider": [{"name": "Example", "identifier": []}],
    "RelationshipType": {"Name": "isSupplementTo", "SubType": None},
    "source": {
        "Identifier": [{"ID": "1/2", "IDScheme": "handle", "IDURL": None}, {"ID": "10.1000/A", "IDScheme": "doi"}],
        "Type": "publication",
        "subType": "Article",
        "Creator": [{"name": "Anon (anon@example.org)", "identifier": [{"ID": "anon@example.org"}]}],
    },
    "target": {"Identifier": {"ID": "10.1000/b", "IDScheme": "doi"}, "Title": ["Table"], "Type": {"Name": "dataset"}},
}
ONE = json.dumps(PACKAGE)


def read(text):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "links")).write_text(text)
        return list(read_inputs([path], ReadOptions()))


@pytest.mark.parametrize(
    ("text", "count"),
    [(ONE, 1), (f"[{ONE}, {ONE}]", 2), (f"{ONE}\n{ONE}", 2), (json.dumps({"result": [PACKAGE]}, indent=1) * 2, 2)],
    ids=["one", "list", "lines", "answers"],
)
def test_every_wrapping_gives_the_link(text, count):
    ids = OutsideId("10.1000/A", "doi"), OutsideId("1/2", "handle")
    link = Link(
        LinkEnd(ids, type="literature", subtype="Article", creators=(Party("Anon ([e-mail removed])"),)),
        target=LinkEnd((OutsideId("10.1000/b", "doi"),), "Table", "dataset"),
        relationship=Relationship.IS_SUPPLEMENT_TO,
        date="2020-03-27T01:30:00Z",
        providers=(Party("Example"),),
    )
    assert [entry.link for entry in read(text)] == [link] * count


def test_an_empty_answer_is_no_error():
    assert [type(entry) for entry in read('{"totalLinks": 0, "result": []}')] == [EmptyInput]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"target": None}, "Target has no Identifier"),
        ({"source": 3}, "Source must be an object"),
        ({"RelationshipType": "Likes"}, "'Likes'"),
        ({"LinkPublicationDate": "01/02/2020"}, "01/02/2020"),
        ({"LicenseURL": {"a": 1}}, "LicenseURL must be text"),
    ],
)
def test_a_bad_package_is_skipped_with_its_cause(change, cause):
    bad, good = read(json.dumps(PACKAGE | change) + "\n" + ONE)
    assert (type(bad), type(good)) == (Skipped, LinkEntry)
    assert cause in bad.reason


words = st.text("aZé<&/#\"'\\ 数", min_size=1).map(str.strip).filter(bool)
identifiers = st.tuples(st.builds(OutsideId, words, words))
parties = st.tuples(st.builds(Party, words, identifiers))
days = st.dates().map(str)
items = st.builds(LinkEnd, identifiers, words, st.sampled_from(["dataset", "unknown"]), words, days, parties, parties)


@given(st.builds(Link, items, target=items, relationship=..., subtype=st.none() | words, date=days, providers=parties))
def test_both_forms_read_back(link):
    for text in json.dumps(scholix_json(link)), scholix_xml([link], {}).decode():
        assert [entry.link for entry in read(text)] == [link]
