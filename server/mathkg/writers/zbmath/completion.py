"""What zbMATH would say of a record that came from elsewhere, as far as the record itself tells."""

from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.identifiers import TYPES
from mathkg.model.languages import language_name
from mathkg.model.record import Record, Review, WebLink, ZbmathEntry
from mathkg.model.zbmath_terms import database, type_code
from mathkg.writers.dublin_core import citation, publisher

_TYPES = {"j": "journal article", "a": "serial article", "b": "book / book article", "p": "preprint"}


def completed(record: Record) -> Record:
    return replace(
        record,
        citation=None if "citation" in record.withheld else citation(record) or _imprint(record),
        links=(*_identifier_links(record), *map(_typed, _other_links(record))),
        reviews=(*record.reviews, *_summaries(record)),
        zbmath=_entry(record),
    )


def _entry(record: Record) -> ZbmathEntry:
    entry, code = record.zbmath or ZbmathEntry(), type_code(record)
    return replace(
        entry,
        database=database(record),
        type_code=code,
        type_description=entry.type_description or _TYPES.get(code or ""),
        language_additions=entry.language_additions or (None,) * len(record.languages),
    )


def _imprint(record: Record) -> str | None:
    name = publisher(record)
    return f"{name} ({record.year})." if name and record.year else name


def _identifier_links(record: Record) -> Iterator[WebLink]:
    for found in record.identifiers:
        if found.type not in ("de", "zbl", "jfm") and found.iri and found.iri.startswith("http"):
            yield WebLink(found.iri, found.type, found.value)


def _other_links(record: Record) -> Iterator[WebLink]:
    given = list(_identifier_links(record))
    addresses, kinds = {link.url for link in given}, {link.kind for link in given if TYPES[link.kind or ""].joins}
    return (link for link in record.links if link.url not in addresses and link.kind not in kinds)


def _typed(link: WebLink) -> WebLink:
    """zbMATH files a plain address under its scheme."""
    if link.identifier or not link.url:
        return link
    scheme, _, rest = (link.url if "://" in link.url else f"http://{link.url}").partition("://")
    return replace(link, url=f"{scheme}://{rest}", kind=scheme.lower(), identifier=rest)


def _summaries(record: Record) -> Iterator[Review]:
    for abstract in record.abstracts:
        yield Review(abstract.text, "summary", language_name(abstract.language or ""))
