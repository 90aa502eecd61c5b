"""Walking through another server's list of records, page by page."""
