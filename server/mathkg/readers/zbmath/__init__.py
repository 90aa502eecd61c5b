"""The formats in which zbMATH Open publishes documents."""
