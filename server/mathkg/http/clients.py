"""Clients' addresses, as sockets and proxies write them."""

import re
from functools import lru_cache
from ipaddress import IPv4Address, IPv6Address, ip_address

Address = IPv4Address | IPv6Address

_WITH_PORT = re.compile(r"\[(.*)\](?::\d+)?|([\d.]+):\d+")
_LONGEST = 64


def address_in(text: str) -> Address | None:
    return _parsed(text.strip()[:_LONGEST])


@lru_cache(maxsize=4096)
def _parsed(text: str) -> Address | None:
    if found := _WITH_PORT.fullmatch(text):
        text = found[1] or found[2] or ""
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address


def subscriber(text: str) -> bytes:
    """What tells one client from another. In IPv6 each has a whole /64 to choose from."""
    address = address_in(text)
    return address.packed[:8] if address else b""
