"""Whole-store downloads: the graph, identifier crosswalks and links, with the store's VoID description."""
