"""The formats in which a document's record is written."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from urllib.parse import urlsplit

import orjson

from mathkg.model.record import Record
from mathkg.writers import ese
from mathkg.writers.bibtex import bibtex_entry
from mathkg.writers.csl import csl_item
from mathkg.writers.jats import jats_document
from mathkg.writers.oai_dc import oai_dc_element
from mathkg.writers.xml import xml_document

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


@dataclass(frozen=True)
class RecordFormat:
    name: str
    label: str
    suffix: str
    media_types: tuple[str, ...]
    write: Callable[[Record, str], bytes]
    """Is given a record and its document's IRI."""
    opening: bytes = _DECLARATION + b"<records>\n"
    separator: bytes = b""
    closing: bytes = b"</records>\n"

    def write_all(self, documents: Iterable[tuple[Record, str]]) -> Iterator[bytes]:
        """One file that holds them all, piece by piece."""
        yield self.opening
        for index, (record, iri) in enumerate(documents):
            content = self.write(record, iri)
            body = content.partition(b"?>")[2].lstrip() if content.startswith(b"<?xml") else content
            yield (self.separator if index else b"") + body
        yield self.closing


def _oai_dc(record: Record, iri: str) -> bytes:
    return xml_document(oai_dc_element(record, iri))


def _ese(record: Record, iri: str) -> bytes:
    return xml_document(ese.ese_element(record, iri, urlsplit(iri).netloc, None))


def _bibtex(record: Record, iri: str) -> bytes:
    return bibtex_entry(record, _key(iri)).encode()


def _csl(record: Record, iri: str) -> bytes:
    return orjson.dumps(csl_item(record, _key(iri)), option=orjson.OPT_INDENT_2)


def _key(iri: str) -> str:
    """Unlike author and year, the number is unique, and the same in every export."""
    return "doc" + iri.rpartition("/")[2]


RECORD_FORMATS = {
    each.name: each
    for each in (
        RecordFormat(
            "bibtex", "BibTeX", "bib", ("application/x-bibtex", "text/x-bibtex"), _bibtex, b"", b"\n", b"",
        ),
        RecordFormat(
            "csl", "CSL JSON", "json", ("application/vnd.citationstyles.csl+json", "application/citeproc+json"),
            _csl, b"[\n", b",\n", b"\n]\n",
        ),
        RecordFormat(
            "jats", "JATS", "jats.xml", ("application/jats+xml", "application/vnd.jats+xml"),
            lambda record, _: jats_document(record),
        ),
        RecordFormat("oai-dc", "Dublin Core", "dc.xml", ("application/oai_dc+xml",), _oai_dc),
        RecordFormat(
            "ese", "ESE", "ese.xml", ("application/ese+xml",), _ese,
            opening=_DECLARATION + f'<metadata xmlns="{ese.NAMESPACE}">\n'.encode(), closing=b"</metadata>\n",
        ),
    )
}  # fmt: skip
