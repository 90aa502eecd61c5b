"""What can be asked of a snapshot: descriptions, explanations, checks, searches, matches and dumps."""
