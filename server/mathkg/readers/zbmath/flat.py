"""A Record from lists of values under the element names of ``oai_zb_preview``, which all but the REST format share.

To write the same ``oai_zb_preview`` record again:

- The placeholder stood wherever ``withheld`` names a field, as in ``rest``. On the Record, ``author`` is the whole
  author element, ``author_codes`` is ``author_ids``, ``doi`` is ``doi``, and ``references`` is the whole list.
- ``author_id`` is the code of each author in order, or ``None``. Where names and codes differ in number, a code goes
  to the only author with its family name, or else to a contributor with no name in the role ``other``.
- ``doi`` is the ``identifier`` of the links of kind ``doi``, joined by ``; ``. The other links are ``links``.
- ``language`` is the languages joined by a space; ``spelling`` is ``zbmath.spellings`` joined by ``; ``.
- ``serial`` is the title and publisher of the one Series, whose other fields come from the citation string.
- ``reviewer`` is ``reviewer_number`` and ``reviewer_id`` is ``reviewer_code``. The ``rights`` notice is not kept.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import zip_longest

from mathkg.model.identifiers import identifier_set, parse_identifier
from mathkg.model.msc.classes import parse_code
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Keyword, Record, Review, Software, WebLink, ZbmathEntry
from mathkg.model.references import Reference
from mathkg.model.venues import Series
from mathkg.readers.format import RecordError
from mathkg.readers.zbmath.authors import paired_authors
from mathkg.readers.zbmath.citation import Appearance, parse_citation
from mathkg.readers.zbmath.values import ITEM_TYPES, PLACEHOLDER, Values, de_number, link_identifier, own_code

Fields = Mapping[str, Sequence[str | None]]

REVIEW_ELEMENTS = ("review_text", "review_type", "review_language", "reviewer_id", "reviewer", "review_sign")


def split_list(values: Iterable[str | None], separator: str = r"(?<!\\);") -> list[str]:
    """The default leaves TeX's ``\\;`` alone."""
    return [item.strip() for value in values for item in re.split(separator, value or "") if item.strip()]


def flat_record(fields: Fields, references: Iterable[Reference] = ()) -> Record:
    v = _Flat(fields)
    de = de_number(v.one("document_id", "id"))
    zbl, written_code = own_code(v.one("zbl_id", "zbmath.code"))
    type_code, citation = v.one("document_type", "zbmath.type_code"), v.one("source", "citation")
    appearance = parse_citation(citation) if type_code in ("j", None) else Appearance()
    links = _links(v)
    v.one("references", "references")
    return Record(
        identifiers=identifier_set([de, zbl, *map(link_identifier, links)]),
        item_type=ITEM_TYPES.get(type_code or ""),
        title=v.one("document_title", "title"),
        contributors=_authors(v),
        year=v.one("publication_year", "year"),
        languages=tuple(split_list(v.all("language", "languages"), r"[\s,;]+")),
        citation=citation,
        pages=v.one("pagination", "pages") if "pagination" in fields else appearance.pages,
        series=_series(fields, appearance.series),
        classifications=tuple(Classification(parse_code(c) or c) for c in v.all("classification", "classifications")),
        keywords=tuple(map(Keyword, v.all("keyword", "keywords"))),
        reviews=tuple(filter(Review().__ne__, map(_review, _side_by_side(fields, *REVIEW_ELEMENTS)))),
        references=tuple(references),
        software=_software(v),
        links=links,
        zbmath=_zbmath(v, written_code, type_code),
        withheld=v.withheld,
    )


class _Flat(Values):
    def __init__(self, fields: Fields) -> None:
        super().__init__()
        self.given = fields

    def one(self, element: str, name: str) -> str | None:
        found = {text for value in self.given.get(element, ()) if (text := self.text(value, name))}
        if len(found) > 1:
            raise RecordError(f"the record has more than one {element}")
        return found.pop() if found else None

    def all(self, element: str, name: str, separator: str | None = None) -> tuple[str, ...]:
        """The placeholder may stand for the list, in the list's own element or as its only item."""
        values = self.given.get(element, ())
        items = split_list(values, separator) if separator else list(values)
        if items == [PLACEHOLDER] or PLACEHOLDER in self.given.get(element + "s", ()):
            return self.texts(PLACEHOLDER, name)
        return self.texts(items, name)


def _side_by_side(fields: Fields, *elements: str) -> Iterable[Sequence[str | None]]:
    return zip_longest(*(fields.get(element, ()) for element in elements))


def _authors(v: _Flat) -> tuple[Contributor, ...]:
    names = [name for name in split_list(v.given.get("author", ())) if name != "None"]
    if names == [PLACEHOLDER]:
        v.withheld |= {"author"}
    known = v.all("author_id", "author_codes")
    codes = [v.text(code, "author_codes") for code in v.given.get("author_id", ())] if known else []
    return paired_authors(names, codes)


def _links(v: _Flat) -> tuple[WebLink, ...]:
    dois = [(doi, parse_identifier("doi", doi)) for doi in v.all("doi", "doi", r";\s*(?=10\.[0-9]{4,9}/)")]
    links = [WebLink(found.iri if found else None, "doi", doi) for doi, found in dois]
    return (*links, *map(WebLink, v.all("link", "links")))


def _series(fields: Fields, cited: Series) -> tuple[Series, ...]:
    v = _Flat(fields)
    v.one("serial", "title")
    title, publisher = v.one("serial_title", "title"), v.one("serial_publisher", "publisher")
    series = replace(cited, title=title, publisher=publisher, withheld=v.withheld)
    return () if series == Series() else (series,)


def _review(values: Sequence[str | None]) -> Review:
    v, names = Values(), ("text", "kind", "language", "reviewer_code", "reviewer_number", "signature")
    text, kind, language, code, number, signature = map(v.text, values, names)
    return Review(text, kind, language, None, code, number, signature, v.withheld)


def _software(v: _Flat) -> tuple[Software, ...]:
    v.one("softwares", "software")
    names, ids = v.given.get("software_name", ()), v.given.get("swmath_id", ())
    pairs = zip(names, ids, strict=True) if len(names) == len(ids) else [*zip_longest(names, ()), *zip_longest((), ids)]
    found = (Software(v.text(name, "software"), v.number(number, "software")) for name, number in pairs)
    return tuple(software for software in found if software != Software())


def _spellings(v: _Flat) -> tuple[str | None, ...]:
    known, written = v.all("spelling", "zbmath.spellings", ";"), split_list(v.given.get("spelling", ()), ";")
    return tuple(None if text == "None" else text for text in written if text != PLACEHOLDER) if known else ()


def _zbmath(v: _Flat, code: str | None, type_code: str | None) -> ZbmathEntry:
    listed = [found for text in v.given.get("cited_id", ()) if (found := parse_identifier("de", text or ""))]
    cited = identifier_set(listed)
    return ZbmathEntry(
        datestamp=v.one("time", "zbmath.datestamp"),
        code=code,
        type_code=type_code,
        spellings=_spellings(v),
        cited_ids=cited,
        cited_msc=v.all("cited_msc", "zbmath.cited_msc"),
        cited_order=() if list(cited) == listed else tuple(found.value for found in listed),
    )
