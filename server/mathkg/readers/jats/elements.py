"""Finding elements in any namespace, and reading the small ones that occur everywhere."""

from collections.abc import Iterable

from mathkg.model.identifiers import TYPES, Identifier, identifier_in_url, identifier_named, identifier_set
from mathkg.model.jats import HREF, LANG, UNKNOWN_LANGUAGE, web_url
from mathkg.model.languages import parse_language
from mathkg.model.wording import Form, Variant
from mathkg.readers.jats.text import is_private, text
from mathkg.readers.syntax.xml.records import Element, local_name, text_of


def every(parent: Element | None, *paths: str) -> list[Element]:
    """The elements at each of the paths in turn."""
    qualified = ("/".join(step if step in ("", ".") else "{*}" + step for step in path.split("/")) for path in paths)
    return [] if parent is None else [e for path in qualified for e in parent.iterfind(path) if not is_private(e)]


def first(parent: Element | None, *paths: str) -> Element | None:
    return next(iter(every(parent, *paths)), None)


def texts(parent: Element | None, *paths: str) -> tuple[str, ...]:
    return tuple(filter(None, map(text, every(parent, *paths))))


def said(parent: Element | None, *paths: str) -> str | None:
    return next(filter(None, map(text, every(parent, *paths))), None)


def attribute(element: Element | None, *names: str) -> str | None:
    values = () if element is None else (" ".join(element.get(name, "").split()) for name in names)
    return next(filter(None, values), None)


def language(element: Element | None, *, inherited: bool = False) -> str | None:
    holders = [] if element is None else [element, *(element.iterancestors() if inherited else ())]
    tag = parse_language(next((holder.get(LANG, "") for holder in holders if LANG in holder.attrib), ""))
    return None if tag == UNKNOWN_LANGUAGE else tag


def variants(elements: Iterable[Element], usual: Form) -> tuple[Variant, ...]:
    return tuple(filter(None, (_variant(element, usual) for element in elements)))


def custom_values(meta: Element | None, name: str) -> tuple[str, ...]:
    pairs = every(meta, "custom-meta-group/custom-meta", "custom-meta-wrap/custom-meta")
    return tuple(value for pair in pairs if said(pair, "meta-name") == name for value in texts(pair, "meta-value"))


def custom(meta: Element | None, name: str) -> str | None:
    return next(iter(custom_values(meta, name)), None)


def url(element: Element) -> str | None:
    return web_url(attribute(element, HREF, "href") or text_of(element))


def identifiers(elements: Iterable[Element]) -> tuple[Identifier, ...]:
    return identifier_set(map(identifier, elements))


def identifier(element: Element) -> Identifier | None:
    """What an id element holds, or what a link stands for."""
    name, value = local_name(element), " ".join(text_of(element).split())
    kind = attribute(element, "pub-id-type", f"{name}-type") or "other"
    if name in ("ext-link", "uri"):
        named = identifier_named(kind, value) if value and (kind.lower() in TYPES or kind.endswith("-id")) else None
        return named or identifier_in_url(url(element) or "")
    # A value that is not of its stated type, such as a journal's EuDML id, must not pass for one.
    return (identifier_named(kind, value) or identifier_named(f"other-{kind}", value)) if value else None


def pages(parent: Element | None) -> str | None:
    ends = filter(None, (said(parent, "fpage"), said(parent, "lpage")))
    return said(parent, "page-range") or "-".join(ends) or None


def _variant(element: Element, usual: Form) -> Variant | None:
    parent = element.getparent()
    holder = parent if parent is not None and local_name(parent) == "trans-title-group" else element
    stated = attribute(holder, "content-type", "alt-title-type")
    form = next((form for form in Form if form == stated), usual)
    wording = ": ".join(filter(None, (text(element), *texts(holder, "trans-subtitle"))))
    tag = language(element) or language(holder)
    return Variant(wording, form, tag, attribute(holder, "specific-use")) if wording else None
