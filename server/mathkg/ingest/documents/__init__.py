"""Applying the records of a load to the stored documents."""
