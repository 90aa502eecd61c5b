"""A Record from a MARC 21 bibliographic record."""

import re
from collections.abc import Iterator

import pymarc

from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_named, identifier_set, parse_identifier
from mathkg.model.languages import language_name
from mathkg.model.record import Classification, ItemType, Keyword, Record, WebLink
from mathkg.model.venues import Conference
from mathkg.model.wording import Form, Variant
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.fields.web_links import typed_link
from mathkg.readers.format import RecordError
from mathkg.readers.marc.fields import all_values, control_field, first, joined, omits_punctuation, trimmed, values
from mathkg.readers.marc.host import Host, host_of
from mathkg.readers.marc.people import contributors
from mathkg.readers.marc.venues import publication_year, with_venue

_NOT_BIBLIOGRAPHIC = {"z": "an authority", "w": "a classification"} | dict.fromkeys("uvxy", "a holdings")
_SHELF_MARKS = (
    {"852": "khijm", "952": "o", "924": "g", "AVA": "d"},  # Of copies: the standard's, Koha's, German unions', Alma's.
    {"099": "a", "090": "ab", "092": "ab", "852": "c"},  # The library's own.
    {"050": "ab"},  # The Library of Congress's, which a library that gives no other has taken over.
)
_SUBJECTS = ("600", "610", "611", "630", "650", "651", "653", "689")
_IDENTIFIERS = ("doi", "arxiv", "zbl", "jfm", "mr", "urn")
_INVENIO_LEADER = "coc"
"""Invenio gives every record this status, type and level, which would mean a kit."""


def marc_record(marc: pymarc.Record) -> Record:
    """Raises RecordError if it does not describe a publication."""
    if kind := _NOT_BIBLIOGRAPHIC.get(str(marc.leader)[6]):
        raise RecordError(f"this is {kind} record, not a bibliographic one")
    if not (title := _title(marc.get("245"), omits_punctuation(marc))):
        is_unimarc = bool(marc.get("200"))
        raise RecordError("this is UNIMARC; export MARC 21 instead" if is_unimarc else "the record has no title (245)")
    links, meeting, host = _links(marc), marc.get("111") or marc.get("711"), host_of(marc)
    extent = re.search(r"([0-9]+)\]? ?(?:p\b|pages|S\b|Seiten|с\b|leaves)", first(marc, "300", "a") or "")
    record = Record(
        identifiers=identifier_set(_identifiers(marc, links)),
        item_type=_item_type(marc, host),
        title=title,
        subtitle=first(marc, "245", "b"),
        original_title=first(marc, "240", "a") if all_values(marc, "240", "l") else None,
        other_titles=tuple(_other_titles(marc)),
        contributors=tuple(dict.fromkeys(contributors(marc))),
        year=publication_year(marc, host),
        languages=_languages(marc),
        page_count=extent[1] if extent else None,
        conference=_conference(meeting) if meeting else None,
        institution=first(marc, "502", "c"),
        genre=first(marc, "502", "b"),
        classifications=tuple(dict.fromkeys(_codes(marc))),
        keywords=tuple(dict.fromkeys(_keywords(marc))),
        abstracts=tuple(Variant(text) for field in marc.get_fields("520") if (text := " ".join(values(field, "ab")))),
        notes=tuple(all_values(marc, "500 502 504 505", "a")),
        links=links,
        licences=tuple(all_values(marc, "540", "u")),
        shelf_marks=_shelf_marks(marc),
    )
    return with_venue(record, marc, host)


def _title(field: pymarc.Field | None, keep_stop: bool = False) -> str | None:
    """With the number and name of the part, which tell the volumes of a work apart."""
    parts = list(filter(None, (trimmed(text, keep_stop) for text in values(field, "anp")))) if field else []
    return " ".join([*(part if part[-1] in ".?!" else f"{part}." for part in parts[:-1]), *parts[-1:]]) or None


def _other_titles(marc: pymarc.Record) -> Iterator[Variant]:
    """Field 880 repeats another in its original script."""
    in_script = [field for field in marc.get_fields("880") if "".join(values(field, "6")).startswith("245")]
    for field in (*in_script, *marc.get_fields("242", "246")):
        if text := _title(field):
            yield Variant(text, Form.TRANSLATED if field.tag == "242" else Form.ALTERNATIVE)


def _item_type(marc: pymarc.Record, host: Host | None) -> ItemType | None:
    """A journal as a whole, a map or a recording has no type here."""
    leader, fixed = str(marc.leader), control_field(marc, "008")
    material, level = (" ", " ") if leader[5:8] == _INVENIO_LEADER else (leader[6], leader[7])
    if material not in "atm " or level in "sic":
        return None
    if host and _is_part(marc, host, level):
        return ItemType.BOOK_PART if host.is_book else ItemType.ARTICLE
    if level in "ab":
        return ItemType.ARTICLE if level == "b" else ItemType.BOOK_PART
    if marc.get("502") or (material != "m" and "m" in fixed[24:28]):
        return ItemType.THESIS
    if marc.get("111") or fixed[29:30] == "1":
        return ItemType.PROCEEDINGS
    return ItemType.BOOK if material in "at" or marc.get("020") else None


def _is_part(marc: pymarc.Record, host: Host, level: str) -> bool:
    """Whether the item is inside its host. That of a monograph may be only its set, series or e-book package."""
    if level != "m":
        return level in "ab" or host.has_place or bool(host.series.issns or host.book.isbns)
    is_volume = str(marc.leader)[19] in "bc" or bool(marc.get("020"))
    return bool(host.pages or host.series.issue) if is_volume else host.has_place or bool(host.series.issns)


def _conference(field: pymarc.Field) -> Conference:
    number, date, place = (" ".join(values(field, code)).strip("():;,. ") or None for code in "ndc")
    return Conference(joined(field, "a"), location=place, date=date, number=number)


def _links(marc: pymarc.Record) -> tuple[WebLink, ...]:
    """Those to the item itself, and not to a cover, a table of contents or a review."""
    own = (
        field
        for field in marc.get_fields("856")
        if field.indicator2 != "2" and not re.search("contents|inhalt|cover|descr", " ".join(values(field, "3")), re.I)
    )
    return tuple(dict.fromkeys(typed_link(url) for field in own for url in values(field, "u")))


def _identifiers(marc: pymarc.Record, links: tuple[WebLink, ...]) -> list[Identifier]:
    stated = (
        identifier_named(name, text)
        for field in marc.get_fields("024")
        if (name := "".join(values(field, "2")).lower()) in _IDENTIFIERS
        for text in values(field, "a")
    )
    numbers = (text for text in all_values(marc, "035 037", "a") if re.match(r"(?:oai:)?arxiv[.:]", text, re.I))
    found = list(filter(None, (*stated, *(parse_identifier("arxiv", text) for text in numbers))))
    for linked in (identifier_in_url(link.url or "") for link in links):
        if linked and all(each.type != linked.type for each in found):
            found.append(linked)
    return found


def _languages(marc: pymarc.Record) -> tuple[str, ...]:
    """Older records run several codes together: ``engger``, where the second is that of the original."""
    codes = [control_field(marc, "008")[35:38], *(text[:3] for text in all_values(marc, "041", "a"))]
    return tuple(dict.fromkeys(filter(None, (language_name(code) for code in codes if code not in ("zxx", "mul")))))


def _is_msc(field: pymarc.Field) -> bool:
    return "".join(values(field, "2")).lower().startswith("msc")


def _codes(marc: pymarc.Record) -> Iterator[Classification]:
    for field in filter(_is_msc, marc.get_fields("084", "072", "650")):
        yield from leading_codes(" ".join(values(field, "a")).replace("*", ""), are_codes=True)[0]


def _keywords(marc: pymarc.Record) -> Iterator[Keyword]:
    for field in marc.get_fields(*_SUBJECTS):
        terms = [] if _is_msc(field) else list(filter(None, map(trimmed, values(field, "abtxyz"))))
        yield from map(Keyword, terms if field.tag == "653" or not terms else [" -- ".join(terms)])


def _shelf_marks(marc: pymarc.Record) -> tuple[str, ...]:
    for codes in _SHELF_MARKS:
        marks = (" ".join(values(field, codes[field.tag])) for field in marc.get_fields(*codes))
        if found := tuple(dict.fromkeys(filter(None, marks))):
            return found
    return ()
