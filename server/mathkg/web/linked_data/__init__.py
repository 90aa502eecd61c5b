"""Linked Data: dereferencing IRIs and identifiers, dumps, and VoID."""
