"""OAI-PMH over HTTP."""
