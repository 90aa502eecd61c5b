"""Partners and their links to documents."""
