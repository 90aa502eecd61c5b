"""The limits of the services."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class ExplainSettings:
    heading = "Limits on searches and other requests"

    explain_steps: int = setting(5000, "Applications of rules to try in explaining one triple.")
