"""Fields that several shapes have."""

from mathkg.graph.mapping.parts import Parts
from mathkg.graph.mapping.shape import Shape
from mathkg.graph.mapping.values import Identifiers, Text, TextSet
from mathkg.model.wording import Form, Variant

WITHHELD = TextSet("mkg:withheld")

# Not the document's own property, or a query for a DOI would find every reference to the paper too.
CITED_IDENTIFIERS = Identifiers("mkg:citedId")

VARIANT = Shape(
    Variant,
    text=Text("rdf:value"),
    form=Text("mkg:form", Form),
    language=Text("mkg:language"),
    transliteration=Text("mkg:transliterationSystem"),
)

OTHER_TITLES = Parts("mkg:otherTitle", "title", VARIANT)
