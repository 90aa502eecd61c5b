"""The types and properties of the service, and the shapes of a query and its answer."""

from collections.abc import Mapping
from dataclasses import dataclass

from mathkg.model.identifiers import TYPES
from mathkg.services.entities import Entity

TYPE_NAMES = {"document": "Document", "person": "Author", "serial": "Journal or series", "class": "MSC class"}
DOCUMENT_IDS = {name: f"{name.upper()} identifier" for name in TYPES if name not in ("orcid", "issn", "swmath")}
PROPERTIES = {
    "document": {"label": "Label", "author": "Author", "year": "Year", "journal": "Journal", "msc": "MSC code"}
    | DOCUMENT_IDS,
    "person": {"label": "Label", "code": "Code", "orcid": "ORCID"},
    "serial": {"label": "Label", "issn": "ISSN"},
    "class": {"label": "Label", "code": "Code"},
}
PROPERTY_NAMES = {key: name for properties in PROPERTIES.values() for key, name in properties.items()}


@dataclass(frozen=True)
class Query:
    text: str
    kinds: tuple[str, ...]
    properties: Mapping[str, list[str]]
    limit: int


@dataclass(frozen=True)
class Candidate:
    entity: Entity
    score: float
    """From 0 to 100."""
    convincing: bool
    """Whether it is the match, provided that no other candidate convinces."""
