"""What the search box does: reading what was typed, narrowing the hits, and going straight to what was named."""
