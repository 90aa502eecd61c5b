"""A finished request, as the log and the metrics see it."""

from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

ROUTE = "mathkg.route"
"""The key under which the environment holds the pattern of the route that matched."""


class Visit(NamedTuple):
    environ: WSGIEnvironment
    """Holds the address alone if the request was refused unread."""
    status: int
    size: int
    seconds: float
