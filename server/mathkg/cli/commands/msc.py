"""The commands under ``mathkg msc``."""

import signal
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from mathkg.cli.help import GroupedHelp
from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.model.errors import InputError, Place, UsageError
from mathkg.model.msc.changes import listed_codes
from mathkg.model.saved_text import decoded

_FORMAT_OF_SUFFIX = {"csv": "csv", "tex": "tex", "txt": "kwic"}


def export(
    *,
    scheme: Annotated[str | None, Option(metavar="YEAR", help="The MSC version. By default the newest.")] = None,
    format: Annotated[
        str | None, Option(help="skos, csv, tex, kwic or changes. By default as the file is named, or skos.")
    ] = None,
    lang: Annotated[str | None, Option(metavar="TAG", help="A language whose labels are loaded.")] = None,
    start: Annotated[str | None, Option("--from", metavar="YEAR", help="For changes: the old version.")] = None,
    end: Annotated[str | None, Option("--to", metavar="YEAR", help="For changes: the new version.")] = None,
    output: Annotated[Path | None, Option("--output", "-o", help="A file; a name in .gz compresses.")] = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Write the classification as SKOS, a table, TeX or an index, or the changes between two versions."""
    from mathkg.services.msc.changes import export_changes
    from mathkg.services.msc.export import export_scheme
    from mathkg.services.output_file import write_output_file
    from mathkg.store.repository import Repository
    from mathkg.writers.rdf import BY_SUFFIX, TURTLE

    suffix = output.name.lower().removesuffix(".gz").rpartition(".")[2] if output else ""
    format = (format or _FORMAT_OF_SUFFIX.get(suffix, "skos")).lower()
    wants_changes = format == "changes"
    if (bool(start), bool(end)) != (wants_changes, wants_changes) or (wants_changes and (scheme or lang)):
        raise UsageError("--format changes, --from and --to go together, and without --scheme and --lang")
    if start and end:
        content = export_changes(Repository(store).current(), start, end)
    else:
        content = export_scheme(Repository(store).current(), format, scheme, lang, BY_SUFFIX.get(suffix, TURTLE))
    if output and output != Path("-"):
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the unfinished file is cleared away.
        write_output_file([content], output)
    else:
        sys.stdout.buffer.write(content)


class Layout(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def migrate(
    codes: Annotated[list[str] | None, Argument(help="Codes, files of codes, or - for standard input.")] = None,
    *,
    start: Annotated[str, Option("--from", metavar="YEAR", help="The MSC version of the codes.")],
    end: Annotated[str, Option("--to", metavar="YEAR", help="The MSC version wanted.")],
    documents: Annotated[bool, Option("--documents", help="Take the codes on the store's documents.")] = False,
    format: Annotated[Layout, Option(case_sensitive=False)] = Layout.TABLE,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Convert codes to another MSC version, and flag those that need a person's choice."""
    from mathkg.cli.migration_table import written
    from mathkg.cli.terminal import say
    from mathkg.services.msc import migration
    from mathkg.store.repository import Repository

    if (documents and codes) or not (documents or codes or not sys.stdin.isatty()):
        raise UsageError("give either codes, files of codes or - for standard input, or --documents")
    view, owners = Repository(store).current(), None
    if documents:
        found = migration.migrate_documents(view, start, end)
        owners, results = [document for document, _ in found], [result for _, result in found]
    else:
        results = migration.migrate(view, start, end, listed_codes(" ".join(map(_text_of, codes or ["-"]))))
    sys.stdout.buffer.write(written(format, results, owners).encode(errors="replace"))
    say(f"{sum(result.needs_choice for result in results):,} of {len(results):,} need a person's choice.")


def _text_of(argument: str) -> str:
    """What could be a list of codes is one, unless a file has that name."""
    try:
        if argument != "-" and not set(argument) & set("./") and not Path(argument[:200]).is_file():
            return argument
        content = sys.stdin.buffer.read() if argument == "-" else Path(argument).read_bytes()
    except OSError as error:
        raise InputError(Place(argument), f"this is neither a code nor a readable file ({error.strerror})") from None
    return decoded(content, "replace")


app = Typer(help="Work with the classification and its versions.", no_args_is_help=True)
app.command(cls=GroupedHelp)(export)
app.command(cls=GroupedHelp)(migrate)
