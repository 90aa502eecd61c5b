"""The pages for people. Importing a module registers its routes and pages."""

from mathkg.web.site import (
    profiles,  # noqa: F401
)
from mathkg.web.site.blueprint import site

__all__ = ["site"]
