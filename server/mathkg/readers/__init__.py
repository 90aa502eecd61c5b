"""Bytes to model: one module or folder for each input format, listed in ``formats.py``."""
