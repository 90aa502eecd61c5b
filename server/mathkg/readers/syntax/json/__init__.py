"""JSON and JSON Lines, read a value at a time."""
