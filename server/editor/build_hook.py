"""The hook by which hatchling builds the query editor into a wheel or an editable install."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EditorHook(BuildHookInterface):  # type: ignore[type-arg]
    """Installs the editor unless it is there. mathkg works without it, so no failure stops the build."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        server = Path(self.root, "server")
        if (server / "mathkg/web/static/vendor/yasqe.min.js").exists():
            return
        if subprocess.run([sys.executable, server / "editor/install.py"]).returncode:
            self.app.display_warning("The query page will have a plain form instead of the editor.")
