"""How SKOS editions name things. Each has a namespace of its own, for the classes and for ``mscvocab``."""

import re
from typing import NamedTuple

from pyoxigraph import NamedNode

from mathkg.model.msc.classes import VERSIONS, parse_code

MSC_NAMESPACE = re.compile(r"https?://(?:www\.)?(?:msc[0-9]*|imkt)\.org/resources/MSC/")
_CLASS = re.compile(rf"{MSC_NAMESPACE.pattern}(?:msc)?({'|'.join(VERSIONS)})(?:/msc\1)?[/#]([^/#]{{5}})", re.I)
_VOCABULARIES = {
    "http://www.w3.org/1999/02/22-rdf-syntax-ns": "rdf",
    "http://www.w3.org/2004/02/skos/core": "skos",
    "http://www.w3.org/2008/05/skos-xl": "skosxl",
    "https://w3id.org/mathkg/ns": "mkg",
}


class ClassName(NamedTuple):
    version: str
    code: str


def class_name(node: object) -> ClassName | None:
    found = _CLASS.fullmatch(node.value) if isinstance(node, NamedNode) else None
    return ClassName(found[1], code) if found and (code := parse_code(found[2])) else None


def short_name(node: object) -> str:
    """Such as ``skos:notation``; empty for a term of any other vocabulary."""
    namespace, _, local = (node.value if isinstance(node, NamedNode) else "").rpartition("#")
    prefix = "mscvocab" if namespace.endswith("/mscvocab") else _VOCABULARIES.get(namespace)
    return f"{prefix}:{local}" if prefix else ""
