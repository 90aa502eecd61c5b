"""A Record as a document of the zbMATH REST API. Clients check the 19 keys and their order."""

from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, Record, ZbmathEntry
from mathkg.writers.zbmath import rest_parts as parts
from mathkg.writers.zbmath.rest_parts import Json, Marks

_ROLES = {"authors": Role.AUTHOR, "author_references": Role.AUTHOR_REFERENCE, "editors": Role.EDITOR}
_TITLE = {"addition": "title_addition", "original": "original_title", "subtitle": "subtitle", "title": "title"}


def rest_document(record: Record, number: int, iri: str) -> Json:
    """``iri`` stands in for the page at zbMATH, where the document has none."""
    marks, entry, de = Marks(record.withheld), record.zbmath or ZbmathEntry(), record.identifier("de")
    return {
        "biographic_references": _people(record, Role.BIOGRAPHIC_REFERENCE),
        "contributors": {key: _people(record, role) for key, role in _ROLES.items()},
        **marks.fields(entry, {"database": "database", "datestamp": "datestamp"}, "zbmath."),
        "document_type": marks.fields(entry, {"code": "type_code", "description": "type_description"}, "zbmath."),
        "editorial_contributions": list(map(parts.review, record.reviews)),
        "id": number,
        "identifier": marks.value("zbmath.code", entry.code or record.identifier("zbl") or record.identifier("jfm")),
        "keywords": marks.texts("keywords", (keyword.text for keyword in record.keywords)),
        "language": _language(record, entry, marks),
        "license": marks.texts("licences", record.licences),
        "links": list(map(parts.link, record.links)),
        "msc": [_class(each, f"classifications.{i}", marks) for i, each in enumerate(record.classifications)],
        "references": [parts.reference(each, position) for position, each in enumerate(record.references, 1)],
        "source": _source(record, marks),
        "states": list(map(list, entry.states)),
        "title": marks.fields(record, _TITLE),
        "year": marks.value("year", record.year),
        "zbmath_url": f"https://zbmath.org/{de}" if de else iri,
    }


def _people(record: Record, role: Role) -> list[Json]:
    unnamed = [Contributor(withheld=frozenset({"name"}))] * (role.value in record.withheld)
    return list(map(parts.person, record.in_role(role) or unnamed))


def _language(record: Record, entry: ZbmathEntry, marks: Marks) -> Json:
    additions = enumerate(entry.language_additions)
    return {
        "languages": marks.texts("languages", record.languages),
        "addition": [marks.value(f"zbmath.language_additions.{index}", text) for index, text in additions],
    }


def _class(each: Classification, name: str, marks: Marks) -> Json:
    return {
        "code": each.code,
        "scheme": marks.value(f"{name}.version", each.version and f"msc{each.version}"),
        "text": marks.value(f"{name}.text", each.text),
    }


def _source(record: Record, marks: Marks) -> Json:
    return {
        "book": list(map(parts.book, record.books)),
        "pages": marks.value("pages", record.pages),
        "series": list(map(parts.series, record.series)),
        "source": marks.value("citation", record.citation),
    }
