"""What readers build on: text, JSON, XML and tables, with their encodings, limits and errors dealt with."""
