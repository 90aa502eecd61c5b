"""What to harvest, and whom to credit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from mathkg.ingest.harvest.items import PageReader, marc_items, oai_items, rest_items
from mathkg.ingest.load import LoadOptions
from mathkg.model.entries import Source, source_name
from mathkg.model.errors import UsageError
from mathkg.remote.catalogue import read_services
from mathkg.remote.client import Client
from mathkg.remote.harvest.oai import MARC_PREFIXES, oai_listings
from mathkg.remote.harvest.pages import Listing, Server
from mathkg.remote.harvest.rest import AllDocuments, Search

_REST_PATH = re.compile(r"/document(/_all|/_search)?/?$")


@dataclass(frozen=True)
class Selection:
    set: str | None = None
    earliest: str | None = None
    prefix: str | None = None
    search: str | None = None


@dataclass(frozen=True)
class Target:
    source: Source
    listings: Sequence[Listing]
    read: PageReader


def find_target(name: str, selection: Selection, options: LoadOptions, client: Client) -> Target:
    url, is_rest, source = _located(name, selection.search is not None, options)
    source = replace(
        source,
        name=source_name(options.source or source.name),
        licence=options.licence or source.licence,
        attribution=options.attribution or source.attribution,
    )
    if not is_rest:
        server = Server(url, client, options.remote)
        listings = oai_listings(server, selection.prefix, selection.set, selection.earliest)
        return Target(source, listings, marc_items if listings[0].prefix in MARC_PREFIXES else oai_items)
    if selection.set or selection.earliest or selection.prefix:
        raise UsageError("--set, --from and --format are for OAI-PMH; the REST API takes --search")
    if selection.search is not None and not selection.search.strip():
        raise UsageError("--search is empty")
    server = Server(_rest_root(url) + "/document", client, options.remote)
    return Target(source, [Search(server, selection.search) if selection.search else AllDocuments(server)], rest_items)


def _located(name: str, searching: bool, options: LoadOptions) -> tuple[str, bool, Source]:
    """The address, whether it is that of a REST API, and its source."""
    services = read_services(options.remote.catalogue)
    for service in services.values():
        source = Source(service.name, service.licence, service.attribution)
        if service.rest and (_rest_root(name) == _rest_root(service.rest) or (searching and name == service.name)):
            return service.rest, True, source
        if name.rstrip("/") in (service.name, service.oai.rstrip("/")):
            if searching:
                raise UsageError(f"{name} is an OAI-PMH repository, which has --set but no --search")
            return service.oai, False, source
    if not (host := re.match(r"https?://(?:[^/?#@]*@)?([^/?#]+)", name, re.I)):
        raise UsageError(f"{name} is no http(s) URL, and none of the names {', '.join(services)}")
    if "verb=" in urlsplit(name).query:
        raise UsageError(f"give the repository's base URL, without the request: {name.partition('?')[0]}")
    return name, searching or bool(_REST_PATH.search(name)), Source(host[1])


def _rest_root(url: str) -> str:
    return _REST_PATH.sub("", url).rstrip("/")
