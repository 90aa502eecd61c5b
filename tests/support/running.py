"""The real command and the real server, as processes."""

import atexit
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import requests

from mathkg.model.settings import variable_of
from mathkg.remote.lookup.settings import ADDRESSES
from tests.support import engines

COMMAND = (sys.executable, "-m", "mathkg")

_closed = socket.socket()  # Bound but never listening: it refuses, and nobody else can take its port.
_closed.bind(("127.0.0.1", 0))
atexit.register(_closed.close)
CLOSED_URL = f"http://127.0.0.1:{_closed.getsockname()[1]}"
_OFFLINE = {variable_of(name): CLOSED_URL for name in ADDRESSES} | {"MATHKG_REMOTE_RETRIES": "0"}


def environment(**variables):
    """No outside service has its real address, so that no test can reach one."""
    return {name: value for name, value in os.environ.items() if not name.startswith("MATHKG_")} | _OFFLINE | variables


def mathkg(*arguments, check=True, **options):
    options = {"env": environment(), "text": True} | options
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, **options)
    assert not check or done.returncode == 0, done.stderr
    return done


@dataclass
class RunningServer:
    url: str
    """Ends in a slash."""
    store: Path
    process: subprocess.Popen
    log: Path
    engine: "engines.Follower | None" = None

    def request(self, method, path, **options):
        if self.engine:
            self.engine.catch_up()
        return requests.request(method, self.url + path.lstrip("/"), **({"timeout": 60} | options))

    def get(self, path, **options):
        return self.request("GET", path, **options)

    def post(self, path, **options):
        return self.request("POST", path, **options)


@contextmanager
def serving(store, *flags, **variables):
    """``mathkg serve`` on a free loopback port, in a process group of its own."""
    with tempfile.NamedTemporaryFile() as output, engines.behind_server(Path(store), flags) as engine:
        if engine:
            flags, variables = (*flags, "--engine", engine.running.url), engine.running.variables | variables
        command = [*COMMAND, "serve", "--store", str(store), "--port", "0", *map(str, flags)]
        process = subprocess.Popen(command, stderr=output, env=environment(**variables), start_new_session=True)
        try:
            yield RunningServer(_announced(process, Path(output.name)), Path(store), process, Path(output.name), engine)
        finally:
            process.terminate()
            process.wait(30)


def _announced(process, log):
    while not (found := re.search(r"^Serving .* at (http\S+)$", log.read_text(), re.M)):
        assert process.poll() is None, log.read_text()
        time.sleep(0.02)
    return found[1]
