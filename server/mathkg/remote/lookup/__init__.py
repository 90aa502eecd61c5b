"""Asking outside services about a DOI."""
