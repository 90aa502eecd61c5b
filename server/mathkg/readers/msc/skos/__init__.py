"""The MSC as SKOS: RDF that defines classes, and does not merely speak of them."""

from collections.abc import Iterable, Iterator

from pyoxigraph import Literal, Triple

from mathkg.model.entries import (
    ClassEntry,
    Entry,
    ExtrasEntry,
    LabelEntry,
    Skipped,
    msc_source,
    source_name,
    translation_source,
)
from mathkg.model.errors import InputError
from mathkg.model.msc.classes import MscClass, ancestors, is_top, parse_code
from mathkg.model.msc.wording import parse_wording
from mathkg.model.tex import to_unicode
from mathkg.readers import rdf
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.msc.skos.labels import take_labels
from mathkg.readers.msc.skos.names import MSC_NAMESPACE, ClassName, class_name, short_name
from mathkg.readers.msc.skos.references import References
from mathkg.readers.msc.skos.statements import Statements

_DOCUMENT_TYPES = "http://purl.org/ontology/bibo/"


def _recognises(file: InputFile) -> bool:
    may_be_skos = MSC_NAMESPACE.search(file.head.replace("\\/", "/")) and rdf.FORMAT.recognises(file)
    return bool(may_be_skos and _defined_classes(rdf.triples_of(file)))


def _defined_classes(triples: Iterable[Triple]) -> list[ClassName]:
    """None in a file with documents. Only three sets of names are held, however large the file is."""
    noted, placed, worded = set[ClassName](), set[ClassName](), set[ClassName]()
    for subject, predicate, value in triples:
        term = short_name(predicate)
        if _is_about_library(subject, term, value):
            return []
        if not (name := class_name(subject)):
            continue
        if term == "skos:inScheme" or (term == "rdf:type" and short_name(value) == "skos:Concept"):
            placed.add(name)
        elif term == "skos:notation" and _is_code(value, name):
            noted.add(name)
        elif term in ("skos:prefLabel", "mkg:wording") and isinstance(value, Literal):
            worded.update([name] if value.language in (None, "en") else [])
    return sorted(noted & placed & worded)


def _is_about_library(subject: object, term: str, value: object) -> bool:
    if term == "rdf:type":
        return str(value).startswith(_DOCUMENT_TYPES, 1)
    return term.startswith("mkg:") and not MSC_NAMESPACE.match(str(subject), 1)


def _read(file: InputFile) -> Iterator[Entry]:
    statements = Statements(rdf.triples_of(file))
    if not (names := _defined_classes(statements.rest())):
        raise InputError(file.at(), "it defines no MSC classes, or has documents too; load it with --format rdf")
    versions, references = sorted({name.version for name in names}), References(statements)
    if (scheme := file.options.scheme) and scheme not in versions:
        raise InputError(file.at(), f"it holds MSC{versions[-1]}, and --scheme asks for {scheme}")
    for name in names:
        yield from _entries(file, statements, references, name)
    yield ExtrasEntry(file.at(), msc_source(versions[-1]), source_name(file.path.stem), list(statements.rest()))


def _entries(file: InputFile, statements: Statements, references: References, name: ClassName) -> Iterator[Entry]:
    place, source, labels = file.at(f"class {name.code}"), msc_source(name.version), take_labels(statements, name)
    for language, (label, *others) in labels.items():
        yield from (Skipped(place, f"a second preferred label in {language}: {other}") for other in others)
        if language != "en":
            yield LabelEntry(
                place, translation_source(name.version, language), name.version, name.code, language, label
            )
    label = labels.get("en", [""])[0]
    stated = _take_text(statements, name, "mkg:wording")
    if stated and label and not _is_label_of(label, stated, name.code):
        yield Skipped(place, f"the English label differs from mkg:wording, which is used instead: {label}")
    if wording := stated or references.take_wording(name, label):
        title = _take_text(statements, name, "mkg:classTitle")
        yield ClassEntry(place, source, MscClass(name.version, name.code, wording, title))
    else:
        yield Skipped(place, f"{name.code} has no description")
    yield from (Skipped(place, reason) for reason in _take_position(statements, name))


def _is_label_of(label: str, wording: str, code: str) -> bool:
    own = parse_wording(wording, code).label
    return label in (own, wording) or label == " ".join(to_unicode(own).split())


def _take_text(statements: Statements, name: ClassName, predicate: str) -> str | None:
    first = [value for value in statements.values(name, predicate) if isinstance(value, Literal)][:1]
    return next((value.value for value in statements.take(name, predicate, first.__contains__)), None)


def _take_position(statements: Statements, name: ClassName) -> Iterator[str]:
    """The core derives the hierarchy from the codes. Gives the links that contradict it."""
    statements.take(name, "skos:notation", lambda value: _is_code(value, name))
    for predicate in ("skos:inScheme", "skos:topConceptOf") if is_top(name.code) else ("skos:inScheme",):
        statements.take(name, predicate, lambda value: MSC_NAMESPACE.match(str(value), 1))
    for predicate in ("skos:broader", "skos:narrower"):
        for other in filter(None, map(class_name, statements.take(name, predicate, class_name))):
            lower, upper = (name, other) if predicate == "skos:broader" else (other, name)
            if upper.code not in ancestors(lower.code) or upper.version != lower.version:
                yield f"the link {predicate} {other.code} contradicts the codes"


def _is_code(value: object, name: ClassName) -> bool:
    return isinstance(value, Literal) and parse_code(value.value) == name.code


FORMAT = Format("The MSC as SKOS, in any RDF syntax", _recognises, _read)
