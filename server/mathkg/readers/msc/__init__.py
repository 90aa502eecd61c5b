"""The readers of the Mathematics Subject Classification: its classes, translations and conversion tables."""
