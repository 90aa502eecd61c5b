"""The commands under ``mathkg decisions``."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Context, Option, Typer

from mathkg.cli.help import GroupedHelp
from mathkg.cli.options import DEFAULT_STORE, StoreOption, with_settings
from mathkg.cli.terminal import say, show
from mathkg.ingest.settings import DecisionSettings, StoreSettings
from mathkg.model.errors import UsageError

app = Typer(help="List, export, import and undo the decisions of merge and separate.")
FormatOption = Annotated[Literal["text", "json"], Option(help="How to print.")]


@app.callback(invoke_without_command=True)
def _without_command(context: Context, store: StoreOption = DEFAULT_STORE, format: FormatOption = "text") -> None:
    if not context.invoked_subcommand:
        list_decisions(store, format)
    elif getattr(context.get_parameter_source("store"), "name", "") == "COMMANDLINE":
        raise UsageError(f"give --store after {context.invoked_subcommand}")


@app.command("list", cls=GroupedHelp)
def list_decisions(store: StoreOption = DEFAULT_STORE, format: FormatOption = "text") -> None:
    """Print each decision with its number and time, the oldest first."""
    from mathkg.cli.result_table import aligned
    from mathkg.graph.identities import read_decisions
    from mathkg.identity.decisions import is_waiting
    from mathkg.store.repository import Repository

    if format == "json":
        export(None, store)
        return
    snapshot, rows = Repository(store).current(), []
    for each in read_decisions(snapshot):
        state = (
            f"undone {each.undone}" if each.undone else "waits for a record" if is_waiting(snapshot, each) else "stands"
        )
        rows.append([str(each.number), each.time, each.verdict, each.subject, *each.names, state, each.note])
    show(*aligned(["number", "time", "verdict", "kind", "one", "other", "state", "note"], rows))


@app.command(cls=GroupedHelp)
def export(
    output: Annotated[Path | None, Option("--output", "-o", help="The file to write.")] = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Write all decisions as JSON, which another store of the same files can import."""
    import orjson

    from mathkg.graph.identities import read_decisions
    from mathkg.services.output_file import write_output_file
    from mathkg.store.repository import Repository

    text = orjson.dumps(read_decisions(Repository(store).current()), option=orjson.OPT_INDENT_2)
    if output:
        write_output_file([text, b"\n"], output)
    else:
        show(text.decode())


@app.command("import", cls=GroupedHelp)
@with_settings
def import_file(
    file: Annotated[Path, Argument(help="What `mathkg decisions export` wrote.")],
    *,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
    limits: DecisionSettings,
) -> None:
    """Add the decisions in a file, and carry them out."""
    from mathkg.cli.display import write_with_progress
    from mathkg.ingest.decisions import import_decisions, read_decision_file

    done = write_with_progress(store, writing, import_decisions, read_decision_file(file, limits))
    for each in done.waiting:
        say(f"note: decision {each.number} names what the store does not hold, and applies once that is loaded")
    say(f"Decisions: {len(done.added):,} added, {done.known:,} were there.")


@app.command(cls=GroupedHelp)
@with_settings
def undo(
    number: Annotated[int, Argument(help="As `mathkg decisions` lists it.")],
    *,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
) -> None:
    """Take a decision back. It stays in the list, marked as undone."""
    from mathkg.cli.display import write_with_progress
    from mathkg.ingest.decisions import undo

    decision = write_with_progress(store, writing, undo, number)
    say(f"Undid decision {number}: {decision.verdict} {' '.join(decision.names)}")
