"""OAI-PMH 2.0 as a view over the store."""
