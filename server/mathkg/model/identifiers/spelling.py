"""Identifiers whose type is stated, in whatever words."""

import re

from mathkg.model.identifiers.extraction import identifier_in_url
from mathkg.model.identifiers.identifier import Identifier
from mathkg.model.identifiers.table import TYPES

_SYNONYMS = {
    "zbmath": "zbl",
    "zblnumber": "zbl",
    "zm": "zbl",
    "mathscinet": "mr",
    "mrnumber": "mr",
    "eudmlshort": "eudml",
    "eudmlurl": "eudml",
    "isbn10": "isbn",
    "isbn13": "isbn",
}


def parse_identifier(type_name: str, text: str) -> Identifier | None:
    """The canonical form of ``text`` as an identifier of the given type, or None if it is not one."""
    if value := TYPES[type_name].value_of(text):
        return Identifier(type_name, value)
    linked = identifier_in_url(text)
    return linked if linked and linked.type == type_name else None


def type_named(type_as_written: str) -> str | None:
    """The key of ``TYPES`` that ``ZBL``, ``zbl-item-id`` and the like mean."""
    name = re.sub(r"[\W_]", "", type_as_written.lower())
    readings = (_SYNONYMS.get(each, each) for each in (name, name.removesuffix("id").removesuffix("item")))
    return next((each for each in readings if each in TYPES), None)


def identifier_named(type_as_written: str, text: str) -> Identifier | None:
    """None if ``text`` does not fit a known type. A provider's own type is kept, with the text as it is."""
    if known := type_named(type_as_written):
        return parse_identifier(known, text) or (_filed_as_zbl(text) if known == "zbl" else None)
    own_type = "-".join(type_as_written.lower().replace(":", " ").split())
    return Identifier(own_type, text.strip()) if own_type and text.strip() else None


def eudml_type_name(identifier: Identifier) -> str:
    """For ``pub-id-type`` and ``ext-link-type``. ``identifier_named`` reads it back."""
    known = TYPES.get(identifier.type)
    return known.eudml_name if known and known.eudml_name else identifier.type


def _filed_as_zbl(text: str) -> Identifier | None:
    """People cite a JFM code as "Zbl" too, and the padded DE number of a document that has no code yet."""
    code = re.sub(r"(?i)^zbl[\s:.]*", "", text.strip())
    if number := re.fullmatch(r"(?i)(?:pre)?(0[0-9]{7})", code):
        return parse_identifier("de", number[1])
    linked = identifier_in_url(code)
    return linked if linked and linked.type == "de" else parse_identifier("jfm", code)
