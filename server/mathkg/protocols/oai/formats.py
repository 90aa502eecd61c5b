"""The metadata formats."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from lxml import etree
from pyoxigraph import Literal, NamedNode, Triple

from mathkg.model.entries import Source
from mathkg.model.jats import ARTICLE_NAMESPACE, BOOK_NAMESPACE, BOOK_TYPES
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.model.record import Record
from mathkg.protocols.oai.arguments import OaiError
from mathkg.protocols.oai.items import OaiItem
from mathkg.search.tree import EVERYTHING, Key, Node, Not, Or
from mathkg.writers import ese, oai_dc
from mathkg.writers.jats import is_book, jats_element
from mathkg.writers.rdf import RDF_XML, serialise
from mathkg.writers.xml import SCHEMA_LOCATION, Element, xml_text
from mathkg.writers.zbmath import preview

_RDF_SCHEMA = "http://www.openarchives.org/OAI/2.0/rdf.xsd"
_BOOKS = Or(tuple(Key("type", kind) for kind in sorted(BOOK_TYPES)))


@dataclass(frozen=True)
class Credits:
    provider: str
    sources: Mapping[str, Source]

    def of(self, item: OaiItem) -> list[Source]:
        return [self.sources[name] for name in item.sources if name in self.sources]


@dataclass(frozen=True)
class MetadataFormat:
    namespace: str
    schema: str
    write: Callable[[OaiItem, Record, Credits], Element]
    books: bool | None = None
    """Whether it is for books only, or for all but books. None: for everything."""

    @property
    def scope(self) -> Node:
        return EVERYTHING if self.books is None else _BOOKS if self.books else Not(_BOOKS)

    def fits(self, record: Record) -> bool:
        return self.books in (None, is_book(record))


def _preview(item: OaiItem, record: Record, credits: Credits) -> Element:
    notices = (text for source in credits.of(item) for text in (source.attribution, source.licence) if text)
    return preview.preview_element(item.number, record, item.datestamp, "; ".join(dict.fromkeys(notices)))


def _ese(item: OaiItem, record: Record, credits: Credits) -> Element:
    licence = next((source.licence for source in credits.of(item) if source.licence), None)
    return ese.ese_element(record, item.iri, credits.provider, licence)


def _jats(_item: OaiItem, record: Record, _credits: Credits) -> Element:
    return jats_element(record)


def _rdf(item: OaiItem, _record: Record, _credits: Credits) -> Element:
    element = etree.fromstring(serialise(_triples(item), RDF_XML, PREFIXES), etree.XMLParser(huge_tree=True))
    element.set(SCHEMA_LOCATION, f"{PREFIXES['rdf']} {_RDF_SCHEMA}")
    return element


def _triples(item: OaiItem) -> Iterator[Triple]:
    for subject, properties in sorted(item.statements.items()):
        for predicate, values in sorted(properties.items()):
            yield from (Triple(NamedNode(subject), NamedNode(predicate[1:-1]), _fit_for_xml(each)) for each in values)


def _fit_for_xml(value: NamedNode | Literal) -> NamedNode | Literal:
    if isinstance(value, NamedNode) or (text := xml_text(value.value)) == value.value:
        return value
    return Literal(text, language=value.language)


FORMATS = {
    "oai_dc": MetadataFormat(
        oai_dc.NAMESPACE, oai_dc.SCHEMA, lambda item, record, _: oai_dc.oai_dc_element(record, item.iri)
    ),
    "oai_zb_preview": MetadataFormat(preview.NAMESPACE, "https://oai.zbmath.org/static/oai_zb_preview.xsd", _preview),
    "eudml-article2": MetadataFormat(
        ARTICLE_NAMESPACE, "http://eudml.org/schema/2.0/eudml-article-2.0.xsd", _jats, books=False
    ),
    "eudml-book2": MetadataFormat(BOOK_NAMESPACE, "http://eudml.org/schema/2.0/eudml-book-2.0.xsd", _jats, books=True),
    "ese": MetadataFormat(ese.NAMESPACE, ese.SCHEMA, _ese),
    "rdf": MetadataFormat(PREFIXES["rdf"], _RDF_SCHEMA, _rdf),
}


def format_named(prefix: str) -> MetadataFormat:
    if prefix not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"the formats are: {', '.join(FORMATS)}")
    return FORMATS[prefix]
