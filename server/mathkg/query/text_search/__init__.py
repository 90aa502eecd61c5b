"""Text search within SPARQL, by the predicate ``mkg:search``."""
