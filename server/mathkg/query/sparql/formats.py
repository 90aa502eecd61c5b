"""The formats of query results: tables for SELECT and ASK, and graphs for CONSTRUCT and DESCRIBE."""

from pyoxigraph import QueryResultsFormat

from mathkg.writers.rdf import BY_MEDIA_TYPE, BY_SUFFIX, JSON_LD, N_QUADS, N_TRIPLES, RDF_XML, TURTLE

JSON = "application/sparql-results+json"
XML = "application/sparql-results+xml"
CSV = "text/csv"
TSV = "text/tab-separated-values"

TABLE_FORMATS = {
    JSON: QueryResultsFormat.JSON,
    XML: QueryResultsFormat.XML,
    CSV: QueryResultsFormat.CSV,
    TSV: QueryResultsFormat.TSV,
}

TABLE_TYPES = {name: name for name in TABLE_FORMATS} | {
    "application/json": JSON,
    "application/xml": XML,
    "text/xml": XML,
}
"""From each media type that a client may ask for to the registered one; the preferred one first."""
GRAPH_TYPES = {name: syntax.media_type for name, syntax in BY_MEDIA_TYPE.items()}

_GRAPH_ALIASES = {
    "turtle": TURTLE,
    "n3": TURTLE,
    "xml": RDF_XML,
    "rdfxml": RDF_XML,
    "rdf+xml": RDF_XML,
    "json": JSON_LD,
    "json-ld": JSON_LD,
    "ntriples": N_TRIPLES,
    "n-triples": N_TRIPLES,
    "nquads": N_QUADS,
}

TABLE_NAMES = {"json": JSON, "xml": XML, "csv": CSV, "tsv": TSV, "srj": JSON, "srx": XML} | TABLE_TYPES
"""The same, with the short names."""
GRAPH_NAMES = {name: syntax.media_type for name, syntax in (BY_SUFFIX | _GRAPH_ALIASES).items()} | GRAPH_TYPES
