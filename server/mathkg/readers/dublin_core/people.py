"""The creators and contributors of a Dublin Core record."""

import re
from dataclasses import replace

from mathkg.model.names import parse_name, split_names
from mathkg.model.people import Contributor, Role
from mathkg.model.wording import Form, Variant
from mathkg.readers.dublin_core.fields import Fields

_NO_NAME = re.compile(r"(?:ORCID(?: ID)?:? ?)?(?:https?://\S+|[0-9X-]+)", re.I)


def people(fields: Fields) -> tuple[tuple[Contributor, ...], list[str]]:
    """The people, and notes for what stands among them and is nobody's name."""
    found, notes = list[Contributor](), list[str]()
    for name, role in (("creator", Role.AUTHOR), ("contributor", Role.OTHER)):
        rows, unpaired = _in_each_language(fields, name)
        notes += (f"{name.title()}: {each.text}" for each in unpaired)
        for main, *others in rows:
            if _NO_NAME.fullmatch(main.text):
                notes.append(f"{name.title()}: {main.text}")
            elif fields.is_hal and role is Role.OTHER and " ; " in main.text:  # A laboratory, and those that run it.
                found.append(Contributor(main.text.partition(" ; ")[0], role, is_organisation=True))
            else:
                found += (replace(person, role=role) for person in _named(main, others, fields.is_ojs))
    return tuple(found), notes


def _in_each_language(fields: Fields, name: str) -> tuple[list[tuple[Variant, ...]], list[Variant]]:
    """A row for each person, since OJS repeats the list in each of a journal's languages; and the names left over."""
    lists = fields.by_language(name)
    if not (fields.is_ojs or len(fields.by_language("title")) > 1):
        return [(value,) for value in fields.values[name]], []
    longest = max(map(len, lists))
    rows = list(zip(*(each for each in lists if len(each) == longest), strict=True))
    return rows, [value for each in lists if len(each) < longest for value in each]


def _named(main: Variant, others: list[Variant], is_ojs: bool) -> list[Contributor]:
    name, _, affiliation = (part.strip() for part in main.text.partition(";"))
    if affiliation and not (is_ojs and name):
        return [parse_name(each) for each in split_names(main.text)]
    spellings = {each.text.partition(";")[0].strip(): each.language for each in others}
    variants = tuple(Variant(text, Form.ALTERNATIVE, tag) for text, tag in spellings.items() if text not in ("", name))
    # OJS 2 writes "Name; Affiliation".
    person = replace(parse_name(name), transliterations=variants, affiliations=(affiliation,) if affiliation else ())
    return [person] if name else []
