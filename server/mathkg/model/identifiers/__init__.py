"""Each type of identifier: how people write it, its canonical form and its outside IRI."""

from mathkg.model.identifiers.extraction import identifier_in_url, identifiers_in_text
from mathkg.model.identifiers.forms import issn_in
from mathkg.model.identifiers.identifier import Identifier, identifier_set
from mathkg.model.identifiers.kind import IdentifierType
from mathkg.model.identifiers.spelling import eudml_type_name, identifier_named, parse_identifier, type_named
from mathkg.model.identifiers.table import TYPES

__all__ = [
    "TYPES",
    "Identifier",
    "IdentifierType",
    "eudml_type_name",
    "identifier_in_url",
    "identifier_named",
    "identifier_set",
    "identifiers_in_text",
    "issn_in",
    "parse_identifier",
    "type_named",
]
