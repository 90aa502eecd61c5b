"""The records of a MARCXML file: bare, in a collection, or in an OAI-PMH or SRU answer."""

from collections.abc import Iterator

import pymarc

from mathkg.model.entries import Notice, Skipped
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.xml.records import Element, XmlRecord, named_records, text_of


def marcxml_records(file: InputFile) -> Iterator[XmlRecord | Skipped | Notice]:
    for found in named_records(file, "record"):
        yield _unwrapped(found) if isinstance(found, XmlRecord) else found


def marc_of(element: Element) -> pymarc.Record:
    """pymarc's own XML reader is not used, since it would bypass the limits on input."""
    record = pymarc.Record()
    record.leader = pymarc.Leader((element.findtext("{*}leader") or "").strip("\r\n\t").ljust(24)[:24])
    for field in element.iterchildren("{*}controlfield"):
        record.fields.append(pymarc.Field(_tag(field), data=text_of(field)))
    for field in element.iterchildren("{*}datafield"):
        subfields = [pymarc.Subfield(each.get("code", ""), text_of(each)) for each in field.iterchildren("{*}subfield")]
        indicators = pymarc.Indicators(field.get("ind1") or " ", field.get("ind2") or " ")
        record.fields.append(pymarc.Field(_tag(field), indicators, subfields))
    return record


def _tag(field: Element) -> str:
    """pymarc fails at a tag of another length than three. Such a field is a local one, which nothing reads."""
    tag = field.get("tag", "").strip().zfill(3)
    return tag if len(tag) == 3 and tag.isascii() else "999"


def _unwrapped(found: XmlRecord) -> XmlRecord | Skipped:
    """OAI-PMH and SRU call their wrapper ``record`` too."""
    if found.element is None:
        return found
    header = found.element.find("{*}header")
    name = None if header is None else (header.findtext("{*}identifier") or "").strip()
    if header is not None and header.get("status") == "deleted":
        return XmlRecord(found.place, name, None)
    field = next(found.element.iter("{*}leader", "{*}controlfield", "{*}datafield"), None)
    if field is None:
        return Skipped(found.place, "the record is empty or not in MARCXML")
    return XmlRecord(found.place, name, field.getparent())
