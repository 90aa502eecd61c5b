"""The formats of zbMATH Open."""
