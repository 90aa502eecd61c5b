"""Workbooks and delimited text, read as rows under a header."""
