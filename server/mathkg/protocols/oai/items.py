"""Documents as harvesters see them: with a datestamp and sets, and still there when removed."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from pyoxigraph import NamedNode

from mathkg.graph import ledger
from mathkg.graph.core import CoreStatements, core_statements
from mathkg.graph.documents import documents_with
from mathkg.graph.ledger import times_of
from mathkg.graph.mapping.record import RECORD
from mathkg.model.identifiers import Identifier
from mathkg.model.oai import sets_of
from mathkg.model.record import Record
from mathkg.model.source_record import source_of
from mathkg.model.stand_ins import FIRST_MINTED_NUMBER
from mathkg.protocols.oai.arguments import OaiError
from mathkg.store.snapshot import Snapshot

_Entry = dict[NamedNode, list[str]]


@dataclass(frozen=True)
class OaiItem:
    """A document as OAI-PMH sees it."""

    number: int
    iri: str
    datestamp: str
    sets: list[str]
    sources: list[str]
    record: Record | None
    """None if it was removed, or merged into another."""
    statements: CoreStatements
    """Of the document and its parts."""


def read_items(view: Snapshot, numbers: Sequence[int]) -> list[OaiItem]:
    """Those that the store has or had, in the order given. The number of queries does not depend on how many."""
    entries = _entries(view, numbers)
    times = times_of(view, {int(entry[ledger.REVISION][0]) for entry in entries.values()})
    statements: dict[str, CoreStatements] = defaultdict(dict)
    for subject, properties in core_statements(view, map(view.iris.document, entries)).items():
        statements[subject.partition("#")[0]][subject] = properties

    def item(number: int, entry: _Entry) -> OaiItem:
        iri, sources = view.iris.document(number).value, sorted(set(map(source_of, entry[ledger.KEY])))
        record = RECORD.read(iri, statements[iri]) if sources else None
        sets = sets_of(record, sources) if record else sorted(entry[ledger.FORMER_SET])
        return OaiItem(number, iri, times[int(entry[ledger.REVISION][0])], sets, sources, record, statements[iri])

    return [item(number, entries[number]) for number in numbers if number in entries]


def item_named(view: Snapshot, identifier: str, domain: str) -> OaiItem:
    """By its identifier in the repository ``domain``, or by zbMATH's."""
    if not (items := read_items(view, _candidates(view, identifier, domain))):
        raise OaiError("idDoesNotExist", f"there is no such record; identifiers are like oai:{domain}:7")
    return items[0]


def _candidates(view: Snapshot, identifier: str, domain: str) -> list[int]:
    if not (found := re.fullmatch(r"oai:([^:]+):0*([1-9][0-9]{0,17})", identifier)):
        return []
    number = int(found[2])
    by_de = list(documents_with(view, Identifier("de", found[2]))) if found[1] == "zbmath.org" else []
    if found[1] == domain:
        return [number, *by_de]
    return [*by_de, number] if found[1] == "zbmath.org" and number < FIRST_MINTED_NUMBER else by_de


def _entries(view: Snapshot, numbers: Sequence[int]) -> dict[int, _Entry]:
    documents = {view.iris.document(number): number for number in numbers}
    entries: dict[int, _Entry] = defaultdict(lambda: defaultdict(list))
    for document, name, value in view.select("core/graph-statements", subject=documents, graph=view.iris.ledger):
        entries[documents[document]][name].append(value.value)
    return entries
