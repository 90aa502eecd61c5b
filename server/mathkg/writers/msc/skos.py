"""The triples of a scheme, class by class."""

import re
from collections.abc import Iterable

from pyoxigraph import Triple

from mathkg.writers import rdf


def write(triples: Iterable[Triple], syntax: rdf.RdfSyntax, prefixes: dict[str, str]) -> bytes:
    return rdf.serialise(sorted(triples, key=_order), syntax, prefixes)


def _order(triple: Triple) -> tuple[str, bool, str]:
    """A space for XX and xx puts a class, and the resources named after it, before its subclasses."""
    subject = re.sub(r"(?<=[0-9]{2}[A-Z-])(XX|xx)", " ", str(triple.subject).strip("<>"))
    return subject, not triple.predicate.value.endswith("#type"), str(triple)
