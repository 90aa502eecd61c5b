"""Saved pages of the DLMF's bibliography, in each markup that it has had since 2008."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from lxml import etree

from mathkg.model.errors import InputError
from mathkg.model.stated_links import StatedLink
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import text_chunks
from mathkg.readers.syntax.xml.records import Element, xml_names

_CITING_CLASSES = ({"ltx_ref"}, {"ref"}, {"ref", "citedby"})
# A browser that saves a page makes its addresses absolute, and the Wayback Machine puts its own in front.
_OWN_PAGE = re.compile(r"(?:\.[./]*|.*?//dlmf\.nist\.gov/)(.+)")
_CODE = re.compile(r"(?:\ban:|zbmath\.org/(?!\?))([^&#]+)")


def recognises(file: InputFile) -> bool:
    return "html" in map(str.lower, xml_names(file)[:3])


def read(file: InputFile) -> Iterator[StatedLink]:
    references = [each for each in _page(file).iter("dl", "li") if _is_reference(each)]
    if not references:
        raise InputError(file.at(), "the page has no entries of the DLMF's bibliography")
    for reference in references:
        if code := _zbl_code(reference):
            place = file.at(f"line {reference.sourceline}")
            yield from (StatedLink(place, name, (f"zbl:{code}",), title) for name, title in _citing_places(reference))


def _page(file: InputFile) -> Element:
    text = ""
    for chunk in text_chunks(file):
        text += chunk
        file.options.limits.check_record(file.at(), len(text))
    if not re.search(r"</html\s*>", text, re.I):
        raise InputError(file.at(), "the page is cut short: it has no </html>")
    parser = etree.HTMLParser(encoding="utf-8", no_network=True)
    page = etree.fromstring(text.encode(), parser)
    for error in parser.error_log.filter_from_fatals():
        raise InputError(file.at(f"line {error.line}"), f"the page cannot be read to its end: {error.message}")
    return page


def _classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


def _is_reference(element: Element) -> bool:
    return (element.tag == "dl" or "bibitem" in _classes(element)) and element.find(".//dl") is None


def _zbl_code(reference: Element) -> str | None:
    anchors = sorted(reference.iter("a"), key=lambda anchor: "zbl" not in _classes(anchor))
    codes = (_CODE.search(unquote(anchor.get("href", ""))) for anchor in anchors)
    return next((found[1].strip("/ ") for found in codes if found), None)


def _citing_places(reference: Element) -> Iterator[tuple[str, str | None]]:
    for anchor in reference.iter("a"):
        found = _classes(anchor) in _CITING_CLASSES and _OWN_PAGE.fullmatch(anchor.get("href", ""))
        if found and "bib" not in found[1]:
            yield found[1], " ".join(anchor.get("title", "").split()) or None
