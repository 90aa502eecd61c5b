"""The outside interfaces, one folder each, with its logic, routes and settings."""
