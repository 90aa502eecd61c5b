import pytest

from tests.ingest.harvest.harness import dc, harvest, item, page, records, repository, titles
from tests.readers.test_arxiv import EPRINT, oai, raw
from tests.readers.test_crossref_xml import journal, work


def test_a_harvest_that_goes_on_in_a_richer_format_replaces_its_records(store, server):
    harvest(store, repository(server, page(dc("a", "Knots"), dc("b", "Links"))))
    marc = '<record><datafield tag="245"><subfield code="a">Knots and braids</subfield></datafield></record>'
    harvest(store, repository(server, page(item("a", marc), item("b")), prefix="marc21"))
    assert titles(store) == ["Knots and braids"]


@pytest.mark.parametrize(
    ("prefix", "metadata"),
    [
        ("arXiv", oai(EPRINT)),
        ("arXivRaw", raw(EPRINT)),
        ("cr_unixml", f"<crossref>{journal(work('On $p$-knots', 'own'))}</crossref>"),
    ],
    ids=lambda value: value[:9],
)
def test_a_harvest_in_a_richer_format(store, server, prefix, metadata):
    report = harvest(store, repository(server, page(item("a", metadata), item("b", "<other/>")), prefix=prefix))
    (record,) = records(store.snapshot).values()
    assert (record.title, record.identifier("doi"), record.series[0].volume) == ("On $p$-knots", "10.5555/own", "4")
    assert (server.requests[-1].query["metadataPrefix"], len(report.skipped)) == (prefix, 1)


@pytest.mark.parametrize(
    ("offered", "wanted", "chosen"),
    [
        pytest.param("oai_dc oai_marc marcxml rfc1807", None, "oai_dc", id="OJS"),
        pytest.param("oai_dc marcxml rfc1807 jats", None, "jats", id="OJS with JATS"),
        pytest.param("oai_dc marc xoai dim mods", None, "oai_dc", id="DSpace"),
        pytest.param("oai_dc marc xoai dim mods", "marc", "marc", id="DSpace when asked for MARC"),
        pytest.param("oai_dc marcxml marc21", None, "marc21", id="a catalogue"),
        pytest.param("oai_dc arXivRaw arXiv arXivOld", None, "arXiv", id="arXiv"),
        pytest.param("cr_unixsd cr_unixml", None, "cr_unixml", id="Crossref"),
    ],
)
def test_the_format_that_is_asked_for(store, server, offered, wanted, chosen):
    listed = "</metadataPrefix></metadataFormat><metadataFormat><metadataPrefix>".join(offered.split())
    harvest(store, repository(server, page(), prefix=listed), prefix=wanted)
    assert server.requests[-1].query["metadataPrefix"] == chosen
