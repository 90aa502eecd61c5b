"""Bringing a partner's links in line with its files, in one write."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from mathkg.graph.editor import Editor
from mathkg.graph.links import add_link, read_partners, write_link, write_partner
from mathkg.ingest.links.comparison import Comparison
from mathkg.ingest.links.plan import Plan
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import UsageError
from mathkg.model.links import KNOWN_PARTNERS, Link, Partner
from mathkg.model.rdf.ntriples import is_web_address
from mathkg.model.stated_links import DATE_ADVICE, LinkFile, Meaning, link_date
from mathkg.readers.options import ReadOptions
from mathkg.readers.partners import read_link_files
from mathkg.store.snapshot import GraphView


@dataclass(frozen=True)
class SyncOptions:
    partner: str
    url: str | None = None
    scheme: str | None = None
    date: str | None = None
    """When the input was made, if not today."""
    meaning: Meaning | None = None
    dry_run: bool = False
    allow_empty: bool = False
    reading: ReadOptions = ReadOptions()


@dataclass(frozen=True)
class SyncReport:
    """What a sync of a partner's links did."""

    added: list[Link]
    edited: list[tuple[Link, Link]]
    deleted: list[Link]
    unchanged: int
    waiting: int
    """Links that are kept for documents which are removed at the moment."""
    unmatched: list[Skipped]
    notices: Sequence[Notice] = ()


def sync_links(writer: Writer, paths: Sequence[Path], options: SyncOptions) -> SyncReport:
    if options.date is not None and not link_date(options.date):
        raise UsageError(f"--date {options.date} {DATE_ADVICE}")
    _partner(writer.repository.current(), options)  # A mistake shows before a long read.
    writer.progress("Reading", 0, None)
    found = list(read_link_files(paths, options.reading, options.meaning))
    files = [each for each in found if isinstance(each, LinkFile)]
    _refuse_mixture(files)
    if options.dry_run:
        _, report = _compare(writer.repository.current(), files, options)
    else:
        with writer.transaction(f"sync the links of {options.partner}") as transaction:
            plan, report = _compare(transaction.draft, files, options)
            _write(transaction.editor, plan)
    return replace(report, notices=[each for each in found if isinstance(each, Notice)])


def _refuse_mixture(files: list[LinkFile]) -> None:
    places = {file.meaning == Meaning.STATE: file.place for file in files}
    if len(places) > 1:
        raise UsageError(f"{places[True]} is a whole state, but {places[False]} holds changes: sync them in turn")


def _partner(view: GraphView, options: SyncOptions) -> Partner:
    partners, name = read_partners(view), options.partner.strip().lower()
    if partner := partners.get(name):
        if options.url not in (None, partner.url) or options.scheme not in (None, partner.scheme):
            raise UsageError(f"{name} has the URL {partner.url} and {partner.scheme!r}; PUT /links_api/partner/ edits")
        return partner
    if renamed := next((each for each in partners.values() if each.key == name), None):
        raise UsageError(f"the partner {name} is now called {renamed.name}")
    shown = options.partner.strip()
    partner = KNOWN_PARTNERS.get(name) or Partner(name, name, shown, f"{shown} scheme", "")
    partner = replace(partner, url=options.url or partner.url, scheme=options.scheme or partner.scheme)
    if not name or not is_web_address(partner.url):
        known = ", ".join(sorted({*partners, *KNOWN_PARTNERS}))
        raise UsageError(f"a new partner needs a name and an http(s) --url; those known are {known}")
    return partner


def _compare(view: GraphView, files: list[LinkFile], options: SyncOptions) -> tuple[Plan, SyncReport]:
    comparison = Comparison(view, _partner(view, options), datetime.now(UTC).date().isoformat())
    comparison.take(files, options.date and link_date(options.date))
    plan = comparison.plan
    changes = plan.changes()
    waiting = sum(ends.document in comparison.removed for ends in plan.links)
    edited = [(plan.stored[iri], link) for iri, link in changes if iri and link]
    deleted = [plan.stored[iri] for iri, link in changes if iri and not link]
    if deleted and len(plan.links) == waiting and not options.allow_empty:
        cause = "".join(f" ({first})" for first in list(comparison.unmatched)[:1])
        raise UsageError(f"this would leave {plan.partner.name} without links{cause}; --allow-empty permits it")
    added = [link for iri, link in changes if link and not iri]
    unchanged = len(plan.stored) - len(edited) - len(deleted)
    return plan, SyncReport(added, edited, deleted, unchanged, waiting, list(comparison.unmatched))


def _write(editor: Editor, plan: Plan) -> None:
    write_partner(editor, plan.partner)
    changes = plan.changes()
    # Each link types itself and its item. Too many types to follow would have all documents counted and indexed anew.
    editor.delta.follow_more(3 * len(changes))
    for iri, link in changes:
        if iri:
            write_link(editor, iri, link)
        elif link:
            add_link(editor, link)
