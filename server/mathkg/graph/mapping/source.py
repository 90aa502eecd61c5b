"""The core triples of a source."""

from mathkg.graph.mapping.shape import Shape
from mathkg.graph.mapping.values import Text, Url
from mathkg.model.entries import Source
from mathkg.model.rdf.ntriples import name

FROM_SOURCE = name("dcterms:source")

SOURCE = Shape(
    Source, name=Text("mkg:sourceName"), licence=Url("dcterms:license"), attribution=Text("schema:creditText")
)
