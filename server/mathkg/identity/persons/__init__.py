"""Which mentions are of one person."""
