"""Holding a partner's files against its stored links."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from mathkg.graph.document_names import documents_named
from mathkg.graph.documents import documents_with
from mathkg.graph.ledger import Ledger
from mathkg.graph.links import links_with, partner_iri, read_links
from mathkg.ingest.links.plan import Ends, Plan
from mathkg.model.entries import Skipped
from mathkg.model.identifiers import TYPES, identifiers_in_text
from mathkg.model.links import Partner, partner_item
from mathkg.model.rdf.vocabulary import term
from mathkg.model.record import WebLink
from mathkg.model.stated_links import LinkFile, Meaning, StatedLink, permalink
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import Matcher
from mathkg.store.draft import Draft
from mathkg.store.snapshot import GraphView, Snapshot

_LEAST_PROBABILITY = 0.6
_FEWEST_WORDS = 4


class Comparison:
    def __init__(self, view: GraphView, partner: Partner, today: str) -> None:
        found = read_links(view, links_with(view, term("mkg:partner"), partner_iri(view.iris, partner.key)))
        stored = {iri: link for iri, link in found.items() if link.document and not link.origin}
        self.plan = Plan(partner, stored, today)
        self.unmatched: dict[Skipped, None] = {}
        documents = {ends.document for ends in self.plan.links}
        self.removed = {number for number in documents if not Ledger(view).holds(number)}
        """Documents that have links, but are not in the store at the moment."""
        self._documents = cache(partial(cited_documents, view))
        self._in_doubt: set[str] = set()
        self._candidates: set[Ends] = set()

    def take(self, files: Sequence[LinkFile], date: str | None) -> None:
        def stated(meaning: Meaning) -> Iterator[tuple[Ends, StatedLink]]:
            return self._resolved((link for file in files if file.meaning == meaning for link in file.links), date)

        if any(file.meaning == Meaning.STATE for file in files):
            state = _each_once(stated(Meaning.STATE))
            self.plan.become(state, spared=self._perhaps_stated())
        for ends, link in _each_once(stated(Meaning.NEW)).items():
            self.plan.put(ends, link)
        self._edit(list(stated(Meaning.EDIT)))
        for ends, _ in stated(Meaning.DELETE):
            self.plan.links.pop(ends, None)

    def _edit(self, edits: list[tuple[Ends, StatedLink]]) -> None:
        for ends, link in edits:
            self.plan.move(Ends(ends.document, self._spelled(link.previous_id or link.external_id)), ends)
            if ends in self.plan.links:
                self.plan.put(ends, link)
            else:
                self.unmatched[Skipped(link.place, "there is no such link to edit")] = None

    def _perhaps_stated(self) -> set[Ends]:
        """A removed document has no identifiers any more, so an unknown one at the same place may well be it."""
        waiting = (ends for ends in self.plan.links if ends.document in self.removed)
        return self._candidates | {ends for ends in waiting if permalink(ends.external_id) in self._in_doubt}

    def _resolved(self, links: Iterable[StatedLink], date: str | None) -> Iterator[tuple[Ends, StatedLink]]:
        for link in links:
            name, first = self._spelled(link.external_id), link.names[0]
            numbers = self._documents(link.names)
            if not numbers and first.isdecimal() and len(first) < 19 and int(first) in self.removed:
                numbers = [int(first)]
            if len(numbers) == 1:
                yield Ends(numbers[0], name), replace(link, external_id=name, date=link.date or date)
            else:
                self._in_doubt.add(permalink(name))
                self._candidates.update(Ends(number, name) for number in numbers)
                fits = f"the documents {', '.join(map(str, numbers))} all fit" if numbers else "no document fits"
                self.unmatched[Skipped(link.place, f"{fits} {' or '.join(link.names)}")] = None

    def _spelled(self, external_id: str) -> str:
        """As in a record's own links: ``A45`` for ``A000045``, and an id for a whole URL."""
        key = self.plan.partner.key
        found = partner_item(WebLink(url=external_id, kind=key, identifier=external_id))
        return found[1] if found and found[0] == key else external_id


def _each_once(links: Iterable[tuple[Ends, StatedLink]]) -> dict[Ends, StatedLink]:
    """Of a link that is stated several times, the earliest statement."""
    found: dict[Ends, StatedLink] = {}
    for ends, link in sorted(links, key=lambda pair: (not pair[1].date, pair[1].date, not pair[1].title)):
        found.setdefault(ends, link)
    return found


def cited_documents(view: GraphView, names: tuple[str, ...]) -> list[int]:
    """The first name that the store knows decides. Several documents mean that it is ambiguous."""
    found = (documents_named(view, name) or documents_in_reference(view, name) for name in names)
    matched = (_matched(view, name) for name in names)
    return next(filter(None, found), []) or next(filter(None, matched), [])


def documents_in_reference(view: GraphView, reference: str) -> list[int]:
    """By the identifiers in it. An ISBN counts only alone, since beside a chapter's DOI it names something else."""
    identifiers = identifiers_in_text(reference)
    own = [each for each in identifiers if TYPES[each.type].joins] or identifiers
    return next(filter(None, (sorted(documents_with(view, each)) for each in own)), [])


def _matched(view: GraphView, reference: str) -> list[int]:
    """By its words. A draft has no text index yet, but a sync leaves the documents as its origin has them."""
    snapshot = view.origin if isinstance(view, Draft) else view
    if not isinstance(snapshot, Snapshot) or len(reference.split()) < _FEWEST_WORDS:
        return []
    best = Matcher(snapshot).match(Citation(reference), 1)
    return [match.number for match in best if match.probability >= _LEAST_PROBABILITY]
