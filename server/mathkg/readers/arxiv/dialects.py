"""An e-print from each of arXiv's formats."""

import re
from collections.abc import Callable
from dataclasses import replace

from mathkg.model.names import named, parse_name
from mathkg.model.people import Contributor
from mathkg.readers.arxiv.record import Eprint, typed_text
from mathkg.readers.csl.item import CslItem
from mathkg.readers.fields.publication import iso_date
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.xml.records import Element, local_name, text_of

OAI_ROOTS = ("arXiv", "arXivRaw")
_CATEGORY = re.compile(r"[a-z-]+(?:\.[A-Za-z-]+)?")
_TEAMS = ("collaboration", "consortium", "group", "team", "project")
"""arXiv takes these for the family name of, say, the CMS Collaboration."""
_BRACKETS = re.compile(r"\([^()]*\)")
_BETWEEN_NAMES = re.compile(r"(?<!\\)[,;](?!\s*(?:[JS]r\b|I{2,3}\b|IV\b))|\s(?:and|&)\s")


def element_eprint(element: Element) -> Eprint:
    """From an ``arXiv``, ``arXivRaw`` or Atom ``entry`` element."""
    if local_name(element) == "entry":
        return _atom_eprint(element)
    people = [_split_author(each) for each in element.iterfind("{*}authors/{*}author")]
    submitted = _text(element, "created") or _day(element.findtext("{*}version/{*}date") or "")
    return _eprint(lambda name: _text(element, name), people, submitted)


def snapshot_eprint(value: object) -> Eprint:
    if not isinstance(value, dict):
        raise RecordError("a record must be an object")
    if isinstance(value.get("id"), float):
        raise RecordError(f"the id {value['id']} was saved as a number, which loses its zeros")
    item, parsed = CslItem(value), value.get("authors_parsed")
    people = [_person(*_parts(each)) for each in parsed] if isinstance(parsed, list) else []
    submitted = _day("".join(item.part("versions").verbatim("created")))
    return _eprint(lambda name: " ".join(item.verbatim(name)), people, submitted)


def _parts(name: object) -> list[str]:
    """Family name, given names, suffix, and then affiliations."""
    if not (isinstance(name, list) and all(isinstance(part, str | None) for part in name)):
        raise RecordError("authors_parsed must have a list of texts for each author")
    return [part or "" for part in name]


def _eprint(field: Callable[[str], str], people: list[Contributor], submitted: str) -> Eprint:
    return Eprint(
        id=field("id"),
        title=field("title"),
        authors=people or _listed_authors(field("authors")),
        submitted=submitted,
        abstract=field("abstract"),
        categories=field("categories").split(),
        msc=field("msc-class"),
        comments=field("comments"),
        journal_ref=field("journal-ref"),
        doi=field("doi"),
        report_number=field("report-no"),
        licence=field("license"),
    )


def _atom_eprint(entry: Element) -> Eprint:
    """The MSC codes are one more category. The feed's lines may all be indented, so no indent marks a paragraph."""
    if "/api/errors" in _text(entry, "id"):
        raise RecordError(f"arXiv answered with an error: {_text(entry, 'summary')!r:.200}")
    terms = [each.get("term", "") for each in entry.iterfind("{*}category")]
    authors = [
        replace(parse_name(_text(each, "name")), affiliations=_affiliations(each))
        for each in entry.iterfind("{*}author")
    ]
    return Eprint(
        id=_text(entry, "id").rpartition("/abs/")[2],
        title=_text(entry, "title"),
        authors=authors,
        submitted=_text(entry, "published")[:10],
        abstract=re.sub(r"\n +", "\n", _text(entry, "summary")),
        categories=list(filter(_CATEGORY.fullmatch, terms)),
        msc=" ".join(terms),
        comments=_text(entry, "comment"),
        journal_ref=_text(entry, "journal_ref"),
        doi=_text(entry, "doi"),
    )


def _text(element: Element, name: str) -> str:
    return "" if (found := element.find(f"{{*}}{name}")) is None else text_of(found).strip()


def _day(text: str) -> str:
    """Of ``Mon, 22 Oct 2018 22:41:50 GMT``."""
    found = re.search(r"([0-9]{1,2}) ([A-Za-z]{3}) ([0-9]{4})", text)
    return (found and iso_date(found[3], found[2], found[1])) or ""


def _affiliations(author: Element) -> tuple[str, ...]:
    return tuple(filter(None, (typed_text(text_of(each)) for each in author.iterfind("{*}affiliation"))))


def _split_author(author: Element) -> Contributor:
    return _person(*(_text(author, name) for name in ("keyname", "forenames", "suffix")), *_affiliations(author))


def _person(family: str = "", given: str = "", suffix: str = "", *affiliations: str) -> Contributor:
    parts = [typed_text(part) or None for part in (family, given, suffix)]
    is_split = given and family.lower() not in _TEAMS
    person = named(parts[0], parts[1], parts[2]) if is_split else parse_name(f"{given} {family}")
    return replace(person, affiliations=tuple(filter(None, map(typed_text, affiliations))))


def _listed_authors(text: str) -> list[Contributor]:
    """``A. Alpha (1), B. Beta, Jr. and C. Gamma ((1) Bonn)``: given names come first, and affiliations in brackets."""
    for _ in range(3):
        text = _BRACKETS.sub(" ", text)
    names = (name.strip() for name in _BETWEEN_NAMES.split(re.sub(r"\bet\.? al\b\.?", "", " ".join(text.split()))))
    return [parse_name(re.sub(r",\s*", " ", name)) for name in names if name]
