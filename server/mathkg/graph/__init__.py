"""Model to RDF and back, the store and its snapshots, query files and rules."""
