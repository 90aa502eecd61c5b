"""The core triples of a source."""

from mathkg.graph.mapping.shape import Shape
from mathkg.graph.mapping.values import Text, Url
from mathkg.graph.ntriples import name
from mathkg.model.entries import Source

FROM_SOURCE = name("dcterms:source")

SOURCE = Shape(
    Source, name=Text("mkg:sourceName"), licence=Url("dcterms:license"), attribution=Text("schema:creditText")
)
