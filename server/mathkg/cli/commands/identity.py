"""The commands by which a curator says who is who: ``review``, ``merge`` and ``separate``."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.cli.terminal import say, show
from mathkg.ingest.settings import DecisionSettings, StoreSettings
from mathkg.model.decisions import Subject, Verdict

if TYPE_CHECKING:
    from mathkg.services.identity.review import Pair

_NAME = "An IRI, a path such as doc/7 or doc/7#contributor2, an identifier, or a record as SOURCE:KEY."
NameArgument = Annotated[str, Argument(help=_NAME)]
NoteOption = Annotated[str, Option(help="Why. Anyone who can query the store can read it.")]


def review(
    kinds: Annotated[list[Subject] | None, Argument(help="Only pairs of these kinds.")] = None,
    *,
    store: StoreOption = DEFAULT_STORE,
    all_pairs: Annotated[bool, Option("--all", help="List every pair, and not ten of each kind.")] = False,
    format: Annotated[Literal["text", "json"], Option(help="How to print. JSON has every pair.")] = "text",
) -> None:
    """List the documents, persons and serials that may be one, with the evidence."""
    from mathkg.services.identity.review import count_pairs, doubtful_pairs
    from mathkg.store.repository import Repository

    snapshot, wanted = Repository(store).current(), dict.fromkeys(kinds or Subject)
    if format == "json":
        pairs = [asdict(pair) for kind in wanted for pair in doubtful_pairs(snapshot, kind)]
        show(json.dumps(pairs, indent=2, ensure_ascii=False))
        return
    for kind in wanted:
        show(f"Pairs of {kind}s to review: {(total := count_pairs(snapshot, kind)):,}")
        for pair in doubtful_pairs(snapshot, kind, None if all_pairs else 10):
            show(*_lines(pair, snapshot.iris.base))
        if total > 10 and not all_pairs:
            show(f"  ... and {total - 10:,} more; --all shows them")


def _lines(pair: "Pair", base: str) -> Iterator[str]:
    for each in (pair.one, pair.other):
        yield f"  {each.iri.removeprefix(base)}  {each.label}" + (f" ({each.description})" if each.description else "")
    yield f"    {'; '.join(pair.evidence)}\n"


def merge(
    one: NameArgument,
    other: NameArgument,
    *,
    note: NoteOption = "",
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
    limits: DecisionSettings,
) -> None:
    """Say that two documents, persons or serials are one, or give a paper to a person."""
    _decide(Verdict.MERGE, (one, other), note, store, writing, limits)


def separate(
    one: NameArgument,
    other: NameArgument,
    *,
    note: NoteOption = "",
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
    limits: DecisionSettings,
) -> None:
    """Say that two documents, persons or serials are not one, or take a paper from a person."""
    _decide(Verdict.SEPARATE, (one, other), note, store, writing, limits)


def _decide(
    verdict: Verdict, names: tuple[str, str], note: str, store: Path, writing: StoreSettings, limits: DecisionSettings
) -> None:
    from mathkg.cli.display import write_with_progress
    from mathkg.ingest.decisions import decide
    from mathkg.services.identity.outcome import outcome_of
    from mathkg.store.repository import Repository

    decision = write_with_progress(store, writing, decide, verdict, *names, note, limits)
    now = [f"{each.iri} ({each.label})" for each in outcome_of(Repository(store).current(), decision)]
    say(f"Decision {decision.number}: they are {'one' if len(now) == 1 else 'two'}, {' and '.join(now)}.")
    say(f"To take it back: mathkg decisions undo {decision.number}")
