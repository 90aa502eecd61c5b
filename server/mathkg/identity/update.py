"""The part of every write that works out who is who, once its records are in."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from pyoxigraph import NamedNode

from mathkg.graph import ledger
from mathkg.graph.documents import DocumentWriter
from mathkg.graph.identities import (
    ALIAS_PREDICATES,
    MERGED_INTO,
    Link,
    change_links,
    groups_persons,
    links,
    read_decisions,
)
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.regrouping import Regrouping
from mathkg.identity.persons.update import PersonUpdate
from mathkg.identity.rulings import Rulings, Standing, standing_of
from mathkg.identity.serials.update import SerialUpdate
from mathkg.model.decisions import Decision, Subject
from mathkg.model.rdf.ntriples import fact_of
from mathkg.search.byline_index import BylineIndex
from mathkg.search.bylines import Byline
from mathkg.search.update import IndexUpdate


class IdentityUpdate:
    """One write's work on documents, persons and serials: for what it has changed, or for all if the index is new."""

    def __init__(self, documents: DocumentWriter, index: IndexUpdate) -> None:
        self.documents, self.editor, self.view, self.index = documents, documents.editor, documents.editor.view, index
        origin = self.view.origin
        self.rulings = Rulings(read_decisions(self.view))
        self.earlier = Rulings(read_decisions(origin)) if origin else self.rulings
        self.news: set[Decision] = set(self.rulings.standing) ^ set(self.earlier.standing)
        """The decisions that this write makes or undoes."""

    def regroup_documents(self) -> None:
        """Loads have joined their own records. This is for decisions, and for what an earlier version has stored."""
        is_copied = self.index.gather() and not self.index.bylines.before
        named = [anchor.record_id for each in self._news_of(Subject.DOCUMENT) for anchor in each.anchors()]
        if named or is_copied:
            bylines = self.index.bylines.commit()
            alike = bylines.having("work", bylines.shared("work") if is_copied else ())
            record_ids = [*named, *(each for byline in alike for each in byline.record_ids[:1])]
            Regrouping(self.documents, self.rulings).reconsider(bylines, record_ids)

    @contextmanager
    def linking(self) -> Iterator[None]:
        """Link mentions to persons, and serials to each other. The rules that read those links must run within."""
        before, now = self.index.bylines.before, self.index.bylines.commit()
        serials = SerialUpdate(self.editor, before, now, self.rulings)
        with closing(PersonUpdate(self.editor, before, now, self.rulings)) as persons:
            for old, new in self.index.bylines.changes():
                if old != new:
                    persons.note(old, new)
                    serials.note(old, new)
            aliases = set(self._changed_aliases()) if before else set()
            serials.note_paths(
                aliases.union(*(s.all_paths for each in self._news_of(Subject.SERIAL) for s in each.sides))
            )
            for byline in self._otherwise_affected(now, aliases) if before else ():
                persons.note(byline, byline)
            persons.run()
            serials.run()
            self._link_merged_persons()
            yield
            persons.links.redirect()
        if self.news:  # Harvesters should hear of the documents to which a curator has given another author.
            for number in self.index.relinked(self.editor):
                self.documents.touch(number)
        self.editor.flush()

    def _news_of(self, subject: Subject) -> list[Decision]:
        return sorted((each for each in self.news if each.subject is subject), key=lambda each: each.number)

    def _changed_aliases(self) -> Iterator[str]:
        """The ORCIDs and ISSNs that stand for something else than before, and what they stand or stood for."""
        base, delta = self.view.iris.base, self.editor.delta
        for predicate in ALIAS_PREDICATES:
            everything = map(fact_of, self.view.quads(None, NamedNode(predicate[1:-1]), None))
            added = everything if predicate in delta.wholesale else delta.added(predicate)
            for subject, _, value in (*added, *delta.removed(predicate)):
                yield from (term[1:-1].removeprefix(base) for term in (subject, value))

    def _otherwise_affected(self, now: BylineIndex, aliases: set[str]) -> Iterator[Byline]:
        """The documents that are as they were, but whose people may be others now."""
        origin = self.view.origin
        if origin and groups_persons(origin) != groups_persons(self.view):
            yield from now.everything()
        rulings, earlier = self.rulings, self.earlier
        paths = rulings.paths | earlier.paths if self.news else set()
        moved = {path for path in paths if rulings.survivor(path) != earlier.survivor(path)}
        sides = [side for each in rulings.standing for side in each.sides if side.path in moved]
        sides += [side for each in self._news_of(Subject.PERSON) for side in each.sides]
        for record_id in {anchor.record_id for side in sides for anchor in side.anchors}:
            yield from filter(None, map(now.of, Ledger(self.view).documents_with(ledger.KEY, record_id)))
        for path in moved | aliases:
            if path.startswith("author/") and (path in moved or standing_of(path) is Standing.STANDARD):
                yield from now.having("stated", [path])

    def _link_merged_persons(self) -> None:
        """Those with an identifier. A minted one redirects when it loses its works."""
        if self._news_of(Subject.PERSON):
            coded = (path for path in self.rulings.paths if path.startswith("author/"))
            new = {Link(path, kept, True) for path in coded if (kept := self.rulings.survivor(path)) != path}
            old = {link for link in links(self.view, MERGED_INTO) if link.start.startswith("author/")}
            change_links(self.editor, MERGED_INTO, old - new, new - old)
