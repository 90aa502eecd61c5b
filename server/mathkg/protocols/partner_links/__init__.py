"""zbMATH's Links API, under ``/links_api``."""

from mathkg.protocols.partner_links import links, partners
from mathkg.protocols.partner_links.common import blueprint

__all__ = ["blueprint", "links", "partners"]
