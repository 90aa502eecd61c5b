"""A document of the zbMATH REST API as a Record.

To write the same JSON again:

- The placeholder stood wherever ``withheld`` names a field. ``keywords.2`` is one item of a list. People are marked
  by role (``author``, ``editor.0``), ``identifier`` as ``zbmath.code``, other zbMATH fields as ``zbmath.<field>``.
- In a Reference, ``label`` stands for ``position`` (which is otherwise the count from 1), ``identifiers`` for ``doi``
  and ``summary.<field>`` for a field under ``zbmath``. ``doi`` is ``printed_doi``, or else the DOI identifier.
  ``series_id`` 0 is None, and a reference that zbMATH has not matched has no summary.
- ``identifier`` is ``zbmath.code``, or else the Zbl or JFM identifier. ``zbmath_url`` follows from the DE number.
- ``msc[].scheme`` is ``msc`` and the version. Text is trimmed, and nulls in lists of text are dropped.
"""

from functools import lru_cache
from typing import Any

from mathkg.model.identifiers import identifier_set
from mathkg.model.msc.classes import parse_code
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Record, ZbmathEntry
from mathkg.readers.format import RecordError
from mathkg.readers.zbmath import rest_parts as parts
from mathkg.readers.zbmath.values import ITEM_TYPES, Values, de_number, link_identifier, own_code

_ROLES = {"authors": Role.AUTHOR, "author_references": Role.AUTHOR_REFERENCE, "editors": Role.EDITOR}


def rest_record(document: object) -> Record:
    """Raises RecordError if ``document`` is none."""
    v = Values()
    data = v.fields(document, "a record")
    de = de_number(v.text(data.get("id"), "id"))
    code, written_code = own_code(v.text(data.get("identifier"), "zbmath.code"))
    title, source = v.fields(data.get("title"), "title"), v.fields(data.get("source"), "citation")
    language = v.fields(data.get("language"), "languages")
    links = tuple(map(parts.link, v.objects(data.get("links"), "links")))
    zbmath = _zbmath(data, language, written_code, v)
    references = v.objects(data.get("references"), "references")
    return Record(
        identifiers=identifier_set([de, code, *map(link_identifier, links)]),
        item_type=ITEM_TYPES.get(zbmath.type_code or "", ItemType.PREPRINT if zbmath.database == "arXiv" else None),
        title=v.text(title.get("title"), "title"),
        subtitle=v.text(title.get("subtitle"), "subtitle"),
        original_title=v.text(title.get("original"), "original_title"),
        title_addition=v.text(title.get("addition"), "title_addition"),
        contributors=_contributors(data, v),
        year=v.text(data.get("year"), "year"),
        languages=v.texts(language.get("languages"), "languages"),
        citation=v.text(source.get("source"), "citation"),
        pages=v.text(source.get("pages"), "pages"),
        series=tuple(map(parts.series, v.objects(source.get("series"), "series"))),
        books=tuple(map(parts.book, v.objects(source.get("book"), "books"))),
        classifications=_classifications(data, v),
        keywords=tuple(map(Keyword, v.texts(data.get("keywords"), "keywords"))),
        reviews=tuple(map(parts.review, v.objects(data.get("editorial_contributions"), "reviews"))),
        references=tuple([parts.reference(item, position) for position, item in enumerate(references, 1)]),
        links=links,
        licences=v.texts(data.get("license"), "licences"),
        zbmath=zbmath,
        withheld=v.withheld,
    )


def _contributors(data: dict[str, Any], v: Values) -> tuple[Contributor, ...]:
    groups = v.fields(data.get("contributors"), "contributors")
    lists = [(role, groups.get(key)) for key, role in _ROLES.items()]
    lists.append((Role.BIOGRAPHIC_REFERENCE, data.get("biographic_references")))
    return tuple([parts.person(item, role) for role, items in lists if items for item in v.objects(items, role.value)])


def _classifications(data: dict[str, Any], v: Values) -> tuple[Classification, ...]:
    found = []
    for index, item in enumerate(v.objects(data.get("msc"), "classifications")):
        name = f"classifications.{index}"
        if code := v.text(item.get("code"), name):
            scheme, text = v.text(item.get("scheme"), name + ".version"), v.text(item.get("text"), name + ".text")
            found.append(_classification(code, scheme, text))
    return tuple(found)


@lru_cache(maxsize=1 << 14)
def _classification(code: str, scheme: str | None, text: str | None) -> Classification:
    return Classification(parse_code(code) or code, (scheme or "").lower().removeprefix("msc") or None, text)


def _zbmath(data: dict[str, Any], language: dict[str, Any], code: str | None, v: Values) -> ZbmathEntry:
    kind = v.fields(data.get("document_type"), "zbmath.type_code")
    additions = enumerate(v.items(language.get("addition"), "zbmath.language_additions"))
    return ZbmathEntry(
        database=v.text(data.get("database"), "zbmath.database"),
        datestamp=v.text(data.get("datestamp"), "zbmath.datestamp"),
        code=code,
        type_code=v.text(kind.get("code"), "zbmath.type_code"),
        type_description=v.text(kind.get("description"), "zbmath.type_description"),
        states=tuple([_state(v.texts(pair, "zbmath.states")) for pair in v.items(data.get("states"), "zbmath.states")]),
        language_additions=tuple([v.text(item, f"zbmath.language_additions.{i}") for i, item in additions]),
    )


def _state(pair: tuple[str, ...]) -> tuple[str, str]:
    if len(pair) != 2:
        raise RecordError("each of states should be a code and its description")
    return pair[0], pair[1]
