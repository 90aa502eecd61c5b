"""All links as one file."""

from dataclasses import dataclass
from typing import IO

import orjson

from mathkg.services.links.described import all_links
from mathkg.store.snapshot import Snapshot
from mathkg.writers.scholix import scholix_json


@dataclass(frozen=True)
class LinkDump:
    scheme = None
    content = "links"
    file_name = "scholix.jsonl.gz"
    media_type = "application/jsonl"


def write_links(view: Snapshot, output: IO[bytes]) -> None:
    for _, link in all_links(view):
        output.write(orjson.dumps(scholix_json(link), option=orjson.OPT_APPEND_NEWLINE))
