"""The fields of an amsrefs entry under BibTeX's names."""

import re
from collections import defaultdict
from collections.abc import Iterator

from mathkg.readers.amsrefs.syntax import Pairs, pairs
from mathkg.readers.bibtex.inheritance import OF_BOOK

_RENAMED = {"place": "address"} | dict.fromkeys(("status", "translation", "reprint", "partial", "contribution"), "note")
_OF_BOOK = {"title": "booktitle", "author": "bookauthor", "doi": f"{OF_BOOK}doi", "subtitle": "booksubtitle"}
_NOT_HANDED_DOWN = {"review", "pages", "note", "url", "eprint", "book", "label"}
_OF_CONFERENCE = {"title": "eventtitle", "address": "venue", "place": "venue", "date": "eventdate"}
_REVIEW = re.compile(r"\b(MR|Zbl|JFM)[\s~{]*(?:MR\s*)?([0-9][\w.:]*(?:[\s~]*(?:\\#|,)\s*[0-9]\w*)?)", re.I)
_COMPOUND = re.compile(r"\s*[\w-]+\s*=\s*\{")


def bibtex_entry(entry_type: str, fields: Pairs) -> tuple[str, dict[str, list[str]]]:
    """The type and the fields. amsrefs calls a chapter an article too, and then names its book or conference."""
    values = defaultdict[str, list[str]](list)
    own = {name for name, _ in fields}
    for name, value in fields:
        for new_name, new_value in _translated(name, value, own):
            values[new_name].append(new_value)
    if entry_type == "article" and "journal" not in own:
        if "conference" in own:
            entry_type = "inproceedings"
        elif own & {"book", "booktitle"}:
            entry_type = "incollection"
        elif "eprint" in own:
            entry_type = "unpublished"
    if "eventtitle" in values and "booktitle" not in values and "journal" not in own:
        values["booktitle"] = values["eventtitle"]  # As MathSciNet gives the title of any collection.
    if entry_type == "thesis" and "organization" in values:
        values["school"] = values.pop("organization")
    if values.get("type") in (["phd"], ["masters"]):
        values["type"] = ["PhD thesis" if values["type"] == ["phd"] else "Master's thesis"]
    return entry_type, dict(values)


def _translated(name: str, value: str, own: set[str]) -> Iterator[tuple[str, str]]:
    value = re.sub(r"\\ndash\b\s*", "--", value)
    if name in ("book", "conference"):
        renamed = _OF_BOOK if name == "book" else _OF_CONFERENCE
        for inner, text in pairs(value) if _COMPOUND.match(value) else [("title", value)]:
            if inner in renamed:
                yield renamed[inner], text
            elif inner == "review" and name == "book":
                yield from ((OF_BOOK + kind, number) for kind, number in _reviews(text))
            elif inner not in own | _NOT_HANDED_DOWN:
                yield from _translated(inner, text, own)
    elif name in ("translation", "reprint", "partial", "contribution") and _COMPOUND.match(value):
        yield "note", f"See also ({name}): {', '.join(text for inner, text in pairs(value) if inner != 'review')}"
    elif name == "review" and (reviews := _reviews(value)):
        yield from reviews
    elif name == "date":
        yield "date" if re.fullmatch(r"[0-9]{4}(-[0-9]{2}){1,2}", value) else "year", value
    elif name == "eprint":
        link = re.sub(r"\\url\s*\{(.*)\}", r"\1", value)
        yield "url" if "://" in link else name, re.sub(r"\\arxiv\s*\{(.*)\}", r"\1", link, flags=re.I)
    else:
        yield _RENAMED.get(name, name), value


def _reviews(text: str) -> Pairs:
    r"""The field and number of each review, from ``\MR{1234567 (2001a:11001)}``, ``\MR{26 \#2519}`` or ``MR12345``."""
    found = ((kind.lower(), number.replace("~", " ").rstrip(".")) for kind, number in _REVIEW.findall(text))
    return [("mrnumber" if kind == "mr" else kind, number) for kind, number in found]
