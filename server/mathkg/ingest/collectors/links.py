"""Links from Scholix packages."""

from dataclasses import replace

from pyoxigraph import NamedNode

from mathkg.graph.core import read_records
from mathkg.graph.links import LOADED_FROM, link_iri, links_with, read_links, read_partners, write_link, write_partner
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import LinkEntry, Notice
from mathkg.model.errors import Place
from mathkg.model.links import KNOWN_PARTNERS, Link, Partner
from mathkg.writers.imprint import Imprint

_BATCH = 1000


class LinkCollector(Collector[LinkEntry]):
    takes = (LinkEntry,)

    def start(self) -> None:
        self.waiting: dict[NamedNode, Link] = {}
        self.seen: dict[NamedNode, tuple[Place, int]] = {}
        self.keys: dict[str, str] = {}
        self.sources: set[str] = set()

    def accept(self, entry: LinkEntry) -> None:
        self.sources.add(entry.source.name)
        partner = self._key_of(entry.partner) if entry.partner else None
        link = replace(entry.link, partner=partner, origin=entry.source.name)
        link = self._with_own_document(link)
        if (iri := link_iri(self.editor.iris, link)) in self.seen:
            self._report_repeat(entry.place, link, *self.seen[iri])
            return
        self.seen[iri], self.waiting[iri] = (entry.place, hash(link)), link
        if len(self.waiting) == _BATCH:
            self._write_waiting()

    def finish(self) -> None:
        self._write_waiting()
        for source in self.intake.sources_to_compare(self.sources):
            stored = links_with(self.editor.view, LOADED_FROM, self.editor.iris.source(source))
            for link in self.intake.absent("links", [link for link in stored if link not in self.seen]):
                self.report.links.removed += write_link(self.editor, link, None)

    def _write_waiting(self) -> None:
        stored = read_links(self.editor.view, self.waiting) if self.waiting else {}
        for iri, link in self.waiting.items():
            if stored.get(iri) != link:
                write_link(self.editor, iri, link)
            self.report.links.count(stored.get(iri), link)
        self.waiting.clear()
        self.editor.flush()

    def _report_repeat(self, place: Place, link: Link, first: Place, digest: int) -> None:
        how = "repeats" if hash(link) == digest else "differs in its details from, but has the ends and relationship of"
        self.report.notices.append(Notice(place, f"this link {how} the one at {first}, which is kept"))
        self.report.links.unchanged += 1

    def _key_of(self, partner: Partner) -> str:
        """A partner that the store has, under this key or this name, stays as it is. Any other is created."""
        if partner.key not in self.keys:
            stored = read_partners(self.editor.view)
            same = next((each for each in stored.values() if each.key == partner.key), stored.get(partner.name))
            if not same and partner != KNOWN_PARTNERS.get(partner.key):
                write_partner(self.editor, partner)
                self.editor.flush()
            self.keys[partner.key] = (same or partner).key
        return self.keys[partner.key]

    def _with_own_document(self, link: Link) -> Link:
        """Our output names a document by its IRI if nothing else does. Another store may have the same IRIs."""
        view, target = self.editor.view, link.target
        if target and target.identifiers[0].id.startswith(view.iris.base + "doc/"):
            numbers = filter(None, [view.iris.document_number(target.identifiers[0].id)])
            for number, record in read_records(view, numbers).items():
                if Imprint(record).title == target.title:
                    return replace(link, document=number, target=None)
        return link
