"""What the rest of the store adds to records: class labels, serial ids, cited documents and the last change."""

from collections.abc import Mapping
from dataclasses import replace

from pyoxigraph import NamedNode

from mathkg.graph import ledger
from mathkg.graph.ledger import Ledger
from mathkg.model.identifiers import Identifier
from mathkg.model.rdf.iris import split_msc_iri
from mathkg.model.record import Classification, Record, ZbmathEntry
from mathkg.model.references import CitedSummary, Reference
from mathkg.model.stand_ins import stand_in_id
from mathkg.model.venues import Series
from mathkg.protocols.zbmath.entities.profiled import key_of
from mathkg.store.snapshot import GraphView


def enriched(view: GraphView, records: Mapping[int, Record]) -> dict[int, Record]:
    around = _Surroundings(view, list(map(view.iris.document, records)))
    return {number: around.added_to(record, view.iris.document(number)) for number, record in records.items()}


class _Surroundings:
    def __init__(self, view: GraphView, documents: list[NamedNode]) -> None:
        self.view = view
        self.classes = {
            (row["document"], row["code"].value): (named[0], row["label"].value)
            for row in view.select("zbmath/document-classes", document=documents)
            if (named := split_msc_iri(row["class"].value))
        }
        self.targets = {
            (row["document"], int(row["position"].value)): row["target"]
            for row in view.select("zbmath/reference-targets", document=documents)
        }
        mentions = view.select("zbmath/document-serials", document=documents)
        self.serial_ids = {mention.value: stand_in_id(key_of(serial.value)) for mention, serial in mentions}
        rows = view.select("zbmath/cited-years", document=set(self.targets.values()))
        self.years = {row["document"]: row["year"].value for row in rows}

    def added_to(self, record: Record, document: NamedNode) -> Record:
        entry, references = record.zbmath or ZbmathEntry(), enumerate(record.references, 1)
        return replace(
            record,
            classifications=tuple(self._labelled(each, document) for each in record.classifications),
            series=tuple(self._numbered(each, document, position) for position, each in enumerate(record.series, 1)),
            references=tuple(_resolved(each, *self._cited(document, position)) for position, each in references),
            zbmath=replace(entry, datestamp=entry.datestamp or self._last_change(document)),
        )

    def _labelled(self, entry: Classification, document: NamedNode) -> Classification:
        version, label = self.classes.get((document, entry.code), (None, None))
        return Classification(entry.code, entry.version or version, entry.text or label)

    def _numbered(self, series: Series, document: NamedNode, position: int) -> Series:
        return replace(series, zbmath_id=series.zbmath_id or self.serial_ids.get(f"{document.value}#series{position}"))

    def _cited(self, document: NamedNode, position: int) -> tuple[int | None, str | None]:
        target = self.targets.get((document, position))
        return (self.view.iris.document_number(target.value), self.years.get(target)) if target else (None, None)

    def _last_change(self, document: NamedNode) -> str | None:
        book = Ledger(self.view)
        revision = NamedNode(f"{book.graph.value}#{book.revision_of(document)}")
        return next(iter(book.values(revision, ledger.PUBLISHED)), None)


def _resolved(reference: Reference, number: int | None, year: str | None) -> Reference:
    if not number:
        return reference
    identifiers = (*reference.identifiers, Identifier("de", str(number)))
    return replace(reference, identifiers=identifiers, summary=reference.summary or CitedSummary(year=year))
