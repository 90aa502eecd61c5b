"""What a harvested page says, read under the same limits as any file."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import Place
from mathkg.model.record import Record
from mathkg.readers.arxiv.dialects import OAI_ROOTS, element_eprint
from mathkg.readers.arxiv.record import eprint_record
from mathkg.readers.crossref_xml.works import CONTAINERS, crossref_works
from mathkg.readers.dublin_core.oai_dc import dc_record, known_as
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import RecordError
from mathkg.readers.jats.items import ROOTS, jats_records
from mathkg.readers.marc.marcxml import marc_of, marcxml_records
from mathkg.readers.marc.record import marc_record
from mathkg.readers.syntax.json.values import json_values
from mathkg.readers.syntax.xml.records import Element, XmlRecord, local_name, named_records
from mathkg.readers.zbmath.oai import preview_record
from mathkg.readers.zbmath.rest import rest_record


@dataclass(frozen=True)
class HarvestedRecord:
    """One record, or one deletion, on a harvested page."""

    place: Place
    key: str
    records: tuple[Record, ...]
    """The item's own and then those of its chapters; none if it is deleted."""


Found = HarvestedRecord | Skipped | Notice
PageReader = Callable[[InputFile], Iterator[Found]]


def oai_items(file: InputFile) -> Iterator[Found]:
    return _items(named_records(file, "dc", "zbmath", "crossref", *OAI_ROOTS, *ROOTS))


def marc_items(file: InputFile) -> Iterator[Found]:
    return _items(marcxml_records(file))


def _items(records: Iterator[XmlRecord | Skipped | Notice]) -> Iterator[Found]:
    for found in records:
        if not isinstance(found, Notice):  # An empty list is no news.
            yield _item(found) if isinstance(found, XmlRecord) else found


def rest_items(file: InputFile) -> Iterator[Found]:
    for found in json_values(file, envelope="result"):
        yield found if isinstance(found, Skipped) else _rest_item(found.place, found.value)


def _rest_item(place: Place, document: object) -> HarvestedRecord | Skipped:
    if not (isinstance(document, dict) and (number := document.get("id"))):
        return Skipped(place, "the record has no id")
    try:
        return HarvestedRecord(place, f"rest:{number}", (rest_record(document),))
    except RecordError as error:
        return Skipped(place, str(error))


def _item(found: XmlRecord) -> HarvestedRecord | Skipped:
    if not (name := found.oai_identifier):
        return Skipped(found.place, "the record's header has no identifier")
    place = replace(found.place, position=name)
    if found.element is None:
        return HarvestedRecord(place, name, ())
    try:
        whole, *parts = _records(found.element) or [Record()]
    except RecordError as error:
        return Skipped(place, str(error))
    if whole == Record():
        return Skipped(place, "the record is empty")
    return HarvestedRecord(place, name, (known_as(whole, name), *parts))


def _records(element: Element) -> list[Record]:
    if (root := local_name(element)) in ROOTS:
        return list(jats_records(element))
    if root in OAI_ROOTS:
        return [eprint_record(element_eprint(element))]
    if root == "record":
        return [marc_record(marc_of(element))]
    if root == "crossref":
        containers = (each for each in element.iterchildren("{*}*") if local_name(each) in CONTAINERS)
        return [record for each in containers for _, record in crossref_works(each) if record.title]
    return [dc_record(element) if root == "dc" else preview_record(element)]
