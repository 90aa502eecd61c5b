"""``oai_zb_preview`` XML. The conventions are described in ``flat``."""

from collections.abc import Callable, Iterator

from mathkg.model.entries import ZBMATH, DeletionEntry, Entry, Notice, Skipped
from mathkg.model.identifiers import identifier_set, parse_identifier
from mathkg.model.record import Record
from mathkg.model.references import CitedSummary, Reference
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.xml.records import Element, XmlRecord, local_name, named_records, text_of, xml_names
from mathkg.readers.zbmath.flat import REVIEW_ELEMENTS, flat_record
from mathkg.readers.zbmath.values import Values, zbmath_entry

_LISTS = {"author_ids", "classifications", "keywords", "links", "references", "serial", "softwares"}
_GROUPS = {"review": REVIEW_ELEMENTS, "software": ("software_name", "swmath_id")}


def preview_record(element: Element) -> Record:
    """From an ``oai_zb_preview:zbmath`` element. Raises RecordError if it makes no sense."""
    fields: dict[str, list[str | None]] = {}
    _collect(element, fields)
    # Those that stand beside the references, not in one.
    fields["cited_id"] = fields.get("ref_id", [])
    fields["cited_msc"] = [each.text for each in element.iterfind("{*}references/{*}ref_classifications/{*}*")]
    references = (
        cited_work(item.findtext("{*}text"), item.findtext("{*}ref_id"), _texts(item, "ref_classification"))
        for item in element.iterfind("{*}references/{*}reference")
    )
    return flat_record(fields, references)


def cited_work(text: str | None, de: str | None, codes: list[str]) -> Reference:
    v = Values()
    number, msc = v.text(de, "summary.document_id"), v.texts(codes, "summary.msc")
    return Reference(
        text=v.text(text, "text"),
        identifiers=identifier_set([parse_identifier("de", number or "")]),
        summary=CitedSummary(msc=msc) if msc else None,
        withheld=v.withheld,
    )


def oai_entry(found: XmlRecord | Skipped | Notice, kind: str, convert: Callable[[Element], Record]) -> Entry:
    if not isinstance(found, XmlRecord):
        return found
    if found.element is not None:
        return zbmath_entry(found.place, kind, convert, found.element)
    if de := parse_identifier("de", found.oai_identifier or ""):
        return DeletionEntry(found.place, ZBMATH, f"{kind}:{de.value}")
    return Skipped(found.place, f"the deleted record {found.oai_identifier!r:.60} is not one of zbMATH's")


def _texts(element: Element, name: str) -> list[str]:
    return [text_of(found) for found in element.iter("{*}" + name)]


def _collect(parent: Element, fields: dict[str, list[str | None]]) -> None:
    for child in parent.iterchildren("{*}*"):
        name = local_name(child)
        if name in _GROUPS:
            # A part that is left out still takes its place, so that the lists stay side by side.
            for part in _GROUPS[name]:
                fields.setdefault(part, []).append(next(iter(_texts(child, part)), None))
        elif name in _LISTS and len(child):
            _collect(child, fields)
        elif name != "reference":
            fields.setdefault(name, []).append(text_of(child).strip())


def _recognises(file: InputFile) -> bool:
    names = xml_names(file)
    from_zbmath = "oai:zbmath.org:" in file.head or "oai.zbmath.org" in file.head or "oai_zb_preview" in file.head
    return "zbmath" in names or ("OAI-PMH" in names and "metadata" not in names and from_zbmath)


def _read(file: InputFile) -> Iterator[Entry]:
    for found in named_records(file, "zbmath"):
        yield oai_entry(found, "oai", preview_record)


FORMAT = Format("zbMATH oai_zb_preview records (XML)", _recognises, _read)
