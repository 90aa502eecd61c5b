"""arXiv's four formats."""

import json
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import DeletionEntry
from mathkg.model.record import ItemType

EPRINT = {
    "id": "1903.00007",
    "title": "On\n  $p$-knots",
    "abstract": "We tie 5% of\nthem.",
    "categories": "math.GT",
    "journal-ref": "Knot Lett. 4 (2020), no. 2, 5--9",
    "doi": "10.5555/own",
}
SENT = "Thu, 28 Feb 2019 21:00:00 GMT"


def elements(fields):
    return "".join(f"<{name}>{escape(text)}</{name}>" for name, text in fields.items())


def oai(fields, authors="<author><keyname>Röe</keyname><forenames>Ida</forenames></author>"):
    more = f"<created>2019-02-28</created><authors>{authors}</authors>"
    return f'<arXiv xmlns="http://arxiv.org/OAI/arXiv/">{elements(fields)}{more}</arXiv>'


def raw(fields, authors=r"Ida R\"oe"):
    more = f"<version><date>{SENT}</date></version><authors>{authors}</authors>"
    return f'<arXivRaw xmlns="http://arxiv.org/OAI/arXivRaw/">{elements(fields)}{more}</arXivRaw>'


def atom(fields):
    own = {"id": f"http://arxiv.org/abs/{fields['id']}v2", "published": "2019-02-28T21:00:00Z"}
    own |= {"title": fields["title"], "summary": fields["abstract"]}
    own |= {"journal_ref": fields["journal-ref"], "doi": fields["doi"]}
    more = f'<author><name>Ida Röe</name></author><category term="{fields["categories"]}"/>'
    return f'<feed xmlns="http://www.w3.org/2005/Atom"><entry>{elements(own)}{more}</entry></feed>'


def snapshot(fields):
    return json.dumps({"authors_parsed": [["Röe", "Ida", ""]], "versions": [{"created": SENT}]} | fields)


@pytest.mark.parametrize("saved", [oai, raw, atom, snapshot])
def test_an_eprint(read, saved):
    (entry,) = read(saved(EPRINT))
    record, (series,) = entry.record, entry.record.series
    assert (entry.source.name, entry.key) == ("arxiv-org", "dc:oai:arXiv.org:1903.00007")
    assert (record.item_type, record.title, record.date) == (ItemType.PREPRINT, "On $p$-knots", "2019-02-28")
    assert (record.contributors[0].name, record.abstracts[0].text) == ("Röe, Ida", "We tie 5% of them.")
    assert (series.short_title, series.volume, series.issue, record.pages) == ("Knot Lett.", "4", "2", "5-9")


@pytest.mark.parametrize("between", [" ", ", ", ";", ","])
def test_further_dois_are_related_items(read, between):
    record = read(oai(EPRINT | {"doi": f"10.5555/own{between}10.5555/erratum"}))[0].record
    assert (record.identifier("doi"), record.related[0].identifiers[0].value) == ("10.5555/own", "10.5555/erratum")


def test_msc_codes_come_out_of_free_text(read):
    record = read(raw(EPRINT | {"msc-class": "Primary 57K10; Secondary 20F36 (2020)"}))[0].record
    assert [each.code for each in record.classifications] == ["57K10", "20F36"]


def test_authors_as_their_submitter_typed_them(read):
    record = read(raw(EPRINT, "I. Roe (1), Al Poe, Jr. and Bo van Dam (2) ((1) Bonn, (2) Oslo)"))[0].record
    assert [each.name for each in record.contributors] == ["Roe, I.", "Poe, Al, Jr.", "van Dam, Bo"]


def test_a_collaboration_is_no_person(read):
    author = "<author><keyname>Collaboration</keyname><forenames>The KNOT</forenames></author>"
    (team,) = read(oai(EPRINT, author))[0].record.contributors
    assert (team.name, team.is_organisation) == ("The KNOT Collaboration", True)


def test_the_id_corrects_a_date_that_is_a_revisions(read):
    assert read(oai(EPRINT | {"id": "math/9912001"}))[0].record.date == "1999-12"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (snapshot(EPRINT | {"id": 704.001}), "saved as a number"),
        (snapshot(EPRINT | {"authors_parsed": ["Roe"]}), "authors_parsed"),
        (oai(EPRINT | {"id": "knots"}), "not an arXiv id"),
        (oai(EPRINT | {"title": ""}), "no title"),
        (atom(EPRINT).replace("/abs/", "/api/errors#"), "answered with an error"),
    ],
)
def test_a_bad_record_is_skipped_with_its_cause(read, text, reason):
    assert reason in read(text)[0].reason


def test_a_deletion(read):
    header = '<header status="deleted"><identifier>oai:arXiv.org:1903.00007</identifier></header>'
    (entry,) = read(f'<OAI-PMH><request metadataPrefix="arXiv"/><record>{header}</record></OAI-PMH>')
    assert (type(entry), entry.key) == (DeletionEntry, "dc:oai:arXiv.org:1903.00007")


@given(st.text("ab é$\\{}%&<~\n", max_size=12), st.text("A. 19(),-", max_size=15))
def test_all_formats_give_the_same_record(read, title, citation):
    fields = EPRINT | {"title": f"On {title}", "journal-ref": f"J {citation}"}
    found = [read(saved(fields))[0].record for saved in (oai, raw, atom, snapshot)]
    assert found[0].title.startswith("On")
    assert set(found) == {found[0]}


def test_a_real_record(read, real_data):
    (entry,) = read((real_data / "formats/arxiv/raw.xml").read_bytes())
    assert (entry.record.identifier("arxiv"), entry.record.year) == ("1810.09584", "2018")
    assert [each.family for each in entry.record.contributors] == ["Chetrite", "Gupta", "Neri", "Roldán"]
