"""Named queries over HTTP, under ``/api/queries``."""
