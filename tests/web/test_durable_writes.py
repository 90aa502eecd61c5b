import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import requests

from mathkg.graph.links import read_links
from mathkg.protocols.partner_links.listing import partner_links
from mathkg.store.repository import Repository
from tests.support.running import serving

KEY = {"X-API-KEY": "secret"}
DOCUMENT = 1_000_000_001
PARTNER = {"name": "own", "display name": "Own", "scheme": "Own scheme", "url": "https://example.org/"}


def post_link(server, name):
    link = {"DE number": DOCUMENT, "external id": name, "partner": "own", "title": f"Title {name}"}
    return server.post("links_api/link/item/", params=link, headers=KEY)


def keep_writing(server, client, acknowledged):
    for name in (f"{client}.{n}" for n in count()):
        try:
            status = post_link(server, name).status_code
        except requests.RequestException:
            return
        assert status in (201, 503)
        if status == 201:
            acknowledged.append(name)


def test_killing_the_server_loses_no_acknowledged_link_and_leaves_no_half_one(own_store):
    acknowledged = []
    for turn in range(3):
        with serving(own_store, MATHKG_API_KEY="secret") as server, ThreadPoolExecutor(8) as threads:
            if turn == 0:
                assert server.post("links_api/partner/", params=PARTNER, headers=KEY).status_code == 201
            clients = [threads.submit(keep_writing, server, f"{turn}.{n}", acknowledged) for n in range(8)]
            while len(acknowledged) < 8 * (turn + 1) and not any(client.done() for client in clients):
                time.sleep(0.01)
            time.sleep(0.025 * turn)  # So that the kill meets a write at different steps.
            os.killpg(server.process.pid, signal.SIGKILL)
        assert [client.result() for client in clients] == [None] * 8

    snapshot = Repository(own_store).current()
    stored = {link.external_id: link for link in partner_links(snapshot, "own")}
    assert len(acknowledged) >= 24
    assert set(acknowledged) <= stored.keys()
    parts = snapshot.store.query("SELECT DISTINCT ?s { ?s ?p ?o FILTER(CONTAINS(STR(?s), '/item/own/')) }")
    assert len(list(parts)) == len(stored)
    for name, listed in stored.items():
        (link,) = read_links(snapshot, listed.own).values()
        assert (link.source.title, link.document, bool(link.date)) == (f"Title {name}", DOCUMENT, True)
