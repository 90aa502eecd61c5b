"""A record as ``oai_zb_preview``. ``readers.zbmath.flat`` describes the conventions from the other side."""

from collections.abc import Iterable, Iterator, Sequence

from mathkg.model.languages import language_name
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Record, Review, ZbmathEntry
from mathkg.model.references import Reference
from mathkg.model.zbmath_terms import PLACEHOLDER, type_code
from mathkg.writers import dublin_core
from mathkg.writers.imprint import Imprint
from mathkg.writers.xml import XSI, Element, child, root

NAMESPACE = "https://zbmath.org/OAI/2.0/oai_zb_preview/"
ELEMENTS = "https://zbmath.org/zbmath/elements/1.0/"
_ABSENT = "None"

Field = tuple[str, "str | Sequence[Field] | None"]
"""An element's name, and its text or children. One with neither is left out."""


def preview_element(number: int, record: Record, datestamp: str, rights: str) -> Element:
    """``number`` and ``datestamp`` stand in where the record has none from zbMATH."""
    element = root(f"{{{NAMESPACE}}}zbmath", {"oai_zb_preview": NAMESPACE, "zbmath": ELEMENTS, "xsi": XSI})
    _append(element, (*_description(number, record, datestamp), *_contents(record), ("rights", rights)))
    return element


def _append(parent: Element, items: Iterable[Field]) -> None:
    for name, content in items:
        if isinstance(content, str) and content:
            child(parent, f"{{{ELEMENTS}}}{name}", content)
        elif content and not isinstance(content, str):
            _append(child(parent, f"{{{ELEMENTS}}}{name}"), content)


def _description(number: int, record: Record, datestamp: str) -> Iterator[Field]:
    entry, withheld = record.zbmath or ZbmathEntry(), record.withheld
    authors = record.in_role(Role.AUTHOR)
    codes, keywords = [each.code for each in record.classifications], [each.text for each in record.keywords]
    yield "author", _names(authors) or _gap("author", withheld, None)
    yield "author_ids", _list("author_id", _author_codes(record), "author_codes", withheld)
    yield "classifications", _list("classification", codes, "classifications", withheld)
    yield "document_id", record.identifier("de") or str(number)
    yield "document_title", dublin_core.full_title(record) or _gap("title", withheld)
    yield "document_type", type_code(record) or _gap("zbmath.type_code", withheld)
    yield "doi", "; ".join(_dois(record)) or _gap("doi", withheld, None)
    yield "keywords", _list("keyword", keywords, "keywords", withheld)
    yield "language", " ".join(record.languages) or _gap("languages", withheld)
    yield "pagination", record.pages or _gap("pages", withheld)
    yield "publication_year", record.year or _gap("year", withheld)
    yield "source", record.citation or _gap("citation", withheld, dublin_core.citation(record) or _ABSENT)
    yield "spelling", "; ".join(_spellings(record)) or _gap("zbmath.spellings", withheld, None)
    yield "time", entry.datestamp or datestamp
    yield "zbl_id", entry.code or record.identifier("zbl") or record.identifier("jfm") or _gap("zbmath.code", withheld)


def _contents(record: Record) -> Iterator[Field]:
    withheld = record.withheld
    urls = [link.url for link in record.links if link.url and link.kind != "doi"]
    programs = [("software", _parts(swmath_id=used.swmath_id, software_name=used.name)) for used in record.software]
    yield from (("review", _review(review)) for review in record.reviews or _summaries(record))
    yield "serial", _serial(record)
    yield "references", [*map(_reference, record.references), *_unpaired(record)] or _gap("references", withheld, None)
    yield "links", _list("link", urls, "links", withheld)
    yield "softwares", programs or _gap("software", withheld, None)


def _gap(field: str, withheld: frozenset[str], absent: str | None = _ABSENT) -> str | None:
    """What stands for a value that the record lacks."""
    return PLACEHOLDER if field in withheld else absent


def _list(name: str, texts: Iterable[str], field: str, withheld: frozenset[str]) -> list[Field] | str | None:
    items = list(texts)
    places = (each.removeprefix(f"{field}.") for each in withheld if each.startswith(f"{field}."))
    for place in sorted(int(place) for place in places if place.isdecimal()):
        items.insert(min(place, len(items)), PLACEHOLDER)
    return [(name, text) for text in items] or _gap(field, withheld, None)


def _parts(**values: str | int | None) -> list[Field]:
    return [(name, _ABSENT if value is None else str(value)) for name, value in values.items()]


def _names(authors: Sequence[Contributor]) -> str:
    names = list(map(_name, authors))
    return PLACEHOLDER if set(names) == {PLACEHOLDER} else "; ".join(names)


def _name(person: Contributor) -> str:
    parts = ", ".join(filter(None, (person.family, person.given)))
    return person.name or parts or _gap("name", person.withheld) or ""


def _author_codes(record: Record) -> list[str]:
    """One for each author, so that the lists stay side by side. Candidates name nobody."""
    codes = [person.codes[0] if len(person.codes) == 1 else _ABSENT for person in record.in_role(Role.AUTHOR)]
    unclaimed = [code for person in record.in_role(Role.OTHER) if not person.name for code in person.codes]
    return [code for code in codes if code != _ABSENT] + unclaimed if unclaimed else codes


def _spellings(record: Record) -> Sequence[str]:
    """Only an author with a code has any."""
    authors = [] if "zbmath.spellings" in record.withheld else record.in_role(Role.AUTHOR)
    known = [text or _ABSENT for text in record.zbmath.spellings] if record.zbmath else []
    return known or [person.name if person.name and person.codes else _ABSENT for person in authors]


def _dois(record: Record) -> list[str]:
    written = [link.identifier for link in record.links if link.kind == "doi" and link.identifier]
    return written or [found.value for found in record.identifiers if found.type == "doi"]


def _summaries(record: Record) -> list[Review]:
    return [Review(each.text, "summary", each.language and language_name(each.language)) for each in record.abstracts]


def _review(review: Review) -> list[Field]:
    withheld = review.withheld
    return _parts(
        review_language=review.language or _gap("language", withheld),
        review_sign=review.signature or _gap("signature", withheld),
        review_text=review.text or _gap("text", withheld),
        review_type=review.kind or _gap("kind", withheld),
        reviewer=review.reviewer_number or _gap("reviewer_number", withheld),
        reviewer_id=review.reviewer_code or _gap("reviewer_code", withheld),
    )


def _serial(record: Record) -> list[Field]:
    series = Imprint(record).series
    return _parts(
        serial_publisher=series.publisher or _gap("publisher", series.withheld),
        serial_title=series.title or _gap("title", series.withheld),
    )


def _reference(reference: Reference) -> Field:
    de = next((found.value for found in reference.identifiers if found.type == "de"), None)
    codes, withheld = reference.summary.msc if reference.summary else (), reference.withheld
    return "reference", [
        ("text", reference.text or _gap("text", withheld)),
        ("ref_id", de or _gap("summary.document_id", withheld, None)),
        ("ref_classifications", _list("ref_classification", codes, "summary.msc", withheld)),
    ]


def _unpaired(record: Record) -> Iterator[Field]:
    """What a flattened source says of the cited works follows the references, rather than be guessed onto them."""
    entry = record.zbmath or ZbmathEntry()
    yield from (("ref_id", de) for de in entry.cited_order or (found.value for found in entry.cited_ids))
    if entry.cited_msc:
        yield "ref_classifications", [("ref_classification", code) for code in entry.cited_msc]
