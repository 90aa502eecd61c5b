"""SPARQL as algebra, and how large its results will be. Nothing here needs DuckDB."""
