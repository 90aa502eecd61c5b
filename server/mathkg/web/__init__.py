"""The web application: its server process, its pages, Linked Data, and the small JSON routes of its own."""
