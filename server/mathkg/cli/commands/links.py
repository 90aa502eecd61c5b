"""The commands under ``mathkg links``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from mathkg.cli.help import GroupedHelp
from mathkg.cli.options import DEFAULT_STORE, StoreOption, with_settings
from mathkg.cli.terminal import show
from mathkg.ingest.settings import StoreSettings
from mathkg.model.stated_links import Meaning
from mathkg.readers.options import ReadLimits, ReadOptions

if TYPE_CHECKING:
    from mathkg.ingest.links.sync import SyncReport

app = Typer(help="Keep partners' links up to date.", no_args_is_help=True)


@app.command(cls=GroupedHelp)
@with_settings
def sync(
    inputs: Annotated[list[Path], Argument(help="Tables, DLMF pages, OEIS JSON or Posts.xml; also in folders.")],
    *,
    partner: Annotated[str, Option(help="Its name, such as DLMF, OEIS, MathOverflow or your own.")],
    url: Annotated[str | None, Option(help="Of a new partner: what its items' addresses start with.")] = None,
    scheme: Annotated[str | None, Option(help="Of a new partner: the name of its identifier scheme.")] = None,
    date: Annotated[str | None, Option(help="The day that the input is from, if not today.")] = None,
    meaning: Annotated[Meaning | None, Option("--as", help="Whether the input is all links, or changes.")] = None,
    dry_run: Annotated[bool, Option("--dry-run", help="List the changes, and make none.")] = False,
    allow_empty: Annotated[bool, Option("--allow-empty", help="Delete even the partner's last link.")] = False,
    encoding: Annotated[str | None, Option(help="Of text that is neither Unicode nor Windows-1252.")] = None,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
    limits: ReadLimits,
) -> None:
    """Add, edit and delete a partner's links to match the input: all of it, or nothing."""
    from mathkg.cli.display import writer_with_progress
    from mathkg.ingest.links.sync import SyncOptions, sync_links

    reading = ReadOptions(encoding=encoding, limits=limits)
    options = SyncOptions(partner, url, scheme, date, meaning, dry_run, allow_empty, reading)
    with writer_with_progress(store, writing) as writer:
        report = sync_links(writer, inputs, options)
    if dry_run:
        _list_changes(report)
    _summarise(report, dry_run)


def _list_changes(report: "SyncReport") -> None:
    for link in report.added:
        _show_row("add", link.document, link.external_id, link.source.title or "")
    for old, link in report.edited:
        _show_row("edit", link.document, link.external_id, link.source.title or "", old.external_id)
    for link in report.deleted:
        _show_row("delete", link.document, link.external_id, link.source.title or "")


def _summarise(report: "SyncReport", dry_run: bool) -> None:
    from mathkg.cli.terminal import say

    for notice in report.notices:
        say(f"note: {notice}")
    for unmatched in report.unmatched:
        say(f"unmatched: {unmatched}")
    if report.waiting:
        say(f"note: links kept for documents that are removed at the moment: {report.waiting:,}")
    changes = f"{len(report.added):,} added, {len(report.edited):,} edited, {len(report.deleted):,} deleted"
    ending = " This was a dry run: nothing was written." if dry_run else ""
    say(f"links: {changes}, {report.unchanged:,} unchanged, {len(report.unmatched):,} unmatched.{ending}")


def _show_row(*cells: object) -> None:
    show("\t".join(map(str, cells)))
