"""Link writes over HTTP, and loads by the command."""

import signal
import subprocess
from dataclasses import dataclass
from itertools import count
from random import Random

import orjson

from benchmarks.survival.client import Client, ExcusedError
from benchmarks.survival.reads import PARTNER
from benchmarks.survival.site import Site
from benchmarks.survival.truth import BATCH, Truth, require

_MOST_LINKS = 40
"""So that a long run grows in writes, and not in the size of its answers."""
_names = count(1)


def create_partner(client: Client) -> None:
    partner = {"name": PARTNER, "display name": PARTNER, "scheme": "Survival scheme", "url": "https://example.org/"}
    client.ask("links_api/partner/", 201, method="POST", **partner)


def link_write(client: Client, truth: Truth, random: Random) -> None:
    """Adds or deletes a link, and reads it back at once."""
    links = truth.links
    if len(links.present) > random.randrange(8, _MOST_LINKS):
        link = _link(truth, name := links.present.pop())
        client.ask("links_api/link/item/", 204, method="DELETE", **link)
        links.deleted.add(name)
        found = orjson.loads(client.ask("links_api/link/item/", 200, method="GET", **link).body)
        require(found == [], f"the deleted link {name} is still seen")
    else:
        link = _link(truth, name := str(next(_names)))
        links.titles[name] = title = f"Item {random.getrandbits(32)}"
        client.ask("links_api/link/item/", 201, method="POST", title=title, **link)
        try:
            found = orjson.loads(client.ask("links_api/link/item/", 200, method="GET", **link).body)
        finally:
            links.present.add(name)  # Only now, or another client might delete it first.
        require(found and found["Source"]["Title"] == title, f"the acknowledged link {name} is not seen")


def _link(truth: Truth, name: str) -> dict[str, object]:
    return {"DE number": truth.documents.offered[int(name) % BATCH]["id"], "external id": name, "partner": PARTNER}


@dataclass
class Loader:
    site: Site
    is_unfinished: bool = False

    def load(self, client: Client, truth: Truth, random: Random) -> None:
        """The next batch, or the same again if its load was killed."""
        documents, path = truth.documents, self.site.folder / "batch.jsonl"
        if not self.is_unfinished:
            path.write_bytes(b"\n".join(map(orjson.dumps, documents.offer_batch())))
        self.is_unfinished = True
        with self.site.start("load", "--strict", "--write-wait", "120", path, stderr=subprocess.PIPE) as process:
            self.site.load = process
            report = process.communicate()[1]
        if process.returncode == -signal.SIGKILL:
            raise ExcusedError("broken")
        require(process.returncode == 0, f"exit status {process.returncode}: {report[-500:]!r}")
        documents.confirm(len(documents.offered))
        self.is_unfinished = False
