"""Reads, link writes and loads from many clients while processes are killed. docs/deployment.md gives the method."""
