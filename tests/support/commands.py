"""The command run in this process, for tests that run it too often to start an interpreter each time."""

import gc
import os
import signal
import sys
from unittest.mock import patch

from mathkg.cli.main import main
from tests.support.running import environment


def exit_status(*arguments):
    """Whatever would end in a traceback is raised."""
    threshold, handler = gc.get_threshold(), signal.getsignal(signal.SIGTERM)
    try:
        with (
            patch.object(sys, "argv", ["mathkg", *map(str, arguments)]),
            patch.dict(os.environ, environment(), clear=True),
        ):
            main()
    except SystemExit as ended:
        return ended.code
    finally:
        gc.set_threshold(*threshold)
        signal.signal(signal.SIGTERM, handler)
