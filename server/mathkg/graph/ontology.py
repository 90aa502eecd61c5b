"""The shipped vocabularies, as one graph."""

from functools import cache
from hashlib import blake2b

from pyoxigraph import NamedNode, RdfFormat, Triple, parse

from mathkg.model.assets import ONTOLOGY


@cache
def _files() -> list[bytes]:
    return [path.read_bytes() for path in sorted(ONTOLOGY.glob("*.ttl"))]


@cache
def ontology() -> list[Triple]:
    quads = (quad for text in _files() for quad in parse(text, RdfFormat.TURTLE, rename_blank_nodes=True))
    return list(dict.fromkeys(quad.triple for quad in quads))


@cache
def ontology_digest() -> str:
    return blake2b(b"".join(_files()), digest_size=12).hexdigest()


def definitions(resource: NamedNode) -> list[Triple]:
    """What the vocabularies say about ``resource`` and its fragments."""
    return _by_resource().get(resource.value, [])


@cache
def _by_resource() -> dict[str, list[Triple]]:
    found: dict[str, list[Triple]] = {}
    for triple in ontology():
        if isinstance(subject := triple.subject, NamedNode):
            for iri in {subject.value, subject.value.partition("#")[0]}:
                found.setdefault(iri, []).append(triple)
    return found
