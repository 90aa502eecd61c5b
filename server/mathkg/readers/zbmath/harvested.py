"""``oai_zb_preview`` records as the Sickle harvester flattens them: JSON with a list of texts under each element name.

Flattening loses which reference has which ``ref_id``, unless each has one. Otherwise the ids are kept in
``zbmath.cited_ids``. The codes of the cited works are kept in ``zbmath.cited_msc``.
"""

from collections.abc import Iterator

from mathkg.model.entries import Entry, Skipped
from mathkg.model.record import Record
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.json.values import json_keys, json_values
from mathkg.readers.zbmath.flat import flat_record
from mathkg.readers.zbmath.oai import cited_work
from mathkg.readers.zbmath.values import Values, zbmath_entry


def harvested_record(document: object) -> Record:
    """Raises RecordError if ``document`` is no such record."""
    fields = {name: _texts(name, value) for name, value in Values().fields(document, "a record").items()}
    texts, ids = fields.get("text", []), fields.get("ref_id", [])
    fields["cited_msc"] = fields.get("ref_classification", [])
    if len(texts) == len(ids) == len(fields.get("reference", texts)):
        return flat_record(fields, (cited_work(text, de, []) for text, de in zip(texts, ids, strict=True)))
    return flat_record(fields | {"cited_id": ids}, (cited_work(text, None, []) for text in texts))


def _texts(name: str, value: object) -> list[str | None]:
    items = value if isinstance(value, list) else [value]
    if not all(item is None or type(item) in (str, int) for item in items):
        raise RecordError(f"{name} should be a list of texts")
    return [None if item is None else str(item).strip() for item in items]


def _read(file: InputFile) -> Iterator[Entry]:
    for found in json_values(file):
        yield found if isinstance(found, Skipped) else zbmath_entry(found.place, "oai", harvested_record, found.value)


FORMAT = Format(
    "Harvested zbMATH records (JSON Lines)", lambda file: {"document_id", "document_title"} <= json_keys(file), _read
)
