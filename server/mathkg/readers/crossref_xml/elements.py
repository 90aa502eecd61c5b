"""The text of Crossref's elements, in any version of its schema."""

import re
from html import escape

from mathkg.readers.csl.markup import unmarked
from mathkg.readers.jats.formulas import formula_text
from mathkg.readers.syntax.xml.records import Element, local_name

_FORMULAS = ("math", "inline-formula", "disp-formula", "tex-math")
_KEPT_TAGS = ("p", "title", "sec", "sub", "sup")


def find_all(element: Element | None, path: str) -> list[Element]:
    """``path`` is of local names, joined by ``/``."""
    return [] if element is None else element.findall(re.sub(r"[\w-]+", r"{*}\g<0>", path))


def find(element: Element | None, *paths: str) -> Element | None:
    return next((found for path in paths for found in find_all(element, path)), None)


def texts(element: Element | None, path: str) -> list[str]:
    return list(filter(None, map(line_of, find_all(element, path))))


def text(element: Element | None, *paths: str) -> str | None:
    return next((found for path in paths for found in texts(element, path)), None)


def verbatim(element: Element | None, path: str) -> str:
    """A link or an identifier, in which nothing is markup."""
    return "" if (found := find(element, path)) is None else (found.text or "").strip()


def line_of(element: Element) -> str:
    return " ".join(paragraphs_of(element).split())


def paragraphs_of(element: Element) -> str:
    """Formulas become TeX. Depositors also write tags as escaped text, and those go too."""
    return unmarked(_markup(element))


def _markup(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element.iterchildren("{*}*"):
        name = local_name(child)
        inner = escape(formula_text(child) or "", False) if name in _FORMULAS else _markup(child)
        if name in ("sub", "sup"):
            pieces[-1] = re.sub(r"\s*\n\s*$", "", pieces[-1])  # Crossref indents even inside a word.
        pieces += [f"<{name}>{inner}</{name}>" if name in _KEPT_TAGS else inner, child.tail or ""]
    return "".join(pieces)
