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
from tests.support.forking import ForkedCommand, can_fork

COMMAND = (sys.executable, "-m", "mathkg")

_closed = socket.socket()  # Bound but never listening: it refuses, and nobody else can take its port.
_closed.bind(("127.0.0.1", 0))
atexit.register(_closed.close)
CLOSED_URL = f"http://127.0.0.1:{_closed.getsockname()[1]}"
_OFFLINE = {variable_of(name): CLOSED_URL for name in ADDRESSES} | {"MATHKG_REMOTE_RETRIES": "0"}


def environment(**variables):
    """No outside service has its real address, so that no test can reach one."""
    return {name: value for name, value in os.environ.items() if not name.startswith("MATHKG_")} | _OFFLINE | variables


def mathkg(*arguments, check=True, fresh=False, **options):
    """Runs the command, with the options of ``subprocess.run``. ``fresh`` insists on a new interpreter."""
    arguments, options = list(map(str, arguments)), {"env": environment(), "text": True} | options
    if fresh or options.keys() - {"env", "text", "cwd", "timeout"} or not can_fork(COMMAND, options["env"]):
        done = subprocess.run([*COMMAND, *arguments], capture_output=True, **options)
    else:
        done = _run_forked(arguments, **options)
    assert not check or done.returncode == 0, done.stderr
    return done


def _run_forked(arguments, text, timeout=None, **options):
    mode = "w+" if text else "w+b"
    with tempfile.TemporaryFile(mode) as stdout, tempfile.TemporaryFile(mode) as stderr:
        process = ForkedCommand(arguments, stdout=stdout, stderr=stderr, **options)
        try:
            process.wait(timeout)
        finally:
            process.kill()
        stdout.seek(0)
        stderr.seek(0)
        return subprocess.CompletedProcess(arguments, process.returncode, stdout.read(), stderr.read())


@dataclass
class RunningServer:
    url: str
    """Ends in a slash."""
    store: Path
    process: subprocess.Popen | ForkedCommand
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
def serving(store, *flags, fresh=False, **variables):
    """``mathkg serve`` on a free loopback port, in a process group of its own. ``fresh`` is as for ``mathkg``."""
    with tempfile.NamedTemporaryFile() as output, engines.behind_server(Path(store), flags) as engine:
        if engine:
            flags, variables = (*flags, "--engine", engine.running.url), engine.running.variables | variables
        arguments, env = ["serve", "--store", str(store), "--port", "0", *map(str, flags)], environment(**variables)
        if fresh or not can_fork(COMMAND, env):
            process = subprocess.Popen([*COMMAND, *arguments], stderr=output, env=env, start_new_session=True)
        else:
            process = ForkedCommand(arguments, stdout=sys.__stdout__, stderr=output, env=env)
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
