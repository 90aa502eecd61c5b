"""The ``mathkg`` command line."""
