"""No parser opens a DTD. Each one here is broken, so that reading it would fail the file."""

import pytest
from werkzeug.exceptions import BadRequest

from mathkg.model.errors import InputError
from mathkg.protocols.eudml.batches import _parsed
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.support.loopback import Answer, Loopback

BROKEN = b"<!ELEMENT oops"
TITLE = "<title-group><article-title>Knots</article-title></title-group>"
RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://example.org/"'
DOCUMENTS = {
    "article": f"<article><front><article-meta>{TITLE}</article-meta></front></article>",
    "dc": "<dc><title>Knots</title></dc>",
    "rdf:RDF": f'<rdf:RDF {RDF}><rdf:Description rdf:about="urn:a:b"><t>Knots</t></rdf:Description></rdf:RDF>',
}


@pytest.fixture
def addresses(tmp_path, monkeypatch):
    (dtd := tmp_path / "a.dtd").write_bytes(BROKEN)
    monkeypatch.chdir(tmp_path)
    with Loopback() as server:
        yield [server.route("/a.dtd", Answer(BROKEN)), "a.dtd", str(dtd), dtd.as_uri(), "C:\\my dtds\\a.dtd"]
        assert server.requests == []


@pytest.mark.parametrize("root", DOCUMENTS)
@pytest.mark.parametrize("kind", ["SYSTEM", 'PUBLIC "-//X//DTD Y//EN"'])
def test_a_file_loads_without_its_dtd(tmp_path, addresses, root, kind):
    for address in addresses:
        (path := tmp_path / "a.xml").write_text(f'<!DOCTYPE {root} {kind} "{address}">\n{DOCUMENTS[root]}')
        entries = read_inputs([path], ReadOptions())
        said = [next(iter(e.triples)).object.value if root == "rdf:RDF" else e.record.title for e in entries]
        assert said == ["Knots"]


def test_a_dtd_named_by_an_entity_is_refused_unread(read, addresses):
    for address in addresses:
        with pytest.raises(InputError, match="never read"):
            read(f'<!DOCTYPE dc [<!ENTITY % more SYSTEM "{address}"> %more;]>{DOCUMENTS["dc"]}')


def test_a_request_body_is_refused_without_reading_its_dtd(addresses):
    for address in addresses:
        for doctype in (f'SYSTEM "{address}"', f'[<!ENTITY % more SYSTEM "{address}"> %more;]'):
            with pytest.raises(BadRequest, match="may not have a DOCTYPE"):
                _parsed(f"<!DOCTYPE a {doctype}><a/>".encode())


def test_figures_and_prefixes_may_be_left_to_the_dtd(read):
    doctype = '<!DOCTYPE article SYSTEM "a.dtd" [<!ENTITY f1 SYSTEM "f1.tif" NDATA tiff>]>'
    link = '<self-uri xlink:href="https://example.org/1"/>'
    (entry,) = read(doctype + DOCUMENTS["article"].replace(TITLE, TITLE + link))
    assert entry.record.links[0].url == "https://example.org/1"
