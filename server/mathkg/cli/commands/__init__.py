"""The commands, one module for each or for each family. Each imports what it needs only when it runs."""
