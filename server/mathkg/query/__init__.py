"""Running SPARQL: the queries that users write, named queries, and queries sent to an external engine."""
