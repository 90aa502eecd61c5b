"""What ``identifier``, ``relation`` and ``source`` hold: identifiers, links, standard numbers and citations."""

import re
from dataclasses import dataclass, field

from mathkg.model.identifiers import TYPES, Identifier, identifier_in_url, identifier_set, parse_identifier
from mathkg.model.record import FULL_TEXT, HOME_PAGE, WebLink
from mathkg.model.references import Relation
from mathkg.model.venues import StandardNumber

_PREFIXED = re.compile(r"(?:urn:|info:)?([a-z][\w-]*)[:/ ]\s*(.+)", re.I)
_STANDARD_NUMBER = re.compile(r"(?:urn:)?(issn|isbn)[: ]\s*(.+)|([0-9]{4}-[0-9]{3}[0-9X])", re.I)
_URL = re.compile(r"(?:https?|ftp)://\S+", re.I)
_REVIEW_NUMBERS = ("mr", "zbl", "jfm")
"""DML-DC gives these as relations, although they name the document itself."""


@dataclass
class Pointers:
    identifiers: list[Identifier] = field(default_factory=list)
    links: list[WebLink] = field(default_factory=list)
    related: list[Relation] = field(default_factory=list)
    issns: list[StandardNumber] = field(default_factory=list)
    isbns: list[StandardNumber] = field(default_factory=list)
    citations: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add_identifier(self, text: str) -> None:
        if self._took_standard_number(text):
            return
        if _URL.fullmatch(text):
            self.links.append(WebLink(text, FULL_TEXT if text.lower().endswith(".pdf") else HOME_PAGE))
            self._own(identifier_in_url(text))
        elif found := _identifiers(text):
            for each in found:
                self._own(each)
        elif " " in text or text.startswith("bibliographicCitation:") or re.search(r"[0-9],[0-9]{4}$", text):
            self.citations.append(text.removeprefix("bibliographicCitation:").strip())
        else:
            self.notes.append(f"Identifier: {text}")

    def add_relation(self, text: str) -> None:
        if self._took_standard_number(text):
            return
        if _URL.fullmatch(text):
            self.related.append(Relation(identifiers=identifier_set([identifier_in_url(text)]), url=text))
        elif (found := _identifiers(text)) and found[0].type in _REVIEW_NUMBERS:
            self._own(found[0])
        else:
            self.related.append(Relation(identifiers=identifier_set(found)) if found else Relation(text=text))

    def add_source(self, text: str) -> None:
        if _URL.fullmatch(text):
            self.add_relation(text)
        elif not self._took_standard_number(text):
            self.citations.append(text)

    def _own(self, found: Identifier | None) -> None:
        """A second DOI is that of an erratum or a reprint."""
        if found and found.type == "doi" and any(each.type == "doi" and each != found for each in self.identifiers):
            self.related.append(Relation(identifiers=(found,)))
        elif found:
            self.identifiers.append(found)

    def _took_standard_number(self, text: str) -> bool:
        if found := _STANDARD_NUMBER.fullmatch(text):
            numbers = self.isbns if (found[1] or "").lower() == "isbn" else self.issns
            numbers.append(StandardNumber(found[2] or found[3]))
        return bool(found)


def _identifiers(text: str) -> list[Identifier]:
    """A bare value could be of many types, unless it is a DOI. arXiv puts several DOIs after one prefix."""
    prefixed = _PREFIXED.fullmatch(text)
    name, value = (prefixed[1].lower(), prefixed[2]) if prefixed else ("doi", text)
    if name not in TYPES:
        return []
    whole = parse_identifier(name, text) or parse_identifier(name, value)
    found = [whole] if whole else [parse_identifier(name, part) for part in re.split(r"[,;]?\s+", value)]
    return list(filter(None, found)) if all(found) else []
