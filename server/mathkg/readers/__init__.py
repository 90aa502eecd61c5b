"""Bytes to model: one module per format."""
