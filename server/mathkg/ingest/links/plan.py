"""Working out what a sync changes, without touching the store."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyoxigraph import NamedNode

from mathkg.model.links import Link, LinkEnd, OutsideId, Partner
from mathkg.model.stated_links import StatedLink, permalink


class Ends(NamedTuple):
    document: int
    external_id: str


@dataclass
class Draft:
    link: Link
    iri: NamedNode | None = None
    """None for a new link."""


class Plan:
    """A partner's links as they will be. After a merge of documents, several can have the same ends."""

    def __init__(self, partner: Partner, stored: Mapping[NamedNode, Link], today: str) -> None:
        self.partner = partner
        self.stored = stored
        self.today = today
        self.links: dict[Ends, list[Draft]] = {}
        for iri, link in stored.items():
            self.links.setdefault(Ends(link.document or 0, link.external_id), []).append(Draft(link, iri))

    def put(self, ends: Ends, stated: StatedLink) -> None:
        if ends not in self.links:
            date = stated.date or self.today
            self.links[ends] = [Draft(Link(LinkEnd(), self.partner.key, ends.document, date=date))]
        for draft in self.links[ends]:
            draft.link = self._updated(draft.link, stated)

    def move(self, old: Ends, new: Ends) -> None:
        """If the new ends are linked already, the link that was seen first stays."""
        if old != new and old in self.links:
            drafts = self.links.pop(old) + self.links.get(new, [])
            self.links[new] = [min(drafts, key=lambda draft: draft.link.date or "")]

    def become(self, state: Mapping[Ends, StatedLink], spared: Collection[Ends]) -> None:
        gone: dict[Ends, list[Ends]] = defaultdict(list)
        for ends in sorted(self.links.keys() - state.keys() - set(spared)):
            gone[_under_permalink(ends)].append(ends)
        for ends in sorted(state.keys() - self.links.keys()):
            if former := gone[_under_permalink(ends)]:
                self.move(former.pop(0), ends)
        for ends in (ends for group in gone.values() for ends in group):
            del self.links[ends]
        for ends, stated in state.items():
            self.put(ends, stated)

    def changes(self) -> list[tuple[NamedNode | None, Link | None]]:
        """No IRI means an addition, and no link a deletion."""
        drafts = [draft for drafts in self.links.values() for draft in drafts]
        kept = {draft.iri for draft in drafts}
        written = [(each.iri, each.link) for each in drafts if not each.iri or each.link != self.stored[each.iri]]
        return [*written, *((iri, None) for iri in self.stored if iri not in kept)]

    def _updated(self, link: Link, stated: StatedLink) -> Link:
        """What the input leaves out stays, and a date only ever moves back."""
        source, name = link.source, stated.external_id
        if not source.identifiers or link.external_id != name:
            source = replace(source, identifiers=(OutsideId(name, self.partner.scheme, self.partner.item_url(name)),))
        is_earlier = stated.date and (not link.date or stated.date[:10] < link.date[:10])
        return replace(
            link,
            source=replace(source, title=stated.title or source.title, date=stated.item_date or source.date),
            date=stated.date if is_earlier else link.date,
            matched_by_version=stated.matched_by_version or link.matched_by_version,
        )


def _under_permalink(ends: Ends) -> Ends:
    return Ends(ends.document, permalink(ends.external_id))
