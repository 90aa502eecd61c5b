"""Pages of links. An index, made once per snapshot, holds their order and what each filter matches."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from functools import partial
from pathlib import Path

from pyoxigraph import NamedNode

from mathkg.graph.links import read_partners
from mathkg.model.identifiers import identifier_in_url, parse_identifier
from mathkg.model.links import Link, LinkEnd
from mathkg.model.scholix import type_name
from mathkg.services.links.described import all_links, described
from mathkg.store.cache import cached_file
from mathkg.store.snapshot import Snapshot
from mathkg.writers.scholix import type_of

INDEX_FILE = "scholix.sqlite"
FILTERS = {
    **{
        end + name: purpose.format(end)
        for end in ("source", "target")
        for name, purpose in (
            ("Pid", "Any identifier of the {}, or its URL."),
            ("PidType", "The scheme of any identifier of the {}, such as doi."),
            ("Publisher", "The name of a publisher of the {}."),
            ("Type", "The type of the {}: literature (or publication), dataset or unknown."),
        )
    },
    "linkProvider": "The name of a provider of the link.",
    "partner": "The name of the partner whose item the source is.",
    "relation": "The relationship, such as References, or its subtype.",
}

_TABLES = """
CREATE TABLE links (position INTEGER PRIMARY KEY, node, day);
CREATE TABLE terms (filter, value, position, PRIMARY KEY (filter, value, position)) WITHOUT ROWID;
"""
_MATCHING = "position IN (SELECT position FROM terms WHERE filter = ? AND value IN (SELECT value FROM json_each(?)))"


def link_index(view: Snapshot) -> Path:
    return cached_file(view, INDEX_FILE, partial(_write_index, view.local))


def find_links(
    view: Snapshot, filters: Mapping[str, str], since: str | None, start: int, count: int
) -> tuple[int, list[Link]]:
    """How many links pass all filters and are of the day ``since`` or later, and one page of them."""
    where = " AND ".join(["day >= ?", *[_MATCHING] * len(filters)])
    values = [since or "", *(part for name, text in filters.items() for part in (name, _spellings(name, text)))]
    with closing(sqlite3.connect(link_index(view).resolve().as_uri() + "?immutable=1", uri=True)) as index:
        (total,) = index.execute(f"SELECT count(*) FROM links WHERE {where}", values).fetchone()
        page = f"SELECT node FROM links WHERE {where} ORDER BY position LIMIT ? OFFSET ?"
        nodes = [NamedNode(node) for (node,) in index.execute(page, [*values, count, min(start, total)])]
    return total, list(described(view, nodes).values())


def _spellings(name: str, text: str) -> str:
    found = (parse_identifier("doi", text) or identifier_in_url(text)) if name.endswith("Pid") else None
    other = f"{found.type}:{found.value}" if found else type_name(text) if name.endswith("Type") else text
    return json.dumps([text.casefold(), other.casefold()])


def _write_index(view: Snapshot, path: Path) -> None:
    names = {partner.key: name for name, partner in read_partners(view).items()}
    with closing(sqlite3.connect(path)) as index, index:
        index.executescript("PRAGMA journal_mode = OFF;" + _TABLES)
        for position, (node, link) in enumerate(all_links(view)):
            index.execute("INSERT INTO links VALUES (?, ?, ?)", (position, node.value, link.date))
            terms = _terms(link, names.get(link.partner or ""))
            rows = {(name, text.casefold(), position) for name, texts in terms for text in texts if text}
            index.executemany("INSERT INTO terms VALUES (?, ?, ?)", rows)


def _terms(link: Link, partner: str | None) -> Iterator[tuple[str, Iterable[str | None]]]:
    yield "linkProvider", [provider.name for provider in link.providers]
    yield "partner", [partner]
    yield "relation", [link.relationship, link.subtype]
    for end, item in (("source", link.source), ("target", link.target or LinkEnd())):
        yield (
            end + "Pid",
            [text for each in item.identifiers for text in (each.id, each.url, f"{each.scheme}:{each.id}")],
        )
        yield end + "PidType", [each.scheme for each in item.identifiers]
        yield end + "Publisher", [publisher.name for publisher in item.publishers]
        yield end + "Type", [item.type, type_of(item)[0]]
