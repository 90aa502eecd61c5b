"""Syncing a partner's links with its files."""
