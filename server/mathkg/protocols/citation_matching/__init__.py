"""zbMATH's citation matching routes."""
