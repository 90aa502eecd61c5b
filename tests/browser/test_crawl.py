"""The links of the sample site, as seen through a proxy that serves it under a path prefix."""

from collections import Counter, deque
from urllib.parse import parse_qsl, urldefrag, urljoin, urlsplit

import pytest
import requests
from lxml import html

from tests.support.proxy import proxied
from tests.support.running import mathkg

RESOURCES = {"doc", "msc", "resources", "author", "serial", "software", "partner"}
PAGES_OF_A_KIND = 25


def group(url, root):
    """The links that are like this one, and how many of them to follow."""
    address = urlsplit(url.removeprefix(root))
    kind, _, rest = address.path.partition("/")
    if address.query and kind != "static":
        parameters = dict(parse_qsl(address.query))
        return (kind, len(parameters) > 1 or tuple(parameters), parameters.get("format") if kind == "doc" else None), 2
    if kind in RESOURCES:
        return kind, PAGES_OF_A_KIND
    return (kind, 5) if rest and kind not in ("static", ".well-known") else (address.path, 1)


def links(response):
    if response.is_redirect:
        return [response.headers["Location"]]
    found = [link["url"] for link in response.links.values()]
    if response.headers["Content-Type"].startswith("text/html"):
        found += html.fromstring(response.content).xpath("//@href | //@src")
    return found


def crawl(root):
    """The paths that were visited, and the faults."""
    queue, seen, followed, faults = deque([(root, "")]), {root}, Counter(), []
    while queue:
        url, origin = queue.popleft()
        response = requests.get(url, headers={"Accept": "text/html, */*;q=0.8"}, allow_redirects=False, timeout=60)
        if response.status_code >= 400:
            faults.append(f"{response.status_code} at {url}, from {origin}")
            continue
        for target in (urldefrag(urljoin(url, link)).url for link in dict.fromkeys(links(response))):
            if not target.startswith(root):
                if urlsplit(target).hostname in ("127.0.0.1", "localhost"):
                    faults.append(f"{target} leaves the prefix, from {url}")
                continue
            key, most = group(target, root)
            if target not in seen and followed[key] < most:
                followed[key] += 1
                seen.add(target)
                queue.append((target, url))
    return {urlsplit(url.removeprefix(root)).path for url in seen}, faults


@pytest.mark.slow
def test_no_link_is_broken_or_leaves_the_prefix(own_store):
    with proxied(own_store, "/library/kg") as site:
        mathkg("rebase", site.url, "--store", own_store)
        paths, faults = crawl(site.url)
    assert faults == []
    kinds = {path.partition("/")[0] for path in paths}
    assert kinds >= RESOURCES | {"search", "why", "query", "match", "dumps", "ontology", "api", "static"}


def test_the_dumps_of_the_dataset_are_linked_under_the_prefix_before_a_rebase(sample_store):
    with proxied(sample_store, "/library/kg") as site:
        response = site.get(".well-known/void", headers={"Accept": "text/html"})
    dumps = [urljoin(response.url, link) for link in links(response) if link.endswith(".gz")]
    assert dumps
    assert [dump for dump in dumps if not dump.startswith(site.url)] == []
