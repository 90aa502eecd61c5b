"""The OAI-PMH 2.0 repository. ``verbs.py`` answers a request, and ``routes.py`` serves it."""
