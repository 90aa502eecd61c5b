"""Creators and contributors."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.identifiers import parse_identifier
from mathkg.model.names import named, parse_name
from mathkg.model.people import Contributor, Role
from mathkg.readers.csl.item import CslItem

_ROLES = {"Editor": Role.EDITOR, "Translator": Role.TRANSLATOR}
_AFFILIATED = re.compile(r"([^()]+,[^()]+)\(([^()]+)\)")


def contributors(work: CslItem) -> tuple[Contributor, ...]:
    authors = [person for each in work.parts("creators", "name") for person in _people(each)]
    others = [
        replace(person, role=_ROLES.get(each.text("contributorType") or "", Role.OTHER))
        for each in work.parts("contributors", "name")
        for person in _people(each)
    ]
    return tuple(person for person in authors + others if person.name)


def _people(entry: CslItem) -> list[Contributor]:
    """Some repositories put all names into one entry, whose iD then belongs to nobody in particular."""
    name, family = entry.text("name") or "", entry.text("familyName")
    if entry.text("nameType") == "Organizational":
        person = Contributor(name or family, is_organisation=True)
    elif family:
        person = named(family, entry.text("givenName")) if entry.text("givenName") or not name else parse_name(name)
    elif ";" in name:
        return [_written(part.strip()) for part in name.split(";")]
    else:
        person = _written(name)
    places = tuple(text for each in entry.parts("affiliation", "name") for text in each.texts("name"))
    return [replace(person, orcid=next(_orcids(entry), None), affiliations=places or person.affiliations)]


def _written(name: str) -> Contributor:
    if found := _AFFILIATED.fullmatch(name):
        return replace(parse_name(found[1]), affiliations=(found[2],))
    return parse_name(name)


def _orcids(entry: CslItem) -> Iterator[str]:
    for each in entry.parts("nameIdentifiers"):
        is_orcid = (each.text("nameIdentifierScheme") or "").upper() == "ORCID"  # An ISNI looks just the same.
        if is_orcid and (found := parse_identifier("orcid", each.text("nameIdentifier") or "")):
            yield found.value
