"""SPARQL as text and as results: tokens, syntax errors, datasets, the SERVICE guard and result formats."""
