import signal
import sys
from pathlib import Path
from typing import Annotated

from typer import Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.model.errors import MathkgError, UsageError


def dump(
    *,
    core: Annotated[bool, Option("--core", help="Only what the sources said, with nothing inferred.")] = False,
    scheme: Annotated[str | None, Option(metavar="YEAR", help="Only this MSC version.")] = None,
    format: Annotated[
        str | None, Option(help="nt, ttl, rdf, jsonld, nq or trig. By default as the file is named, or nt.")
    ] = None,
    output: Annotated[Path | None, Option("--output", "-o", help="A file; a name in .gz compresses.")] = None,
    store: StoreOption = DEFAULT_STORE,
) -> None:
    """Write the graph as RDF."""
    from mathkg.cli.display import say
    from mathkg.graph.repository import Repository
    from mathkg.library.dump import Dump, credits_of, save_dump, write_dump
    from mathkg.writers.rdf import BY_SUFFIX, N_TRIPLES

    if format and format.lower() not in BY_SUFFIX:
        raise UsageError(f"there is no format {format}; the formats are: {', '.join(BY_SUFFIX)}")
    suffix = format or (output.name.lower().removesuffix(".gz").rpartition(".")[2] if output else "")
    wanted = Dump(BY_SUFFIX.get(suffix.lower(), N_TRIPLES), core, scheme)
    snapshot = Repository(store).current()
    if output and output != Path("-"):
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the unfinished file is cleared away.
        save_dump(snapshot, wanted, output)
    else:
        try:
            write_dump(snapshot, wanted, sys.stdout.buffer)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise MathkgError(f"standard output cannot be written: {error.strerror}") from error
    for source in credits_of(snapshot, scheme):
        credit, licence = source.attribution or "no attribution stated", source.licence or "no licence stated"
        say(f"Source {source.name}: {credit}; {licence}")
