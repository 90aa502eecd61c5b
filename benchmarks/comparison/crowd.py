"""Several clients at once, on bare sockets, since an HTTP library would take the cores from the server."""

import asyncio
import re
from collections.abc import Iterator
from time import perf_counter

from benchmarks.comparison.engines import RefusedError

CLIENTS = 8


def requests_per_second(address: str, paths: Iterator[str], accept: str, seconds: float) -> float:
    requests = (f"GET {path} HTTP/1.1\r\nHost: {address}\r\nAccept: {accept}\r\n\r\n".encode() for path in paths)
    return asyncio.run(_rate(address, requests, seconds))


async def _rate(address: str, requests: Iterator[bytes], seconds: float) -> float:
    started = perf_counter()
    answers = await asyncio.gather(*(_client(address, requests, started + seconds) for _ in range(CLIENTS)))
    return sum(answers) / (perf_counter() - started)


async def _client(address: str, requests: Iterator[bytes], deadline: float) -> int:
    answers, is_open = 0, True
    reader, writer = await asyncio.open_connection(*address.split(":"), limit=1 << 20)
    try:
        while is_open and perf_counter() < deadline and (request := next(requests, None)):
            writer.write(request)
            is_open = await _read_answer(reader)
            answers += 1
    finally:
        writer.close()
    return answers if is_open else answers + await _client(address, requests, deadline)


async def _read_answer(reader: asyncio.StreamReader) -> bool:
    """Whether the connection stays open."""
    head = (await reader.readuntil(b"\r\n\r\n")).lower()
    if not (length := re.match(rb"http/1.1 200.*content-length: *(\d+)", head, re.S)):
        raise RefusedError(f"expected 200 with a Content-Length, but got {head!r}")
    await reader.readexactly(int(length[1]))
    return b"connection: close" not in head
