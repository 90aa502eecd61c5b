"""The people and bodies of a MARC record, in their roles."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pymarc

from mathkg.model.identifiers import parse_identifier
from mathkg.model.names import parse_name
from mathkg.model.people import Contributor, Role
from mathkg.readers.marc.fields import all_values, joined, trimmed, values

_RELATORS = {
    Role.AUTHOR: re.compile(r"\b(?:aut|cre|dis)\b|author|auteur|autor|creator|verf|авт", re.I),
    Role.EDITOR: re.compile(r"\b(?:edt|edc|com|eds?|hrsg|hg|red)\b|[eé]dit|herausg|compil|ред", re.I),
    Role.TRANSLATOR: re.compile(r"\b(?:trl|tr)\b|transl|übers|tradu|пер", re.I),
}
_STATEMENTS = {
    Role.TRANSLATOR: re.compile(r"\btransl|übers|\btrad|\bпер[.е]", re.I),
    Role.EDITOR: re.compile(r"\bedit(?:ed|ors?)\b|\beds?\b|hrsg|herausg|\béd|a cura di|\bред", re.I),
    Role.OTHER: re.compile(r"\bill(?:\.|ustr)|foreword|preface|introduction by", re.I),
}


def contributors(marc: pymarc.Record) -> Iterator[Contributor]:
    """An added entry with a title names another work, and not a contributor to this one."""
    statements = " ; ".join(all_values(marc, "245", "c")).split(";")
    for field in marc.get_fields("100", "110", "700", "710", "720"):
        if not (field.tag.startswith("7") and values(field, "t")) and (person := _person(field)).name:
            yield replace(person, role=_stated_role(field) or _implied_role(field, person, statements))


def _person(field: pymarc.Field) -> Contributor:
    if field.tag in ("110", "710"):
        return Contributor(joined(field, "ab"), is_organisation=True)
    person = parse_name(joined(field, "a") or "")
    stated = (text for text in values(field, "01j") if "orcid" in text.lower())
    orcids = (parse_identifier("orcid", re.sub(r"(?i)^\(orcid\)|^orcid:", "", text)) for text in stated)
    affiliations = tuple(filter(None, map(trimmed, values(field, "u"))))
    return replace(person, orcid=next((each.value for each in orcids if each), None), affiliations=affiliations)


def _stated_role(field: pymarc.Field) -> Role | None:
    if not (relators := " ".join(values(field, "e4"))):
        return None
    return next((role for role, words in _RELATORS.items() if words.search(relators)), Role.OTHER)


def _implied_role(field: pymarc.Field, person: Contributor, statements: list[str]) -> Role:
    """Older records say only on the title page who edited or translated."""
    if field.tag.startswith("1"):
        return Role.AUTHOR
    if field.tag == "710":
        return Role.OTHER
    statement = next((text for text in statements if (person.family or person.name or "") in text), "")
    return next((role for role, words in _STATEMENTS.items() if words.search(statement)), Role.AUTHOR)
