"""One paper, one document: which source records belong together, and what they add up to."""
