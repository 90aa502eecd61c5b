"""``mathkg check``."""

from typing import Annotated, Literal

from typer import Argument, Exit, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption


def check(
    only: Annotated[list[str] | None, Argument(help="Checks to run, such as skos; by default all.")] = None,
    *,
    store: StoreOption = DEFAULT_STORE,
    format: Annotated[Literal["text", "json"], Option(help="How to print.")] = "text",
    strict: Annotated[bool, Option("--strict", help="Exit with 1 on warnings too, not only on errors.")] = False,
    source: Annotated[str | None, Option(help="Only the documents of this source.")] = None,
    everything: Annotated[bool, Option("--all", help="List every finding, not only counts and the first few.")] = False,
) -> None:
    """Report what is inconsistent, missing or in conflict."""
    import orjson

    from mathkg.cli.check_report import report_lines
    from mathkg.cli.display import say
    from mathkg.services.check import Severity, check
    from mathkg.store.repository import Repository

    snapshot = Repository(store).current()
    if not only:
        snapshot.inventory.check_every_byte()
    outcomes = check(snapshot, only or (), source)
    failed = [outcome for outcome in outcomes if outcome.findings]
    if format == "json":
        print(orjson.dumps(outcomes, option=orjson.OPT_INDENT_2).decode())
    for outcome in failed if format == "text" else ():
        print(*report_lines(outcome, everything=everything), sep="\n")
    hint = "" if everything or format == "json" or not any(o.summary for o in failed) else " --all lists the documents."
    say(f"Checks with findings: {len(failed)} of {len(outcomes)}.{hint}")
    fatal = (Severity.ERROR, Severity.WARNING) if strict else (Severity.ERROR,)
    if any(outcome.severity in fatal for outcome in failed):
        raise Exit(1)
