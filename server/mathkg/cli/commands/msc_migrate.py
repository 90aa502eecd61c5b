import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.model.errors import InputError, Place, UsageError
from mathkg.model.msc.changes import listed_codes
from mathkg.model.saved_text import decoded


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
    from mathkg.cli.display import say
    from mathkg.cli.migration_table import written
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
