from pyoxigraph import RdfFormat, parse

from mathkg.model.entries import GraphEntry, Source
from tests.support.stores import HERE, TURTLE_PREFIXES


def overlay(turtle, source="notes", key="notes"):
    return GraphEntry(HERE, Source(source), key, [q.triple for q in parse(TURTLE_PREFIXES + turtle, RdfFormat.TURTLE)])
