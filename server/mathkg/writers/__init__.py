"""Model to bytes: one module per format."""
