"""Citation matching put to use: on files, on stored references, and for the routes."""
