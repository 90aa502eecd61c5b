"""Any RDF file, as one graph."""

import re
from collections.abc import Callable, Iterator
from itertools import accumulate

from pyoxigraph import DefaultGraph, Literal, RdfFormat, Triple, parse

from mathkg.model.entries import Entry, GraphEntry, Notice, Source, source_name
from mathkg.model.errors import InputError
from mathkg.model.rdf.archive import ARCHIVE
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.streams import utf8_stream
from mathkg.readers.format import Format
from mathkg.readers.syntax.json.values import json_keys
from mathkg.readers.syntax.text import cleaned, text_chunks
from mathkg.readers.syntax.xml.records import check_xml, xml_names
from mathkg.readers.syntax.xml.text import xml_chunks

_TEXT_SYNTAXES = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".nq": RdfFormat.N_QUADS,
    ".trig": RdfFormat.TRIG,
    ".n3": RdfFormat.N3,
}
_TERM = r'(?:<[^<>\s]*>|_:\S+|"(?:[^"\\\n]|\\.)*"(?:@[\w-]+|\^\^<[^<>\s]*>)?)[ \t]*'
_COMMENTS = r"(?:#[^\n]*+\s*+)*+"
_QUAD = re.compile(rf"^(?:{_TERM}){{4}}\.", re.M)
_DIRECTIVE = r"@prefix\s|@base\s|prefix\s+\S*:|base\s+<"
_STATEMENT = r"(?:<\w+:[^<>\s]*>|_:\S+)\s*(?:<\w+:[^<>\s]*[/#:][^<>\s]*>|a\s|\{)"
_TURTLE = re.compile(f"{_COMMENTS}(?:{_DIRECTIVE}|{_STATEMENT})", re.I)
_RULE = re.compile(r"\}\s*(?:=>|<=|log:implies|<[^<>\s]*log#implies>)\s*(?:\{|false)")
_HAS_RULES = "this is N3 with rules or formulas, not data; add rules with `mathkg rules add FILE`"
_IS_ARCHIVE = "this is the archive of a whole library; make a new store from it with `mathkg restore FILE`"
_ZOTERO = "http://www.zotero.org/namespaces/export#"
_IS_ZOTERO = (
    "this is Zotero RDF, which was loaded as triples and gave no documents; "
    "in Zotero, export as CSL JSON, BibLaTeX or RIS instead"
)


def shallow_text(file: InputFile, steps: Callable[[str], tuple[list[int], str]]) -> Iterator[str]:
    """The parsers recurse into JSON-LD and into triple terms, and too much of that ends the process."""
    limits, depth, pending = file.options.limits, 0, ""
    for chunk in text_chunks(file):
        changes, pending = steps(pending + chunk)
        depths = list(accumulate(changes, lambda level, change: max(level + change, 0), initial=depth))
        if max(depths) > limits.max_nesting_depth:
            raise limits.refusal(file.at(), "nested too deeply", "max_nesting_depth")
        depth = depths[-1]
        yield chunk


def json_steps(text: str) -> tuple[list[int], str]:
    """Each step into or out of a bracket, and what the next piece of text has to begin with."""
    pieces = re.sub(r"(?s)\\.", "", text).split('"')
    pending = ('"' if len(pieces) % 2 == 0 else "") + ("\\" if pieces[-1].endswith("\\") else "")
    return [1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", "".join(pieces[::2]))], pending


def triple_term_steps(text: str) -> tuple[list[int], str]:
    return [1 if bracket == "<<(" else -1 for bracket in re.findall(r"<<\(|\)>>", text)], text[-2:]


def _syntax(file: InputFile) -> RdfFormat | None:
    suffix = file.path.suffix.lower()
    if xml_names(file)[:1] == ["RDF"]:
        return RdfFormat.RDF_XML
    if json_keys(file) & {"@context", "@id", "@graph"} or suffix == ".jsonld":
        return RdfFormat.JSON_LD
    if suffix in _TEXT_SYNTAXES:
        return _TEXT_SYNTAXES[suffix]
    if _TURTLE.match(file.head):
        return RdfFormat.N_QUADS if _QUAD.search(file.head) else RdfFormat.TRIG
    return RdfFormat.RDF_XML if suffix in (".rdf", ".owl") and "rdf-syntax-ns#" in file.head else None


def _read(file: InputFile) -> Iterator[Entry]:
    name = source_name(file.path.stem)
    yield GraphEntry(file.at(), Source(name), name, triples_of(file))
    if _ZOTERO in file.head and "itemType" in file.head:
        yield Notice(file.at(), _IS_ZOTERO)


def triples_of(file: InputFile) -> Iterator[Triple]:
    # A relative IRI must not depend on where the file happens to lie.
    return read_triples(file, _syntax(file) or RdfFormat.TRIG, f"file:///{source_name(file.path.stem)}")


def read_triples(file: InputFile, syntax: RdfFormat, base: str) -> Iterator[Triple]:
    try:
        for quad in parse(utf8_stream(_checked_text(file, syntax)), syntax, base_iri=base):
            if not isinstance(quad.graph_name, DefaultGraph):
                if quad.graph_name == ARCHIVE:
                    raise InputError(file.at(), _IS_ARCHIVE)
                if syntax == RdfFormat.N3:
                    raise InputError(file.at(), _HAS_RULES)
                file.notice_once("its named graphs were loaded as one graph")
            yield _cleaned_triple(file, quad.triple)
    except SyntaxError as error:
        raise _syntax_error(file, syntax, error) from error
    except (RuntimeError, ValueError) as error:  # the N3 parser's answer to a variable
        raise InputError(file.at(), _HAS_RULES if syntax == RdfFormat.N3 else str(error)) from error


def _cleaned_triple(file: InputFile, triple: Triple) -> Triple:
    value = triple.object
    if not isinstance(value, Literal) or (text := cleaned(file, value.value)) == value.value:
        return triple
    literal = Literal(text, language=value.language) if value.language else Literal(text, datatype=value.datatype)
    return Triple(triple.subject, triple.predicate, literal)


def _syntax_error(file: InputFile, syntax: RdfFormat, error: SyntaxError) -> InputError:
    place = file.at(f"line {error.lineno}" if error.lineno else None)
    if f" {ARCHIVE} .\n" in file.head:  # Under a name such as all.nt.
        return InputError(file.at(), _IS_ARCHIVE)
    if _RULE.search(file.head) or (syntax == RdfFormat.N3 and "variable" in error.msg.lower()):
        return InputError(place, _HAS_RULES)
    if "LoadDocumentCallback" in error.msg:
        return InputError(place, "a remote JSON-LD context is never fetched; put the context into the file")
    return InputError(place, f"not valid {syntax.name}: {re.sub(r'^Parser error [^:]*: ', '', error.msg)}")


def _checked_text(file: InputFile, syntax: RdfFormat) -> Iterator[str]:
    if syntax == RdfFormat.RDF_XML:
        check_xml(file)
        return xml_chunks(file)
    return shallow_text(file, json_steps if syntax == RdfFormat.JSON_LD else triple_term_steps)


FORMAT = Format("RDF (Turtle, N-Triples, N-Quads, TriG, RDF/XML, JSON-LD, N3)", lambda file: bool(_syntax(file)), _read)
