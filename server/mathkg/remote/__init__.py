"""Everything that talks to another server."""
