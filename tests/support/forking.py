"""Processes of the ``mathkg`` command, forked from a launcher that has already imported the package.

Importing takes longer than most commands do, and every server process would do it again. The launcher never opens a
store or runs a command itself, so no command is affected by an earlier one.
"""

import atexit
import gc
import json
import os
import pkgutil
import select
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module

_MESSAGE_BYTES = 1 << 17


def can_fork(command, variables):
    """Whether a fork would behave as ``command`` does in this environment. On macOS, forking is not safe."""
    is_unwrapped = command[0] == sys.executable
    return sys.platform == "linux" and is_unwrapped and _read_at_start(variables) == _read_at_start(os.environ)


def _read_at_start(variables):
    prefixes = ("PYTHON", "LD_", "LC_", "LANG", "TZ")
    return {name: value for name, value in variables.items() if name.startswith(prefixes)}


class ForkedCommand:
    """A running command in a session of its own, with those methods of ``Popen`` that tests use."""

    def __init__(self, arguments, *, env, stdout, stderr, cwd="."):
        self.args, self.returncode = arguments, None
        self._reports, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        order = json.dumps([arguments, env, os.path.realpath(cwd)]).encode()
        with theirs:
            socket.send_fds(_launcher(), [order], [theirs.fileno(), stdout.fileno(), stderr.fileno()])
        self.pid = int(self._reports.recv(_MESSAGE_BYTES))

    def wait(self, timeout=None):
        if self.returncode is None:
            if not select.select([self._reports], [], [], timeout)[0]:
                raise subprocess.TimeoutExpired(self.args, timeout)
            with self._reports:
                self.returncode = int(self._reports.recv(_MESSAGE_BYTES))
        return self.returncode

    def poll(self):
        with suppress(subprocess.TimeoutExpired):
            return self.wait(0)

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)


@cache
def _launcher():
    """The socket that the launcher reads orders from. It ends when the socket closes."""
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        command = [sys.executable, "-P", __file__, str(theirs.fileno())]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=[theirs.fileno()])
    atexit.register(process.wait)
    atexit.register(ours.close)
    return ours


def _prepare():
    """Does the work that every command would begin with, and returns the command's entry point."""
    import typer.main

    import mathkg
    from mathkg.cli.main import app, main
    from mathkg.graph.inference.program import program_with

    for module in pkgutil.walk_packages(mathkg.__path__, "mathkg."):
        if module.name != "mathkg.__main__":
            import_module(module.name)
    typer.main.get_command = cache(typer.main.get_command)
    typer.main.get_command(app).commands["serve"].make_context("serve", [], resilient_parsing=True)  # Imports more.
    program_with({})
    gc.freeze()  # Or each fork would copy all memory by collecting it.
    return main


def _take_orders(orders):
    """Returns only in a new process, which is then set up to run the command of one order."""
    while True:
        order, descriptors, *_ = socket.recv_fds(orders, _MESSAGE_BYTES, 3)
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
        if not order:
            sys.exit()
        if not os.fork():
            orders.close()
            _start(*json.loads(order), *descriptors)
            return
        for descriptor in descriptors:
            os.close(descriptor)


def _start(arguments, variables, folder, reports, stdout, stderr):
    """Forks once more, because only a parent learns how the command ended."""
    if pid := os.fork():
        try:
            os.write(reports, b"%d" % pid)
            os.write(reports, b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        finally:
            os._exit(0)
    os.setsid()
    os.dup2(stdout, 1)
    os.dup2(stderr, 2)
    for descriptor in (reports, stdout, stderr):
        os.close(descriptor)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(variables)
    sys.argv[1:] = arguments


def _exit_early(statuses):
    """The last exit handler. It skips the unloading of all modules, which takes as long as a short command."""
    if statuses:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(statuses[0])


def _run():
    atexit.register(_exit_early, statuses := [])
    command = _prepare()
    _take_orders(socket.socket(fileno=int(sys.argv[1])))
    try:
        command()
    except SystemExit as ended:
        if isinstance(ended.code, int):
            statuses.append(ended.code)
        raise


if __name__ == "__main__":
    _run()
