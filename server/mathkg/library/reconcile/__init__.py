"""Reconciliation: which document, author, serial or class a cell of a table names."""
