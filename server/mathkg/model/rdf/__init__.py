"""RDF as plain values: the vocabulary, the IRIs that a store mints, and triples as N-Triples text."""
