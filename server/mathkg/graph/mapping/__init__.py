"""Model to RDF and back. Each class has one table that says how each of its fields is held."""
