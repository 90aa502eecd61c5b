"""What ``identifier``, ``relation`` and ``source`` hold: identifiers, links, standard numbers and citations."""

import re
from dataclasses import dataclass, field

from mathkg.model.identifiers import (
    TYPES,
    Identifier,
    identifier_in_url,
    identifier_set,
    identifiers_in_text,
    parse_identifier,
)
from mathkg.model.record import FULL_TEXT, HOME_PAGE, WebLink
from mathkg.model.references import Relation
from mathkg.model.venues import StandardNumber
from mathkg.readers.dublin_core.fields import Fields

_PREFIXED = re.compile(r"(?:urn:|info:)?([a-z][\w-]*)(?: ?:|[/ ])\s*(.+)", re.I)
_STANDARD_NUMBER = re.compile(
    r"(?:urn:)?(?:[ep]-?)?(issn|isbn)[: ]\s*(.+)|([0-9]{4}-[0-9]{3}[0-9X])|(97[89](?:-?[0-9]){10})", re.I
)
_CITED_NUMBER = re.compile(r"(ISSN):? ?([0-9]{4}-[0-9]{3}[0-9X])|(ISBN):? ?([0-9][0-9X-]{9,16})")
_OPENAIRE = re.compile(r"info:eu-repo/semantics/(?:altIdentifier|reference(?=/issn))/(\w+)/(.+)", re.I)
"""OpenAIRE's way to give a document's own identifiers as relations."""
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
    of_issue: list[Identifier] = field(default_factory=list)

    def add_identifier(self, text: str) -> None:
        if self._took_standard_number(text):
            return
        if _URL.fullmatch(text):
            if text.partition(":")[2] not in ((link.url or "").partition(":")[2] for link in self.links):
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
        if own := _OPENAIRE.fullmatch(text):
            self.add_identifier(own[2] if _URL.fullmatch(own[2]) else f"{own[1]}:{own[2]}")
        elif _URL.fullmatch(text) and any(text.startswith(f"{link.url}/") for link in self.links[:1]):
            self.links.append(WebLink(text, FULL_TEXT))  # OJS lists an article's files so.
        elif _URL.fullmatch(text):
            self.related.append(Relation(identifiers=identifier_set([identifier_in_url(text)]), url=text))
        elif (found := _identifiers(text)) and found[0].type in _REVIEW_NUMBERS:
            self._own(found[0])
        else:
            self.related.append(Relation(identifiers=identifier_set(found)) if found else Relation(text=text))

    def add_source(self, text: str, *, is_ojs: bool) -> None:
        if is_ojs and (doi := parse_identifier("doi", text)):
            self.of_issue.append(doi)
        elif any(link.url == text for link in self.links):
            return
        elif _URL.fullmatch(text) or parse_identifier("doi", text):
            self.add_relation(text)
        elif not self._took_standard_number(text):
            self.citations.append(text)

    def add_numbers_in(self, citation: str) -> None:
        for found in _CITED_NUMBER.finditer(citation):
            self._took_standard_number(" ".join(filter(None, found.groups())))
        if (
            len(dois := [each for each in identifiers_in_text(citation) if each.type == "doi"]) == 1
            and not self.has_doi
        ):
            self.identifiers += dois

    def adopt_related_doi(self) -> None:
        """EPrints gives the published paper's DOI as a relation."""
        with_doi = [each for each in self.related if any(found.type == "doi" for found in each.identifiers)]
        if len({each.identifiers for each in with_doi}) == 1 and not self.has_doi:
            self.identifiers += with_doi[0].identifiers
            self.related = [each for each in self.related if each not in with_doi]

    @property
    def has_doi(self) -> bool:
        return any(each.type == "doi" for each in self.identifiers)

    def _own(self, found: Identifier | None) -> None:
        """A second DOI is that of an erratum or a reprint."""
        if found and found.type == "doi" and any(each.type == "doi" and each != found for each in self.identifiers):
            self.related.append(Relation(identifiers=(found,)))
        elif found:
            self.identifiers.append(found)

    def _took_standard_number(self, text: str) -> bool:
        if found := _STANDARD_NUMBER.fullmatch(text):
            numbers = self.isbns if (found[1] or "").lower() == "isbn" or found[4] else self.issns
            numbers.append(StandardNumber(found[2] or found[3] or found[4]))
        return bool(found)


def pointers_in(fields: Fields) -> Pointers:
    found = Pointers()
    for text in fields.texts("identifier"):
        found.add_identifier(text)
    for text in fields.texts("relation"):
        found.add_relation(text)
    language = next((title.language for title in fields.values["title"]), None)
    for source in sorted(fields.values["source"], key=lambda each: each.language not in (None, language)):
        found.add_source(source.text, is_ojs=fields.is_ojs)
    if not (fields.first("volume") or fields.first("issue") or fields.first("pages")):
        found.citations += fields.texts("bibliographicCitation")
    if fields.is_eprints:
        found.adopt_related_doi()
    for citation in found.citations:
        found.add_numbers_in(citation)
    return found


def _identifiers(text: str) -> list[Identifier]:
    """A bare value could be of many types, unless it is a DOI. arXiv puts several DOIs after one prefix."""
    prefixed = _PREFIXED.fullmatch(text)
    name, value = (prefixed[1].lower(), prefixed[2]) if prefixed else ("doi", text)
    if name not in TYPES:
        return []
    whole = parse_identifier(name, text) or parse_identifier(name, value)
    found = [whole] if whole else [parse_identifier(name, part) for part in re.split(r"[,;]?\s+", value)]
    return list(filter(None, found)) if all(found) else []
