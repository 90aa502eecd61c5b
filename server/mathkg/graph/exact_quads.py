"""An archive's second copy, as plain text, of each quad whose literal another tool may respell.

rdflib rewrites the MathML of class labels, and drops the time zone of a date. No tool touches a plain string.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from pyoxigraph import Literal, Quad, RdfFormat, Store, parse

from mathkg.model.rdf.archive import ARCHIVE, EXACT_QUAD
from mathkg.model.rdf.ntriples import batched, fact_of, lines

_ENDS_IN_STANDARD_TYPE = re.compile(
    rb'"\^\^<http://www\.w3\.org/(?!2001/XMLSchema#(?:integer|gYear)>)[^>]*>( <[^>]*>)? \.\n'
)
"""Integers and years are too many to copy, and the store gives them back their one spelling."""


def exact_copies(n_quads: bytes) -> bytes:
    """The lines of the archive's own graph that go with these whole lines of canonical N-Quads."""
    ends = (found.end() - 1 for found in _ENDS_IN_STANDARD_TYPE.finditer(n_quads))
    texts = (n_quads[n_quads.rfind(b"\n", 0, end) + 1 : end].decode() for end in ends)
    return "".join(f"{Quad(ARCHIVE, EXACT_QUAD, Literal(text), ARCHIVE)} .\n" for text in texts).encode()


def restore_spellings(store: Store) -> None:
    """In a store that holds a whole archive, put each copied quad in the place of what became of it."""
    for subject, predicate, value, graph in _copied(store):
        for held in store.quads_for_pattern(subject, predicate, None, graph):
            if (
                isinstance(held.object, Literal)
                and isinstance(value, Literal)
                and held.object.datatype == value.datatype
            ):
                store.remove(held)
    for batch in batched(_copied(store)):
        store.extend(batch)


def remove_copies(store: Store) -> None:
    """In batches, since one transaction for all of them would have to fit in memory."""
    for batch in batched(map(fact_of, store.quads_for_pattern(ARCHIVE, EXACT_QUAD, None, ARCHIVE))):
        store.update(f"DELETE DATA {{ GRAPH {ARCHIVE} {{ {lines(batch)} }} }}")


def _copied(store: Store) -> Iterator[Quad]:
    for copy in store.quads_for_pattern(ARCHIVE, EXACT_QUAD, None, ARCHIVE):
        if isinstance(copy.object, Literal):
            with suppress(SyntaxError):  # The checksum reports a damaged copy.
                yield from parse(copy.object.value, RdfFormat.N_QUADS, lenient=True)
