"""An item's abstracts and reviews, and where and on what terms to read it."""

from collections.abc import Iterator

from mathkg.model.jats import HREF, web_url
from mathkg.model.languages import language_name
from mathkg.model.record import FULL_TEXT, HOME_PAGE, Review, WebLink
from mathkg.model.wording import Form, Variant
from mathkg.readers.jats.elements import attribute, every, identifier, language, said, url
from mathkg.readers.jats.text import paragraphs, text
from mathkg.readers.syntax.xml.records import Element, local_name

_MEDIA_TYPES = {"pdf": "application/pdf", "full_html": "text/html", "html": "text/html", "djvu": "image/vnd.djvu"}


def abstracts(meta: Element) -> Iterator[Variant]:
    for element in sorted(every(meta, "abstract", "trans-abstract"), key=_is_teaser):
        kind = element.get("abstract-type")
        if kind != "review" and (wording := _abstract_text(element)):
            usual = Form.ALTERNATIVE if kind == Form.ALTERNATIVE else Form.ORIGINAL
            form = Form.TRANSLATED if local_name(element) == "trans-abstract" else usual
            tag = language(element, inherited=form is not Form.TRANSLATED)
            yield Variant(wording, form, tag, attribute(element, "specific-use"))


def reviews(meta: Element) -> Iterator[Review]:
    for element in every(meta, "abstract"):
        if element.get("abstract-type") == "review" and (wording := _abstract_text(element)):
            reviewer = next(filter(_is_reviewer, every(element, "p")), None)
            name = language_name(language(element) or "")
            yield Review(wording, attribute(element, "specific-use"), name, text(reviewer))


def links(meta: Element) -> Iterator[WebLink]:
    for element in every(meta, "self-uri"):
        stated = attribute(element, "content-type") or ""
        media_type = stated if "/" in stated else _MEDIA_TYPES.get(stated.lower())
        kind = element.get("specific-use")
        if address := url(element):
            usual = FULL_TEXT if media_type else HOME_PAGE
            yield WebLink(address, kind if kind in (FULL_TEXT, HOME_PAGE) else usual, media_type=media_type)
    for element in every(meta, "ext-link", "uri"):
        kind = attribute(element, "ext-link-type")
        if (address := url(element)) and not (identifier(element) and text(element)):
            yield WebLink(address, None if kind in (FULL_TEXT, HOME_PAGE) else kind)


def licences(meta: Element) -> Iterator[str]:
    for licence in every(meta, "permissions/license", "license"):
        mentioned = (url(link) or "" for link in every(licence, ".//ext-link", ".//uri"))
        deed = next((address for address in mentioned if "creativecommons.org" in address), None)
        if terms := web_url(licence.get(HREF) or said(licence, "license_ref")) or deed or text(licence):
            yield terms


def _abstract_text(element: Element) -> str | None:
    headings = every(element, "title", "label")
    return paragraphs(element, lambda child: child in headings or _is_reviewer(child))


def _is_teaser(abstract: Element) -> bool:
    return abstract.get("abstract-type") in ("graphical", "teaser", "toc", "highlights", "precis", "short")


def _is_reviewer(element: Element) -> bool:
    return element.get("content-type") == "reviewer"
