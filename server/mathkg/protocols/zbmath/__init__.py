"""The interfaces of zbMATH Open."""
