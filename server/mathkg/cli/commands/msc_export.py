import signal
import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.model.errors import UsageError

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
    from mathkg.services.output_file import save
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
        save([content], output)
    else:
        sys.stdout.buffer.write(content)
