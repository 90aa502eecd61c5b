"""Talking to a running server byte by byte."""

import socket
import time
from urllib.parse import urlsplit


def connect(server, sending=b""):
    address = urlsplit(server.url)
    connection = socket.create_connection((address.hostname, address.port), timeout=20)
    connection.sendall(sending)
    return connection


def rest_of(connection):
    with connection, connection.makefile("rb") as stream:
        return stream.read()


def exchange(server, request):
    return rest_of(connect(server, request))


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.03)
