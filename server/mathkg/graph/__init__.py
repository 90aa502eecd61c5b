"""The RDF graph: the model as triples and back, the editor of a draft, the ledger and the inference rules."""
