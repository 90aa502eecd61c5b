"""Queries as an API."""
