"""Marked-up text as the model holds it: plain, with each formula once, as TeX."""

import re
from collections.abc import Callable, Iterator

from mathkg.readers.jats.formulas import FORMULA_NAMES, formula_text
from mathkg.readers.syntax.xml.records import Element, local_name

Omit = Callable[[Element], bool]

_BREAK = "\0"
_SPACE = re.compile(r"[ \t\r\n]+")
_PRIVATE = re.compile(r"(?<!un)restricted|private", re.I)
_UNREAD = {"email", "fn", "fn-group", "object-id", "institution-id", "contrib-id", "book-part", "sec-meta"}
_BLOCKS = {"p", "title", "sec", "list-item", "def-item", "caption", "tr", "preformat", "verse-line", "license-p"}
_SPACED = {"break", "td", "th", "label", "term", "disp-formula"}
_FIELD_LISTS = {"name", "string-name", "person-group", "element-citation", "nlm-citation", "citation"}
_ADDRESSES = {"aff", "address", "publisher-loc", "addr-line", "institution-wrap"}
_SCRIPTS = {"sup": "^", "sub": "_"}


def is_private(element: Element) -> bool:
    marks = (element.get(name, "") for name in ("specific-use", "content-type", "ext-link-type"))
    is_mail = any(str(value).lower().startswith("mailto:") for value in element.values())
    return is_mail or element.get("ext-link-type") == "email" or any(map(_PRIVATE.search, marks))


def text(element: Element | None, omit: Omit | None = None) -> str | None:
    return " ".join(_paragraphs(element, omit)) or None


def paragraphs(element: Element | None, omit: Omit | None = None) -> str | None:
    return "\n\n".join(_paragraphs(element, omit)) or None


def _paragraphs(element: Element | None, omit: Omit | None) -> Iterator[str]:
    whole = "" if element is None else _content(element, omit)
    return filter(None, (_SPACE.sub(" ", paragraph).strip() for paragraph in whole.split(_BREAK)))


def _content(element: Element, omit: Omit | None) -> str:
    name, pieces, adjoining = local_name(element), [element.text or ""], False
    for child in element:
        if shown := _shown(child, omit):
            pieces += [_separator(name, pieces, child) if adjoining else "", shown]
        adjoining = (adjoining or bool(shown)) and not (child.tail or "").strip()
        pieces.append(child.tail or "")
    return "".join(pieces)


def _separator(parent: str, before: list[str], field: Element) -> str:
    """Between two fields that the source leaves to a style sheet to keep apart."""
    if parent == "mixed-citation" and local_name(field) == "lpage" and not before[-1]:
        return "-"
    if parent in _ADDRESSES and not before[-1]:
        return ", "
    return " " if parent in _FIELD_LISTS else ""


def _shown(element: Element, omit: Omit | None) -> str:
    if not isinstance(element.tag, str) or is_private(element) or (omit and omit(element)):
        return ""
    name = local_name(element)
    if name in _UNREAD or (name == "xref" and element.get("ref-type") in ("fn", "aff", "corresp", "author-notes")):
        return ""
    shown = (name in FORMULA_NAMES and formula_text(element)) or _content(element, omit)
    if name in _SCRIPTS and shown.strip() and "$" not in shown:
        return f"${_SCRIPTS[name]}{{{shown}}}$"
    return f"{_BREAK}{shown}{_BREAK}" if name in _BLOCKS else f" {shown} " if name in _SPACED else shown
