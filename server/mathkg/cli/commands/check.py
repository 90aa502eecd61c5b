"""``mathkg check``."""

import sys
from typing import Annotated, Literal

from typer import Argument, Exit, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption


def check(
    only: Annotated[list[str] | None, Argument(help="Checks to run, such as skos; by default all.")] = None,
    *,
    store: StoreOption = DEFAULT_STORE,
    format: Annotated[Literal["text", "json", "csv"], Option(help="How to print; csv is a work list.")] = "text",
    strict: Annotated[bool, Option("--strict", help="Exit with 1 on warnings too, not only on errors.")] = False,
    source: Annotated[str | None, Option(help="Only the documents of this source.")] = None,
    everything: Annotated[bool, Option("--all", help="List every finding, not only counts and the first few.")] = False,
) -> None:
    """Report what is inconsistent, impossible, missing or in conflict."""
    from mathkg.cli.check_report import as_csv, as_json, as_text
    from mathkg.cli.terminal import say
    from mathkg.services.check import Severity, check
    from mathkg.services.check.places import Locator
    from mathkg.store.repository import Repository

    snapshot = Repository(store).current()
    if not only:
        snapshot.inventory.check_every_byte()
    outcomes = check(snapshot, only or (), source)
    failed = [outcome for outcome in outcomes if outcome.findings]
    if format == "text":
        sys.stdout.writelines(as_text(outcomes, Locator(snapshot), everything=everything))
    else:  # These are UTF-8 whatever the terminal is.
        pieces = (as_json if format == "json" else as_csv)(outcomes, Locator(snapshot))
        sys.stdout.buffer.writelines(piece.encode() for piece in pieces)
    sys.stdout.flush()
    hint = "" if everything or format != "text" or not any(o.summary for o in failed) else " --all lists the documents."
    say(f"Checks with findings: {len(failed)} of {len(outcomes)}.{hint}")
    fatal = (Severity.ERROR, Severity.WARNING) if strict else (Severity.ERROR,)
    if any(outcome.severity in fatal for outcome in failed):
        raise Exit(1)
