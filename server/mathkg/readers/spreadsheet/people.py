"""The authors and editors of a row, with their ORCID iDs."""

import re
from dataclasses import replace
from itertools import zip_longest

from mathkg.model.identifiers import parse_identifier
from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.names import parse_name, read_names
from mathkg.model.people import Contributor, Role
from mathkg.readers.spreadsheet.cells import Cells

_ORCID = re.compile(r"(?:(?:https?://)?orcid\.org/)?((?:[0-9]{4}[-‐–− ]?){3}[0-9]{3}[0-9Xx])")


def contributors(cells: Cells) -> tuple[Contributor, ...]:
    groups = [_people(cells, column, text, Role.AUTHOR) for column, text in cells.each("authors")]
    if not any(groups):
        groups = _from_parts(cells)
    orcids = cells.each("orcid")
    if len(orcids) != len(groups):
        groups = [[person for group in groups for person in group]]
        orcids = [(orcids[0][0], ";".join(text for _, text in orcids))] if orcids else [("", "")]
    authors = (_with_orcids(cells, group, *orcid) for group, orcid in zip(groups, orcids, strict=True))
    editors = (_people(cells, column, text, Role.EDITOR) for column, text in cells.each("editors"))
    return tuple(person for group in (*authors, *editors) for person in group)


def _people(cells: Cells, column: str, text: str, role: Role) -> list[Contributor]:
    # A line break ends a name, unless the line ends in a way that asks for more.
    people, doubts = read_names(re.sub(r"(?<![,&\s])(?<! and) *\n", ";", text), role)
    cells.problems += [f"{column}: {doubt}; put a semicolon after each person" for doubt in doubts]
    return people


def _from_parts(cells: Cells) -> list[list[Contributor]]:
    pairs = zip_longest(cells.each("family_name"), cells.each("given_name"), fillvalue=("", ""))
    return [
        [
            parse_name(f"{family}, {given}")
            for family, given in zip_longest(families.split(";"), givens.split(";"), fillvalue="")
            if family.strip()
        ]
        for (_, families), (_, givens) in pairs
    ]


def _with_orcids(cells: Cells, people: list[Contributor], column: str, text: str) -> list[Contributor]:
    """An iD belongs to the author whose name stands with it, or else to the one at its place in the list."""
    items = re.split(r"[;|\n]|(?<=[0-9Xx])(?:, *| +)(?=[0-9]{4}-|http)", text)
    while len(items) > len(people) and not items[-1].strip() and len(items) > 1:
        items.pop()
    for place, item in enumerate(map(str.strip, items)):
        found = _ORCID.search(item)
        if not (orcid := found and parse_identifier("orcid", found[1])):
            if item.strip("-"):
                cells.problems.append(f"{column}: {item!r:.60} is not an ORCID iD, and is left out")
            continue
        if name := re.sub(r"(?i)^orcid\b", "", _ORCID.sub("", item)).strip(" /:()[]"):
            owner = parse_name(name)
            owners = [at for at, each in enumerate(people) if compare_names(each, owner) >= Agreement.INITIALS]
        else:
            owners = [place] if len(items) == len(people) else []
        if len(owners) == 1:
            people[owners[0]] = replace(people[owners[0]], orcid=orcid.value)
        else:
            cells.problems.append(
                f"{column}: it is not clear whose {orcid.value} is, and it is left out;"
                " give one place to each author, with semicolons between them"
            )
    return people
