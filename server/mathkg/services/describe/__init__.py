"""The description of one resource: its statements, the links to it, and their labels."""
