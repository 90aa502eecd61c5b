import json

import pytest

from mathkg.model.entries import DeletionEntry, Notice, RecordEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.model.people import Role
from mathkg.model.record import Software
from mathkg.readers.zbmath.authors import paired_authors
from mathkg.readers.zbmath.citation import parse_citation
from mathkg.readers.zbmath.values import PLACEHOLDER

PREVIEW = f"""<p:zbmath xmlns:p="https://zbmath.org/OAI/2.0/oai_zb_preview/" xmlns="https://zbmath.org/zbmath/elements/1.0/">
<author>Erdős, P.; Turán, P.</author>
<author_ids><author_id>None</author_id><author_id>turan.paul</author_id></author_ids>
<document_id>7</document_id><document_title>Sequences</document_title><document_type>j</document_type>
<doi>10.5555/ABC</doi><keywords>{PLACEHOLDER}</keywords><source>J. Test (2) 11, No. 4, 261-264 (1936).</source>
<review><review_sign>None</review_sign><review_text>{PLACEHOLDER}</review_text><reviewer>12</reviewer></review>
<references><reference><text>First</text></reference><reference><text>Second</text><ref_id>3</ref_id>
<ref_classifications><ref_classification>11B25</ref_classification></ref_classifications></reference></references>
<links><link>https://arxiv.org/abs/1234.5678v2</link></links>
<softwares><software><software_name>Abacus</software_name></software><software><swmath_id>5</swmath_id></software>
</softwares></p:zbmath>"""
DC = """<o:dc xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns="http://purl.org/dc/elements/1.1/">
<contributor>None</contributor><creator>Erdős, P.; Turán, P.</creator><identifier>7</identifier>
<subject>11B25; 05D10</subject><title>Sequences</title></o:dc>"""


def answer(*payloads):
    records = "".join(
        f"<record><header{'' if payload else ' status=' + repr('deleted')}><identifier>oai:zbmath.org:7</identifier>"
        f"</header>{payload and f'<metadata>{payload}</metadata>'}</record>"
        for payload in payloads
    )
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{records}</ListRecords></OAI-PMH>'


@pytest.mark.parametrize("xml", [PREVIEW, answer(PREVIEW), PREVIEW.replace("oai_zb_preview", "oai_zbmath_preview")])
def test_a_preview_record(read, xml):
    (entry,) = read(xml)
    record = entry.record
    assert (entry.key, record.title, record.withheld) == ("oai:7", "Sequences", {"keywords"})
    assert list(map(str, record.identifiers)) == ["arxiv:1234.5678", "de:7", "doi:10.5555/abc"]
    assert [(p.name, p.codes) for p in record.contributors] == [("Erdős, P.", ()), ("Turán, P.", ("turan.paul",))]
    assert [(r.text, len(r.identifiers)) for r in record.references] == [("First", 0), ("Second", 1)]
    assert [(s.short_title, s.volume, s.issue) for s in record.series] == [("J. Test (2)", "11", "4")]
    assert [(r.reviewer_number, r.signature, r.withheld) for r in record.reviews] == [("12", None, {"text"})]
    assert record.software == (Software("Abacus"), Software(swmath_id=5))


def test_deleted_bad_and_foreign_records_in_one_answer(read):
    entries = read(answer("", PREVIEW.replace(">7<", ">seven<"), "<other/>", PREVIEW))
    assert list(map(type, entries)) == [DeletionEntry, Skipped, Skipped, RecordEntry]
    assert entries[0].key == "oai:7"


def test_dublin_core(read):
    entry, deletion = read(answer(DC, ""))
    assert (entry.key, deletion.key) == ("dc:7", "dc:7")
    assert [person.name for person in entry.record.contributors] == ["Erdős, P.", "Turán, P."]
    assert [found.code for found in entry.record.classifications] == ["11B25", "05D10"]


def test_a_declared_encoding_is_used_and_illegal_references_are_removed(read):
    xml = '\n<?xml version="1.0" encoding="ISO-8859-2"?>' + PREVIEW.replace("Sequences", "Se&#1;quences")
    entry, notice = read(xml.encode("iso-8859-2"))
    assert (entry.record, type(notice)) == (read(PREVIEW)[0].record, Notice)


LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        (PREVIEW[:-40], r"line \d+: the XML is broken"),
        (f'<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]>{PREVIEW}', "another file"),
        (f"<!DOCTYPE a [{LAUGHS}]>{PREVIEW}", "--max-entity-chars"),
        (PREVIEW.replace("Sequences", "<i>" * 300 + "</i>" * 300), "--max-nesting-depth"),
        (PREVIEW.replace("Sequences", "<i/>" * 30_000), "--max-record-chars"),
    ],
    ids=range(5),
)
def test_broken_or_excessive_xml_is_refused(read, xml, cause):
    with pytest.raises(InputError, match=cause):
        read(xml, max_record_chars=50_000)


def test_records_are_released_as_they_are_read(read):
    assert len(read(answer(*[PREVIEW] * 100), max_record_chars=50_000)) == 100


@pytest.mark.parametrize(
    ("ids", "expected"), [(["3", "4"], [("A", "3"), ("B", "4")]), (["4"], [("A",), ("B",), ("4",)])]
)
def test_harvested_references_are_paired_only_when_certain(read, ids, expected):
    (entry,) = read(json.dumps({"document_id": ["7"], "document_title": ["T"], "text": ["A", "B"], "ref_id": ids}))
    references = [(r.text, *(found.value for found in r.identifiers)) for r in entry.record.references]
    assert references + [(found.value,) for found in entry.record.zbmath.cited_ids] == expected


def test_unequal_lists_of_names_and_codes_are_paired_by_family_name():
    people = paired_authors(["Bernoulli, J.", "Bernoulli, D.", "Pólya, G."], ["polya.george", "bernoulli.daniel"])
    assert [person.codes for person in people] == [(), (), ("polya.george",), ("bernoulli.daniel",)]
    assert people[-1].role is Role.OTHER


@pytest.mark.parametrize(
    "citation", ["Doe, J. (ed.), Essays. Berlin: Press, Ser. 29, 65-77 (1994).", "J. 1, 2 3", None]
)
def test_an_unclear_citation_gives_no_series(citation):
    assert parse_citation(citation).series.short_title is None
