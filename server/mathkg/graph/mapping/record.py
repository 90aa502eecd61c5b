"""The core triples of a document."""

from collections.abc import Callable, Iterator

from mathkg.graph.mapping import mentions
from mathkg.graph.mapping.common import CITED_IDENTIFIERS, OTHER_TITLES, VARIANT, WITHHELD
from mathkg.graph.mapping.parts import Part, Parts
from mathkg.graph.mapping.people import CONTRIBUTORS
from mathkg.graph.mapping.references import REFERENCE, RELATION
from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import (
    Choice,
    Integer,
    Ordered,
    OwnIdentifiers,
    Text,
    Url,
    Year,
)
from mathkg.graph.mapping.venues import BOOK, CONFERENCE, SERIES
from mathkg.model.identifiers import TYPES
from mathkg.model.links import KNOWN_PARTNERS, Relationship, partner_item
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.rdf.iris import Iris, class_iri
from mathkg.model.rdf.ntriples import iri_or_none, literal
from mathkg.model.record import Classification, ItemType, Keyword, Record, Review, Software, WebLink, ZbmathEntry
from mathkg.model.wording import Formula
from mathkg.model.years import year_in

IDENTIFIER_PROPERTIES = {name: f"mkg:{name}" for name in TYPES} | {"doi": "bibo:doi", "isbn": "bibo:isbn"}


def _stated_class(entry: Classification, node: str, iris: Iris) -> Iterator[str]:
    if entry.version in VERSIONS:
        yield str(class_iri(entry.version, entry.code))


CLASSIFICATION = Shape(
    Classification,
    Derived("mkg:statedClass", _stated_class),
    Derived("mkg:unversionedCode", lambda entry, *_: () if entry.version else (literal(entry.code),)),
    code=Text("mkg:code"),
    version=Text("mkg:codeVersion"),
    text=Text("mkg:printedName"),
)

KEYWORD = Shape(
    Keyword, Derived("mkg:concept", mentions.concept), text=Text("mkg:printedName"), language=Text("mkg:language")
)

REVIEW = Shape(
    Review,
    Derived("mkg:statedPerson", mentions.reviewer),
    text=Text("schema:reviewBody"),
    kind=Text("schema:reviewAspect"),
    language=Text("mkg:language"),
    reviewer_name=Text("mkg:printedName"),
    reviewer_code=Text("mkg:authorCodes"),
    reviewer_number=Text("mkg:reviewerNumber"),
    signature=Text("mkg:signature"),
    withheld=WITHHELD,
)

SOFTWARE = Shape(
    Software, Derived("mkg:program", mentions.program), name=Text("mkg:printedName"), swmath_id=Integer("mkg:zbmathId")
)


def _as_link(predicate: str, value: Callable[[str, str, str, Iris], str]) -> Derived[WebLink]:
    """``value`` gets the partner's key, the external id and the part's own term."""
    return Derived(
        predicate, lambda link, node, iris: [value(*found, node, iris)] if (found := partner_item(link)) else ()
    )


WEB_LINK = Shape(
    WebLink,
    _as_link("mkg:partner", lambda key, _, __, iris: f"<{iris.mint('partner', key)}>"),
    _as_link("mkg:sourceItem", lambda key, name, _, iris: iris.item(key, name)),
    _as_link("mkg:externalId", lambda _, name, *__: literal(name)),
    _as_link(
        "mkg:itemUrl", lambda key, name, *_: iri_or_none(KNOWN_PARTNERS[key].item_url(name) or "") or literal(name)
    ),
    _as_link("mkg:statedDocument", lambda _, __, node, ___: node.partition("#")[0] + ">"),
    _as_link("mkg:relationship", lambda *_: literal(Relationship.REFERENCES)),
    url=Url("schema:url"),
    kind=Text("mkg:linkKind"),
    identifier=Text("mkg:printedId"),
    media_type=Text("schema:encodingFormat"),
    withheld=WITHHELD,
)

ZBMATH_ENTRY = Shape(
    ZbmathEntry,
    database=Text("mkg:database"),
    datestamp=Text("mkg:zbmathDatestamp"),
    code=Text("mkg:printedId"),
    type_code=Text("mkg:typeCode"),
    type_description=Text("mkg:typeDescription"),
    states=Ordered("mkg:states"),
    spellings=Ordered("mkg:authorSpellings"),
    language_additions=Ordered("mkg:languageAdditions"),
    cited_ids=CITED_IDENTIFIERS,
    cited_msc=Ordered("mkg:citedCodes"),
    cited_order=Ordered("mkg:citedOrder"),
)

FORMULA = Shape(Formula, text=Text("rdf:value"), mathml=Text("mkg:formulaMathml"))

ITEM_TYPES = {
    ItemType.ARTICLE: "bibo:AcademicArticle",
    ItemType.CONFERENCE_PAPER: "mkg:ConferencePaper",
    ItemType.BOOK_PART: "bibo:BookSection",
    ItemType.BOOK: "bibo:Book",
    ItemType.EDITED_BOOK: "bibo:EditedBook",
    ItemType.PROCEEDINGS: "bibo:Proceedings",
    ItemType.THESIS: "bibo:Thesis",
    ItemType.MULTIVOLUME: "bibo:MultiVolumeBook",
    ItemType.PREPRINT: "mkg:Preprint",
    ItemType.REPORT: "bibo:Report",
}


def _outside_iris(record: Record, node: str, iris: Iris) -> set[str]:
    """Only of identifiers that name this document alone: a chapter is not the same as its book's ISBN."""
    own = (found for found in record.identifiers if found.joins)
    return {f"<{iri}>" for found in own if (iri := found.iri)}


def _year(record: Record, node: str, iris: Iris) -> Iterator[str]:
    if record.year and (year := year_in(record.year)):
        yield f"<{iris.mint('year', year)}>"


RECORD = Shape(
    Record,
    Derived("owl:sameAs", _outside_iris),
    Derived("mkg:issuedIn", _year),
    Derived("dcterms:license", lambda record, *_: filter(None, map(iri_or_none, record.licences))),
    identifiers=OwnIdentifiers("mkg:id", IDENTIFIER_PROPERTIES),
    item_type=Choice("mkg:itemType", ITEM_TYPES),
    title=Text("dcterms:title"),
    subtitle=Text("mkg:subtitle"),
    original_title=Text("mkg:originalTitle"),
    title_addition=Text("mkg:titleAddition"),
    contributors=CONTRIBUTORS,
    year=Year("dcterms:issued", "mkg:printedYear"),
    languages=Ordered("mkg:language"),
    citation=Text("dcterms:bibliographicCitation"),
    pages=Text("bibo:pages"),
    series=Parts("mkg:series", "series", SERIES),
    books=Parts("mkg:book", "book", BOOK),
    classifications=Parts("mkg:classification", "msc", CLASSIFICATION, numbered=True),
    keywords=Parts("mkg:keyword", "keyword", KEYWORD),
    reviews=Parts("schema:review", "review", REVIEW),
    references=Parts("mkg:reference", "reference", REFERENCE, numbered=True),
    software=Parts("mkg:software", "software", SOFTWARE),
    links=Parts("mkg:webLink", "link", WEB_LINK),
    licences=Ordered("mkg:printedLicences"),
    zbmath=Part("mkg:zbmathEntry", "zbmath", ZBMATH_ENTRY),
    title_language=Text("mkg:titleLanguage"),
    other_titles=OTHER_TITLES,
    abstracts=Parts("mkg:abstract", "abstract", VARIANT),
    date=Text("dcterms:date"),
    page_count=Text("bibo:numPages"),
    sequence_number=Text("mkg:sequenceNumber"),
    article_number=Text("mkg:articleNumber"),
    part_type=Text("mkg:partType"),
    conference=Part("bibo:presentedAt", "conference", CONFERENCE),
    institution=Text("mkg:institution"),
    genre=Text("mkg:genre"),
    notes=Ordered("mkg:notes"),
    related=Parts("mkg:relatedItem", "related", RELATION),
    provider=Text("mkg:provider"),
    body=Text("schema:articleBody"),
    body_encoding=Text("mkg:bodyEncoding"),
    formulas=Parts("mkg:formula", "formula", FORMULA),
    shelf_marks=Ordered("mkg:shelfMark"),
    withheld=WITHHELD,
)
