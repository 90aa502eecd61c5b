"""The types of parameters: each makes an RDF term of a client's text."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from pyoxigraph import Literal, NamedNode

from mathkg.graph.document_names import document_named
from mathkg.graph.links import partner_iri, read_partners
from mathkg.graph.resolve import is_known, joined_to, resolve
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.msc.classes import VERSIONS, parse_code
from mathkg.model.rdf.iris import class_iri, slug
from mathkg.model.rdf.vocabulary import PREFIXES, term
from mathkg.store.query_file import Value
from mathkg.store.snapshot import GraphView


def _integer(_: GraphView, text: str) -> Value:
    if not re.fullmatch(r"-?[0-9]{1,18}", text):
        raise UsageError(f"{text!r:.200} is not a whole number of at most 18 digits")
    return Literal(int(text))


def _year(_: GraphView, text: str) -> Value:
    if not re.fullmatch(r"[1-9][0-9]{3}", text):
        raise UsageError(f"{text!r:.200} is not a year of four digits")
    return Literal(text, datatype=term("xsd:gYear"))


def _iri(_: GraphView, text: str) -> NamedNode:
    try:
        return term(text) if text.partition(":")[0] in PREFIXES and ":" in text else NamedNode(text)
    except ValueError as error:
        raise UsageError(f"{text!r:.200} is not an absolute IRI ({error})") from None


def _class(view: GraphView, text: str) -> Value:
    if ":" in text:
        return _iri(view, text)
    version, _, rest = text.rpartition("/")
    if not (code := parse_code(rest)) or version not in ("", *VERSIONS):
        raise UsageError(f"{text!r:.200} is not a class: give its IRI, a code as 11N05, or one as 2010/11N05")
    for each in [version] if version else reversed(VERSIONS):
        if any(True for _ in view.quads(class_iri(each, code), term("mkg:classCode"), None)):
            return class_iri(each, code)
    raise NotFoundError(f"the store has no class {text}")


def _document(view: GraphView, text: str) -> Value:
    return _iri(view, text) if text.startswith(view.iris.base) else view.iris.document(document_named(view, text))


def _thing(kind: str, identifier_type: str, view: GraphView, text: str) -> Value:
    names = [(kind, name) for name in (text, text.lower(), slug(text))]
    for each in [*names, ("person", text.removeprefix("person/"))] if kind == "author" else names:
        if is_known(view, minted := NamedNode(view.iris.mint(*each))):
            return joined_to(view, minted) or minted
    with suppress(UsageError, NotFoundError):
        if len(found := resolve(view, identifier_type, text)) == 1:
            return found[0]
    if "://" in text:
        return joined_to(view, iri := _iri(view, text)) or iri
    raise NotFoundError(f"{text!r:.200} is not the code or identifier of one {kind} in the store; a name will not do")


def _partner(view: GraphView, text: str) -> Value:
    if partner := read_partners(view).get(text.lower()):
        return partner_iri(view.iris, partner.key)
    if "://" in text:
        return _iri(view, text)
    raise NotFoundError(f"the store has no partner {text!r:.200}")


PARAMETER_TYPES: dict[str, Callable[[GraphView, str], Value]] = {
    "text": lambda _, text: Literal(text),
    "integer": _integer,
    "year": _year,
    "iri": _iri,
    "class": _class,
    "document": _document,
    "partner": _partner,
    "person": partial(_thing, "author", "orcid"),
    "serial": partial(_thing, "serial", "issn"),
    "software": partial(_thing, "software", "swmath"),
}
