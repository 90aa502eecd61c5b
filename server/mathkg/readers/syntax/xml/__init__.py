"""XML, read a record at a time."""
