"""The core triples of references and related items."""

from mathkg.graph.mapping.common import CITED_IDENTIFIERS, WITHHELD
from mathkg.graph.mapping.parts import Part
from mathkg.graph.mapping.shape import Shape
from mathkg.graph.mapping.values import Ordered, Packed, Text, Url
from mathkg.model.references import CitedFields, CitedSummary, Reference, Relation

CITED_FIELDS = Shape(
    CitedFields,
    kind=Text("mkg:genre"),
    authors=Ordered("mkg:citedAuthors"),
    editors=Ordered("mkg:citedEditors"),
    title=Text("mkg:printedName"),
    container=Text("mkg:citedContainer"),
    series=Text("mkg:citedSeries"),
    volume=Text("bibo:volume"),
    issue=Text("bibo:issue"),
    pages=Text("mkg:citedPages"),
    year=Text("mkg:printedYear"),
    edition=Text("bibo:edition"),
    publisher=Text("mkg:publisher"),
    publisher_location=Text("mkg:publisherLocation"),
    url=Url("schema:url"),
)

REFERENCE = Shape(
    Reference,
    text=Text("mkg:referenceText"),
    label=Text("mkg:referenceLabel"),
    identifiers=CITED_IDENTIFIERS,
    printed_doi=Text("mkg:printedDoi"),
    summary=Packed("mkg:citedSummary", CitedSummary),
    fields=Part("mkg:citedFields", "fields", CITED_FIELDS),
    withheld=WITHHELD,
)

RELATION = Shape(
    Relation, kind=Text("mkg:linkKind"), identifiers=CITED_IDENTIFIERS, url=Url("schema:url"), text=Text("rdf:value")
)
