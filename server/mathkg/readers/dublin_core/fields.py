"""The elements of one Dublin Core record, and the signs of the software that wrote it."""

import html
import re
from collections import defaultdict
from dataclasses import replace

from mathkg.model.languages import parse_language
from mathkg.model.wording import Variant
from mathkg.readers.csl.markup import unmarked
from mathkg.readers.syntax.xml.records import Element, local_name, text_of

HAL_OPERATORS = ("HAL CCSD", "CCSD")
"""HAL names its operator as the first publisher of every paper."""
_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_PROSE = ("title", "creator", "contributor", "subject", "description", "publisher", "source", "rights")
_HTML = re.compile(r"</[a-z]+>|<br ?/?>")
_ENTITY = re.compile(r"&#?\w{2,30};")


class Fields:
    """The values by element name, in the order given. Only a description keeps its paragraphs."""

    def __init__(self, element: Element) -> None:
        self.values = defaultdict[str, list[Variant]](list)
        for child in element.iterchildren("{*}*"):
            name = local_name(child)
            if (text := _tidy(name, text_of(child))) and child.get("linktype") != "thumbnail":
                self.values[name].append(Variant(text, language=parse_language(child.get(_LANG) or "")))

    def texts(self, name: str) -> list[str]:
        return [value.text for value in self.values[name]]

    def first(self, name: str) -> str | None:
        return next(iter(self.texts(name)), None)

    def by_language(self, name: str) -> list[list[Variant]]:
        """The values in each language, beginning with the title's. All are one list if any has no language."""
        if not all(value.language for value in self.values[name]):
            return [self.values[name]]
        groups: dict[str | None, list[Variant]] = {title.language: [] for title in self.values["title"][:1]}
        for value in self.values[name]:
            groups.setdefault(value.language, []).append(value)
        return list(filter(None, groups.values())) or [[]]

    def remove_html(self) -> None:
        """Web forms leave their tags and entities in the text, escaped once more."""
        for name in _PROSE:
            plain = (replace(value, text=_tidy(name, _without_html(value.text))) for value in self.values[name])
            self.values[name] = [value for value in plain if value.text]

    @property
    def is_arxiv(self) -> bool:
        links = (text for text in self.texts("identifier") if text.startswith("http"))
        return "arxiv.org/abs/" in next(links, "")

    @property
    def is_ojs(self) -> bool:
        return any("/article/view/" in text for text in self.texts("identifier")[:1])

    @property
    def is_hal(self) -> bool:
        return self.first("publisher") in HAL_OPERATORS

    @property
    def is_eprints(self) -> bool:
        return not {"PeerReviewed", "NonPeerReviewed"}.isdisjoint(self.texts("type"))


def _tidy(name: str, text: str) -> str:
    paragraphs = re.split(r"\n\s*\n", text) if name == "description" else [text]
    return "\n\n".join(" ".join(each.split()) for each in paragraphs if each.strip())


def _without_html(text: str) -> str:
    """Without an end tag, ``<p>`` or ``<b>`` is more likely mathematics."""
    return unmarked(text) if _HTML.search(text) else _ENTITY.sub(lambda found: html.unescape(found[0]), text)
