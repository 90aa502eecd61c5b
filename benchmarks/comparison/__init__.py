"""mathkg beside ``oxigraph serve`` and Virtuoso, on the same triples: what ``make benchmark`` runs."""
