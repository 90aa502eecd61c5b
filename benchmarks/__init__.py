"""Measurements of mathkg, each run as ``python -m benchmarks.NAME``."""
