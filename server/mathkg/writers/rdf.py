"""The RDF formats that mathkg writes."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from typing import IO, cast

import pyoxigraph
from pyoxigraph import DefaultGraph, Quad, RdfFormat, Store, Triple

from mathkg.model.errors import MathkgError


@dataclass(frozen=True)
class RdfSyntax:
    name: str
    suffix: str
    """Without the dot. It also names the format on the command line."""
    media_types: tuple[str, ...]
    """The registered one, then its aliases."""
    format: RdfFormat

    @property
    def media_type(self) -> str:
        return self.media_types[0]


TURTLE = RdfSyntax("Turtle", "ttl", ("text/turtle", "application/x-turtle", "application/turtle"), RdfFormat.TURTLE)
RDF_XML = RdfSyntax("RDF/XML", "rdf", ("application/rdf+xml", "application/xml"), RdfFormat.RDF_XML)
JSON_LD = RdfSyntax("JSON-LD", "jsonld", ("application/ld+json", "application/json"), RdfFormat.JSON_LD)
N_TRIPLES = RdfSyntax("N-Triples", "nt", ("application/n-triples", "text/plain"), RdfFormat.N_TRIPLES)
N_QUADS = RdfSyntax("N-Quads", "nq", ("application/n-quads", "text/x-nquads"), RdfFormat.N_QUADS)
TRIG = RdfSyntax("TriG", "trig", ("application/trig", "application/x-trig"), RdfFormat.TRIG)

GRAPH_SYNTAXES = (TURTLE, RDF_XML, JSON_LD, N_TRIPLES)
"""Those that one graph is offered in, the preferred one first."""
SYNTAXES = (*GRAPH_SYNTAXES, N_QUADS, TRIG)
BY_SUFFIX = {syntax.suffix: syntax for syntax in SYNTAXES}
BY_MEDIA_TYPE = {media_type: syntax for syntax in SYNTAXES for media_type in syntax.media_types}


class UnwritableError(MathkgError):
    """The graph holds something that the chosen syntax cannot express."""


def serialise(triples: Iterable[Triple] | str, syntax: RdfSyntax, prefixes: dict[str, str]) -> bytes:
    """A graph that fits in memory, perhaps given as N-Triples. Only those of ``prefixes`` that it uses are declared."""
    text = triples if isinstance(triples, str) else "".join([f"{triple} .\n" for triple in triples])
    used, output = {prefix: start for prefix, start in prefixes.items() if f"<{start}" in text}, BytesIO()
    write(pyoxigraph.parse(text, RdfFormat.N_TRIPLES, lenient=True), output, syntax, used)
    return output.getvalue()


def write(
    statements: Iterable[Triple] | Iterable[Quad], output: IO[bytes], syntax: RdfSyntax, prefixes: dict[str, str]
) -> None:
    """A graph of any size. It is read once, so all of ``prefixes`` are declared."""
    with _checked(output, syntax) as checked:
        pyoxigraph.serialize(statements, checked, syntax.format, prefixes=prefixes)


def write_default_graph(store: Store, output: IO[bytes], syntax: RdfSyntax, prefixes: dict[str, str]) -> None:
    """Faster than ``write``, because no triple passes through Python."""
    with _checked(output, syntax) as checked:
        store.dump(checked, syntax.format, from_graph=DefaultGraph(), prefixes=prefixes)


@contextmanager
def _checked(output: IO[bytes], syntax: RdfSyntax) -> Iterator[IO[bytes]]:
    try:
        yield cast(IO[bytes], _WellFormedXml(output)) if syntax is RDF_XML else output
    except OSError as error:
        if error.errno:  # The output failed, not the serialiser.
            raise
        raise UnwritableError(f"this cannot be written as {syntax.name} ({error}): choose Turtle") from None


class _WellFormedXml:
    """Oxigraph writes some things that XML parsers refuse, and carriage returns, which they turn into line feeds."""

    _CONTROL = bytes(set(range(32)) - set(b"\t\n\r"))
    _SEQUENCES = (b"\xef\xbf\xbe", b"\xef\xbf\xbf", b"<oxprefix: ")

    def __init__(self, output: IO[bytes]) -> None:
        self._output, self._tail = output, b""
        self.flush = output.flush

    def write(self, chunk: bytes) -> int:
        seen = self._tail + chunk
        if len(chunk.translate(None, self._CONTROL)) < len(chunk) or any(each in seen for each in self._SEQUENCES):
            raise OSError("it has a character that XML forbids, or a predicate that does not end in an XML name")
        self._tail = seen[-16:]
        self._output.write(chunk.replace(b"\r", b"&#13;"))
        return len(chunk)
