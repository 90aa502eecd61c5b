"""A linked-data server for mathematical literature."""
