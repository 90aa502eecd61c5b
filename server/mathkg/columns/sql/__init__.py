"""SPARQL's algebra as SQL. Oxigraph is the reference: what may come out otherwise than there is not translated."""
