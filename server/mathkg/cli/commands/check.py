import json
from dataclasses import asdict
from typing import Annotated, Literal

from typer import Argument, Exit, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption


def check(
    only: Annotated[list[str] | None, Argument(help="Checks to run, such as skos; by default all.")] = None,
    store: StoreOption = DEFAULT_STORE,
    format: Annotated[Literal["text", "json"], Option(help="How to print.")] = "text",
    strict: Annotated[bool, Option("--strict", help="Exit with 1 on warnings too, not only on errors.")] = False,
) -> None:
    """List what is inconsistent, or breaks the classification's policies."""
    from mathkg.cli.display import say
    from mathkg.graph.repository import Repository
    from mathkg.graph.vocabulary import compact
    from mathkg.library.check import check

    outcomes = check(Repository(store).current(), only or ())
    failed = [outcome for outcome in outcomes if outcome.findings]
    if format == "json":
        print(json.dumps(list(map(asdict, outcomes)), indent=2, ensure_ascii=False))
    for outcome in failed if format == "text" else ():
        severity = "error" if outcome.is_error else "warning"
        print(f"{severity} {outcome.check} ({len(outcome.findings):,}): {outcome.fault}")
        print(*(f"  {compact(found.subject)}  {found.detail}".rstrip() for found in outcome.findings), sep="\n")
    say(f"{len(outcomes) - len(failed)} of {len(outcomes)} checks found nothing.")
    if any(outcome.is_error or strict for outcome in failed):
        raise Exit(1)
