"""How the columns hold an RDF term: its text, its type, the kind of value that it is, and a key to join on."""

import re
from enum import StrEnum
from hashlib import md5

from pyoxigraph import Literal, NamedNode

from mathkg.model.rdf.vocabulary import PREFIXES

XSD = PREFIXES["xsd"]
Constant = NamedNode | Literal


class Kind(StrEnum):
    """The terms that SQL can treat alike."""

    IRI = "iri"
    STRING = "string"
    TAGGED = "tagged"
    INTEGER = "integer"
    DECIMAL = "decimal"
    DOUBLE = "double"
    BOOLEAN = "boolean"
    YEAR = "gYear"
    DATE = "date"
    DATE_TIME = "dateTime"
    FOREIGN = "foreign"
    """A literal of a datatype that means nothing to Oxigraph."""
    OPAQUE = "opaque"
    """A literal that Oxigraph may understand and the columns do not, such as a duration. It can only be passed on."""
    TRIPLE = "triple"


_DATE = "[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
_LEAP_DAY = "(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|2000)-02-29"
FORMS = {
    Kind.INTEGER: "0|-?[1-9][0-9]{0,17}",
    Kind.DECIMAL: r"-?[0-9]{1,18}(?:\.[0-9]{1,18})?",
    Kind.DOUBLE: r"0|-?(?:[1-9][0-9]{0,14}(?:\.[0-9]+)?|0\.0{0,3}[1-9][0-9]*)",
    Kind.BOOLEAN: "true|false",
    Kind.YEAR: "[0-9]{4}",
    Kind.DATE: f"{_DATE}|{_LEAP_DAY}",
    Kind.DATE_TIME: f"(?:{_DATE}|{_LEAP_DAY})T(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]Z",
}
"""The texts that each kind has, as Oxigraph spells them. Dates in these forms are ordered as their texts are."""
TYPES = {Kind.IRI: "", Kind.STRING: f"{XSD}string", **{kind: XSD + kind for kind in FORMS}}
"""Of the kinds that have only one. A tagged string has ``@en``, and any other literal its datatype."""
NUMBERS = (Kind.INTEGER, Kind.DECIMAL, Kind.DOUBLE)
"""In the order of promotion."""


def type_of(term: Constant) -> str:
    if isinstance(term, NamedNode):
        return ""
    direction = f"--{term.direction}" if term.direction else ""
    return f"@{term.language}{direction}" if term.language else term.datatype.value


def kind_of(term: Constant) -> Kind:
    if (name := type_of(term)).startswith("@"):
        return Kind.OPAQUE if "--" in name else Kind.TAGGED
    for kind, datatype in TYPES.items():
        if name == datatype:
            return kind if kind not in FORMS or re.fullmatch(FORMS[kind], term.value) else Kind.OPAQUE
    return Kind.OPAQUE if name.startswith(XSD) else Kind.FOREIGN


def kind_sql(text: str, type_: str) -> str:
    """What ``kind_of`` gives."""
    typed = " ".join(
        f"WHEN {type_} = '{TYPES[kind]}' AND regexp_full_match({text}, '{form}') THEN '{kind}'"
        for kind, form in FORMS.items()
    )
    return (
        f"CASE WHEN {type_} = '' THEN 'iri' WHEN {type_} = '{XSD}string' THEN 'string' {typed} "
        f"WHEN {type_} = 'triple' THEN 'triple' WHEN {type_} LIKE '{XSD}%' OR {type_} LIKE '@%--%' THEN 'opaque' "
        f"WHEN {type_} LIKE '@%' THEN 'tagged' ELSE 'foreign' END"
    )


def key_of(text: str, type_: str = "") -> int:
    """64 bits, so two of ten million terms are alike by chance in about one store of 400,000."""
    return int.from_bytes(md5(f"{type_} {text}".encode(), usedforsecurity=False).digest()[:8], "little")


def key_sql(text: str, type_: str = "''") -> str:
    """What ``key_of`` gives. DuckDB's own hash is quicker, but is neither as strong nor the same in every version."""
    return f"CAST(md5_number({type_} || ' ' || {text}) & 18446744073709551615::UHUGEINT AS UBIGINT)"


def n_triples_sql(text: str, type_: str) -> str:
    """A term in the syntax of N-Triples, whose strings are those of JSON."""
    datatype = f"'^^<' || {type_} || '>'"
    suffix = f"CASE WHEN {type_} = '{XSD}string' THEN '' WHEN {type_} LIKE '@%' THEN {type_} ELSE {datatype} END"
    return (
        f"CASE WHEN {type_} = '' THEN '<' || {text} || '>' WHEN {type_} = 'triple' THEN {text} "
        f"ELSE CAST(to_json({text}) AS VARCHAR) || {suffix} END"
    )
