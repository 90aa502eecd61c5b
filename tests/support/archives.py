"""Comparing a restored library with the one that was archived."""

from dataclasses import replace

from mathkg.store.repository import Repository


def contents(folder):
    """All that an archive has to carry: the quads, the names of the graphs, and the manifest."""
    snapshot = Repository(folder).current()
    return {
        "quads": set(map(str, snapshot.store)),
        "graphs": set(map(str, snapshot.store.named_graphs())),
        "manifest": replace(snapshot.manifest, token="", action="", parent=None),
    }
