import pytest

from mathkg.model.entries import DeletionEntry, RecordEntry, Skipped
from mathkg.model.record import ItemType
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions


def dc(**elements):
    body = "".join(f"<{name}>{text}</{name}>" for name, texts in elements.items() for text in texts.split("|"))
    namespaces = 'xmlns:o="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns="http://purl.org/dc/elements/1.1/"'
    return f"<o:dc {namespaces}>{body}</o:dc>"


def answer(*records):
    body = "".join(
        f"<record><header{'' if payload else ' status=' + repr('deleted')}><identifier>{name}</identifier></header>"
        f"{payload and f'<metadata>{payload}</metadata>'}</record>"
        for name, payload in records
    )
    return f'<OAI-PMH><request metadataPrefix="oai_dc"/><ListRecords>{body}</ListRecords></OAI-PMH>'


PREPRINT = dc(
    title="On\n  séquences",
    creator="Erdős, Paul|Turán, Pál",
    subject="Mathematics - Number Theory|11B25 (Primary), 05D10 (Secondary)",
    description=" One\nparagraph.\n\nAnother.|Comment: 4 pages",
    date="2014-12-22|2007-09-13",
    type="text",
    identifier="http://arxiv.org/abs/0709.9999|J. Exam. 11 (2008) 1|doi:10.5555/A 10.5555/erratum",
)


def test_the_conventions_of_arxiv(read):
    (entry,) = read(answer(("oai:arXiv.org:0709.9999", PREPRINT)))
    record = entry.record
    assert (entry.source.name, record.item_type, record.title) == ("arxiv-org", ItemType.PREPRINT, "On séquences")
    assert [record.identifier(name) for name in ("arxiv", "doi")] == ["0709.9999", "10.5555/a"]
    assert record.identifier("oai").lower().endswith("arxiv.org:0709.9999")
    assert record.related[0].identifiers[0].value == "10.5555/erratum"
    assert (record.year, record.date, record.citation) == ("2007", "2007-09-13", "J. Exam. 11 (2008) 1")
    assert record.notes == ("4 pages", "Other date: 2014-12-22")
    assert [each.text for each in record.abstracts] == ["One paragraph.\n\nAnother."]
    assert [each.family for each in record.contributors] == ["Erdős", "Turán"]


@pytest.mark.parametrize(
    ("subject", "codes", "keywords"),
    [
        ("Primary: 49J35, 35BXX Secondary: 37xx", "49J35 35Bxx 37-XX", []),
        ("57Q25 (Primary) 57N65(Secondary)", "57Q25 57N65", []),
        ("34C20, 16W5", "34C20", ["16W5"]),
        ("msc:11|51", "11-XX", ["51"]),
        ("Pupils aged 11-14|Primary ideals|F.2.2", "", ["Pupils aged 11-14", "Primary ideals", "F.2.2"]),
    ],
)
def test_subjects(read, subject, codes, keywords):
    record = read(dc(title="T", subject=subject))[0].record
    assert [each.code for each in record.classifications] == codes.split()
    assert [each.text for each in record.keywords] == keywords


def test_a_number_of_another_repository_is_no_de_number(read):
    (entry,) = read(dc(title="T", identifier="7", relation="https://zbmath.org/8"), "Our Journal.xml")
    assert (entry.source.name, entry.record.identifiers, entry.record.notes) == ("our-journal", (), ("Identifier: 7",))


@pytest.mark.parametrize("name", ["oai:example.org:7", "urn:local:7"])
def test_a_deleted_header_removes_the_record(read, store, name):
    (entry,), (deletion,) = read(answer((name, PREPRINT))), read(answer((name, "")))
    assert isinstance(deletion, DeletionEntry)
    store.put(entry)
    assert store.put(deletion).records.removed == 1


def test_an_empty_record_does_not_cost_the_rest(read):
    assert list(map(type, read(answer(("oai:a.org:1", dc()), ("oai:a.org:2", PREPRINT))))) == [Skipped, RecordEntry]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_makes_no_difference(read, encoding):
    text = PREPRINT.replace("ő", "ö")
    assert read(text.replace("\n", "\r\n").encode(encoding))[0].record == read(text)[0].record


def test_every_real_record_is_read(real_data):
    entries = list(read_inputs([real_data / "records" / "oai-dc"], ReadOptions()))
    assert len(entries) == len({entry.key for entry in entries}) == 898
    assert all(each.record.identifier("arxiv") and each.record.abstracts and each.record.year for each in entries)
