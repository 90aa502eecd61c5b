"""Who is who: which records are the same document, and what they add up to."""
