"""The settings of a server in public."""

import re
from dataclasses import dataclass
from ipaddress import IPv4Network, IPv6Network, ip_network

from mathkg.model.errors import UsageError
from mathkg.model.settings import require_above_zero, require_at_least, setting, setting_names

PLAIN_PATH = re.compile(r"(/[\w~-][\w.~-]*)*", re.ASCII)
"""What a path prefix may be: it reads the same whether encoded or not."""
_POSITIVE = ("rate_burst_seconds", "max_url_kb", "max_header_kb", "max_body_mb", "client_timeout", "max_connections")
_NOT_NEGATIVE = ("rate_limit", "proxy_count", "shutdown_seconds")


@dataclass(frozen=True)
class OperationSettings:
    heading = "Running in public"

    access_log: str = setting("stderr", "Where to write a line for each request: stderr, off, or a file.")
    rate_limit: float = setting(1000.0, "Requests a second that one client may keep up; 0 for no limit.")
    rate_burst_seconds: float = setting(10.0, "How many seconds' worth of requests a client may send at once.")
    trusted_proxy: tuple[str, ...] = setting((), "An address or network whose X-Forwarded-* headers are believed.")
    proxy_count: int = setting(0, "How many proxies every request passes, if their addresses are not known.")
    path_prefix: str = setting("", "A path such as /kg that a proxy leaves at the start of each URL.")
    max_url_kb: int = setting(64, "Longest URL.")
    max_header_kb: int = setting(64, "Largest size of all the headers of a request.")
    max_body_mb: int = setting(512, "Largest request body on any route.")
    client_timeout: float = setting(30.0, "Seconds to wait for a client that is slow to send or to read.")
    max_connections: int = setting(1000, "Connections that each server process holds, if it may open so many files.")
    shutdown_seconds: int = setting(30, "Seconds that requests under way get to finish when the server stops.")

    def __post_init__(self) -> None:
        require_above_zero(self, *_POSITIVE)
        require_at_least(0, self, *_NOT_NEGATIVE)
        if not PLAIN_PATH.fullmatch(self.prefix):
            raise UsageError(f"{setting_names('path_prefix')} must be a plain path such as /kg")
        if self.proxy_networks and self.proxy_count:
            raise UsageError(f"give {setting_names('trusted_proxy')} or {setting_names('proxy_count')}, not both")

    @property
    def prefix(self) -> str:
        """With a slash before it and none after, or empty."""
        return f"/{self.path_prefix.strip('/')}".rstrip("/")

    @property
    def proxy_networks(self) -> list[IPv4Network | IPv6Network]:
        try:
            return [ip_network(each, strict=False) for each in " ".join(self.trusted_proxy).replace(",", " ").split()]
        except ValueError as error:
            raise UsageError(f"{setting_names('trusted_proxy')}: {error}") from None
