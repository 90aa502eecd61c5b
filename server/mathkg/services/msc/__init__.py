"""Work on the classification itself."""
