"""What a curator asks about who is who: the doubtful pairs, the decisions, and why a link is there."""
