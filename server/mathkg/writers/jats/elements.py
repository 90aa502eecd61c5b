"""Elements that vanish when they have nothing to say, and text whose formulas are marked up."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, overload

from lxml import etree

from mathkg.model.identifiers import Identifier, eudml_type_name
from mathkg.model.jats import ARTICLE_NAMESPACE, BOOK_NAMESPACE, HREF, LANG, MATHML, web_url
from mathkg.model.languages import parse_language
from mathkg.model.tex import split_formulas
from mathkg.model.wording import Form, Formula, Variant
from mathkg.writers.xml import Element, xml_text

Content = Element | str | Iterable["Content"] | None

_CLOSERS = {"$$": "$$", r"\(": r"\)", r"\[": r"\]"}


@overload
def node(name: str, *content: Content, keep: Literal[True], **attributes: str | None) -> Element: ...
@overload
def node(name: str, *content: Content, **attributes: str | None) -> Element | None: ...
def node(name: str, *content: Content, keep: object = False, **attributes: str | None) -> Element | None:
    """An underscore in an attribute's name is a hyphen. ``lang`` and ``href`` get their namespaces."""
    element = etree.Element(name if name.startswith("{") else f"{{{ARTICLE_NAMESPACE}}}{name}")
    _append(element, content)
    for key, value in attributes.items():
        _set(element, key, xml_text(value or ""))
    return element if keep or len(element) or (element.text or "").strip() or element.get(HREF) else None


def in_book(name: str) -> str:
    """The name of an element that only books have."""
    return f"{{{BOOK_NAMESPACE}}}{name}"


def identifier_nodes(name: str, identifiers: Iterable[Identifier], attribute: str = "pub_id_type") -> Content:
    return [node(name, _written(found), **{attribute: eudml_type_name(found)}) for found in identifiers]


def identifier_links(identifiers: Iterable[Identifier]) -> Content:
    return [node("ext-link", _written(found), href=found.iri, ext_link_type=_link_type(found)) for found in identifiers]


def variant_node(name: str, variant: Variant) -> Element | None:
    return node(name, variant.text, content_type=variant.form, **variant_attributes(variant))


def variant_attributes(variant: Variant) -> dict[str, str | None]:
    return {"lang": variant.language, "specific_use": variant.transliteration}


def custom_meta(values: Iterable[tuple[str, str | None]]) -> Element | None:
    given = ((name, node("meta-value", value)) for name, value in values)
    return node(
        "custom-meta-group",
        (node("custom-meta", node("meta-name", name), value) for name, value in given if value is not None),
    )


class Prose:
    """Writes the texts of one record, with the MathML that it has for their formulas."""

    def __init__(self, formulas: Iterable[Formula] = ()) -> None:
        self._mathml = {formula.text: formula.mathml for formula in formulas if formula.text.startswith(("$", "\\"))}
        self._known = "|".join(map(re.escape, sorted(self._mathml, key=len, reverse=True)))

    def __call__(self, text: str | None) -> Iterator[Content]:
        pieces = re.split(f"({self._known})", text or "") if self._known else [text or ""]
        for position, piece in enumerate(pieces):
            for span, is_formula in [(piece, True)] if position % 2 else _spans(piece):
                yield self._formula(span) if is_formula else span

    def paragraphs(self, text: str | None) -> list[Element | None]:
        return [node("p", self(paragraph)) for paragraph in (text or "").split("\n\n")]

    def other_titles(self, variants: tuple[Variant, ...]) -> Content:
        translated = [title for title in variants if title.form is Form.TRANSLATED]
        return [
            (node("trans-title-group", node("trans-title", self(t.text)), **variant_attributes(t)) for t in translated),
            (
                node("alt-title", self(title.text), alt_title_type=title.form, **variant_attributes(title))
                for title in variants
                if title not in translated
            ),
        ]

    def _formula(self, text: str) -> Element | None:
        tex, math = node("tex-math", text), _parsed(self._mathml.get(text))
        return node("inline-formula", tex if math is None else node("alternatives", math, tex))


def _spans(text: str) -> Iterator[tuple[str, bool]]:
    """Prose and formulas exactly as written, with their delimiters."""
    start = 0
    for span in split_formulas(text):
        if isinstance(span, str):
            end = start + len(span)
        else:
            closer = _CLOSERS.get(text[start : start + 2], "$")
            end = text.index(closer, text.index(span.tex, start + len(closer)) + len(span.tex)) + len(closer)
        yield text[start:end], not isinstance(span, str)
        start = end


def _parsed(mathml: str | None) -> Element | None:
    if not mathml or "<!" in mathml:
        return None
    try:
        math = etree.fromstring(xml_text(mathml).encode())
    except etree.XMLSyntaxError:
        return None
    return math if math.tag == f"{{{MATHML}}}math" else None


def _append(element: Element, content: Content) -> None:
    if isinstance(content, Element):
        element.append(content)
    elif isinstance(content, str):
        if (last := next(element.iterchildren(reversed=True), None)) is None:
            element.text = (element.text or "") + xml_text(content)
        else:
            last.tail = (last.tail or "") + xml_text(content)
    else:
        for item in content or ():
            _append(element, item)


def _set(element: Element, key: str, value: str) -> None:
    checked = parse_language(value) if key == "lang" else web_url(value) if key == "href" else value
    if checked:
        element.set({"lang": LANG, "href": HREF}.get(key, key.replace("_", "-")), checked)


def _written(identifier: Identifier) -> str:
    return f"urn:eudml:doc:{identifier.value}" if identifier.type == "eudml" else identifier.value


def _link_type(identifier: Identifier) -> str:
    return "eudml-item-id" if identifier.type == "eudml" else eudml_type_name(identifier)
