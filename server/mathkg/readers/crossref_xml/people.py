"""The contributors of a work in Crossref's XML."""

import re
from dataclasses import replace

from mathkg.model.identifiers import parse_identifier
from mathkg.model.names import named, parse_name
from mathkg.model.people import Contributor, Role
from mathkg.readers.crossref_xml.elements import find_all, line_of, text, texts, verbatim
from mathkg.readers.syntax.xml.records import Element, local_name

_ROLES = {"author": Role.AUTHOR, "editor": Role.EDITOR, "translator": Role.TRANSLATOR}
_EMPLOYER = re.compile(
    r"[uü]ni[vw]er[sz]|in?stitu|d[eé]parta?m|dipartim|fa[ck]ult|college|school|a[ck]+ad[eé]m|laborat|polyte|polite"
    r"|hochschule|hospital|ун[иі]верситет|[иі]нститут|академ|大学",
    re.I,
)
_TEAM = re.compile(r"\b(?:group|collaboration|consortium|committee|team|project|network|investigators|behalf)\b", re.I)


def contributors(work: Element) -> tuple[Contributor, ...]:
    """The people and bodies in their roles. A thesis names its author outside the list."""
    elements = find_all(work, "contributors/*") + find_all(work, "person_name")
    found = (
        replace(_contributor(each), role=_ROLES.get(each.get("contributor_role", "author"), Role.OTHER))
        for each in elements
    )
    return _with_affiliations([each for each in found if each.name])


def _contributor(element: Element) -> Contributor:
    if local_name(element) == "organization":
        return Contributor(line_of(element) or None, is_organisation=True)
    family, given = text(element, "surname"), text(element, "given_name")
    person = named(family, given, text(element, "suffix")) if given else parse_name(family or "")
    orcid = parse_identifier("orcid", verbatim(element, "ORCID"))
    affiliations = texts(element, "affiliation") + texts(element, "affiliations/institution/institution_name")
    return replace(person, orcid=orcid.value if orcid else None, affiliations=tuple(affiliations))


def _with_affiliations(listed: list[Contributor]) -> tuple[Contributor, ...]:
    """Many depositors enter a person's university as one more author, either before or after each person."""
    people = [index for index, each in enumerate(listed) if not each.is_organisation]
    kept = dict(enumerate(listed))
    for index, body in enumerate(listed):
        if _is_employer(body) and (peers := [each for each in people if listed[each].role is body.role]):
            before, after = [each for each in peers if each < index], [each for each in peers if each > index]
            owner = after[0] if after and (not before or _is_employer(listed[0])) else before[-1]
            affiliations = dict.fromkeys([*kept[owner].affiliations, kept.pop(index).name or ""])
            kept[owner] = replace(kept[owner], affiliations=tuple(affiliations))
    return tuple(kept.values())


def _is_employer(body: Contributor) -> bool:
    return bool(body.is_organisation and _EMPLOYER.search(body.name or "") and not _TEAM.search(body.name or ""))
