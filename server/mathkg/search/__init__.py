"""The text index and what is built on it."""
