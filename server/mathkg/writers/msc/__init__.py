"""The classification as documents, one module per format."""
