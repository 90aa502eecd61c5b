"""Sending head and body together. gunicorn writes them one by one, which wakes the client twice."""

import socket
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment


def corked(app: WSGIApplication) -> WSGIApplication:
    """Call ``uncork`` when the answer is written."""

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        body = app(environ, start_response)
        _hold_back(environ, True)
        return body

    return answer


def uncork(environ: WSGIEnvironment) -> None:
    _hold_back(environ, False)


def _hold_back(environ: WSGIEnvironment, wanted: bool) -> None:
    if hasattr(socket, "TCP_CORK") and (connection := environ.get("gunicorn.socket")):
        with suppress(OSError):  # The client has gone.
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_CORK, wanted)
