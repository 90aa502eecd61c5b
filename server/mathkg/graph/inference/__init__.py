"""N3 rules: read, compiled to SPARQL, and kept true in the store."""
