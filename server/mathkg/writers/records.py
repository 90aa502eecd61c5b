"""The formats in which a document's record is written."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from urllib.parse import urlsplit

import orjson

from mathkg.model.record import Record
from mathkg.writers import ese, table
from mathkg.writers.bibtex import bibtex_entry, bibtex_file, citation_key
from mathkg.writers.csl import csl_item
from mathkg.writers.jats import jats_document
from mathkg.writers.oai_dc import oai_dc_element
from mathkg.writers.ris import ris_reference
from mathkg.writers.xml import xml_document

Documents = Iterable[tuple[Record, str]]
"""Records, each with its document's IRI."""

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_ESE_ROOT = f'<metadata xmlns="{ese.NAMESPACE}">\n'.encode()


@dataclass(frozen=True)
class RecordFormat:
    """A format with its names, and its writers of one document and of many."""

    name: str
    label: str
    suffix: str
    media_types: tuple[str, ...]
    write: Callable[[Record, str], bytes]
    """Is given a record and its document's IRI."""
    write_all: Callable[[Documents], Iterator[bytes]]
    """Gives one file that holds them all, piece by piece."""


def _enclosed(
    write: Callable[[Record, str], bytes],
    documents: Documents,
    opening: bytes = _DECLARATION + b"<records>\n",
    separator: bytes = b"",
    closing: bytes = b"</records>\n",
) -> Iterator[bytes]:
    yield opening
    for index, (record, iri) in enumerate(documents):
        content = write(record, iri)
        body = content.partition(b"?>")[2].lstrip() if content.startswith(b"<?xml") else content
        yield (separator if index else b"") + body
    yield closing


def _alone(write_all: Callable[[Documents], Iterator[bytes]], record: Record, iri: str) -> bytes:
    return b"".join(write_all([(record, iri)]))


def _jats(record: Record, _: str) -> bytes:
    return jats_document(record)


def _oai_dc(record: Record, iri: str) -> bytes:
    return xml_document(oai_dc_element(record, iri))


def _ese(record: Record, iri: str) -> bytes:
    return xml_document(ese.ese_element(record, iri, urlsplit(iri).netloc, None))


def _bibtex(documents: Documents) -> Iterator[bytes]:
    entries = (bibtex_entry(record, citation_key(record, _number(iri))) for record, iri in documents)
    return map(str.encode, bibtex_file(entries))


def _ris(documents: Documents) -> Iterator[bytes]:
    return (ris_reference(record, citation_key(record, _number(iri)), iri).encode() for record, iri in documents)


def _csv(documents: Documents) -> Iterator[bytes]:
    yield table.HEADER.encode()
    yield from (table.table_row(record, iri).encode() for record, iri in documents)


def _csl(record: Record, iri: str) -> bytes:
    return orjson.dumps(csl_item(record, "doc" + _number(iri)), option=orjson.OPT_INDENT_2)


def _number(iri: str) -> str:
    return iri.rpartition("/")[2]


RECORD_FORMATS = {
    each.name: each
    for each in (
        RecordFormat(
            "bibtex", "BibTeX", "bib", ("application/x-bibtex", "text/x-bibtex"), partial(_alone, _bibtex), _bibtex,
        ),
        RecordFormat(
            "csl", "CSL JSON", "json", ("application/vnd.citationstyles.csl+json", "application/citeproc+json"),
            _csl, partial(_enclosed, _csl, opening=b"[\n", separator=b",\n", closing=b"\n]\n"),
        ),
        RecordFormat(
            "jats", "JATS", "jats.xml", ("application/jats+xml", "application/vnd.jats+xml"),
            _jats, partial(_enclosed, _jats),
        ),
        RecordFormat(
            "oai-dc", "Dublin Core", "dc.xml", ("application/oai_dc+xml",), _oai_dc, partial(_enclosed, _oai_dc),
        ),
        RecordFormat(
            "ese", "ESE", "ese.xml", ("application/ese+xml",), _ese,
            partial(_enclosed, _ese, opening=_DECLARATION + _ESE_ROOT, closing=b"</metadata>\n"),
        ),
        RecordFormat("ris", "RIS", "ris", ("application/x-research-info-systems",), partial(_alone, _ris), _ris),
        RecordFormat("csv", "CSV", "csv", ("text/csv",), partial(_alone, _csv), _csv),
    )
}  # fmt: skip
