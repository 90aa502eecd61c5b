"""zbMATH's flavour: lists are joined by semicolons, and the first identifier is a bare DE number."""

from dataclasses import replace

from mathkg.model.identifiers import identifier_in_url, identifier_set, parse_identifier
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Record
from mathkg.readers.dublin_core.fields import Fields
from mathkg.readers.dublin_core.pointers import Pointers
from mathkg.readers.zbmath.flat import flat_record, split_list
from mathkg.readers.zbmath.values import Values

_NAMES = {
    "creator": "author",
    "date": "publication_year",
    "language": "language",
    "publisher": "serial_publisher",
    "source": "source",
    "title": "document_title",
    "type": "document_type",
}


def is_zbmath_flavour(fields: Fields) -> bool:
    """Any repository may number its records, so the number counts only beside the link to zbMATH that repeats it."""
    first = next(iter(fields.texts("identifier")), "")
    de = parse_identifier("de", first) if first.isdigit() else None
    return bool(de) and de in map(identifier_in_url, fields.texts("relation"))


def zbmath_record(fields: Fields) -> Record:
    v, further, identifiers = Values(), Pointers(), fields.texts("identifier")
    flat = {name: fields.texts(dc_name) for dc_name, name in _NAMES.items()}
    record = flat_record(flat | {"document_id": identifiers[:1], "classification": split_list(fields.texts("subject"))})
    others = [Contributor(name, Role.OTHER) for name in v.texts(split_list(fields.texts("contributor")), "other")]
    for text in identifiers[1:]:
        further.add_identifier(text)
    return replace(
        record,
        identifiers=identifier_set([*record.identifiers, *further.identifiers]),
        contributors=(*record.contributors, *others),
        links=tuple(further.links),
        withheld=record.withheld | v.withheld,
    )
