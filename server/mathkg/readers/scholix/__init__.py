"""Scholix packages in JSON and XML, and the answers of Scholexplorer."""

from collections.abc import Iterator

from mathkg.model.entries import Entry, LinkEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.scholix.fields import Fields
from mathkg.readers.scholix.package import read_package
from mathkg.readers.syntax.json.values import json_keys, json_values
from mathkg.readers.syntax.xml.records import Element, XmlRecord, local_name, text_of, xml_names, xml_records

_OWN_KEYS = {"relationshiptype", "linkprovider", "idscheme", "totallinks"}


def _recognises(file: InputFile) -> bool:
    return "scholix" in xml_names(file) or any(key.lower() in _OWN_KEYS for key in json_keys(file))


def _read(file: InputFile) -> Iterator[Entry]:
    return _read_xml(file) if xml_names(file) else _read_json(file)


def _read_json(file: InputFile) -> Iterator[Entry]:
    for found in json_values(file, "result"):
        if isinstance(found, Skipped):
            yield found
        elif not (isinstance(found.value, dict) and found.value.get("result") == []):
            yield _entry(file, found.place, found.value)


def _read_xml(file: InputFile) -> Iterator[Entry]:
    for found in xml_records(file, lambda element: local_name(element) == "scholix"):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is None:
            yield Skipped(found.place, "a deleted record does not say which link it was")
        else:
            yield _entry(file, found.place, _as_json(found.element))


def _as_json(element: Element) -> object:
    children: dict[str, list[object]] = {}
    for child in element.iterchildren("{*}*"):
        children.setdefault(local_name(child), []).append(_as_json(child))
    return children or text_of(element)


def _entry(file: InputFile, place: Place, package: object) -> Entry:
    try:
        link, partner = read_package(Fields(package, "a link", lambda text: file.notice_once(text, place.position)))
    except RecordError as error:
        return Skipped(place, str(error))
    return LinkEntry(place, Source(source_name(file.path.stem)), link, partner)


FORMAT = Format("Scholix links", _recognises, _read)
