"""The core triples of a document."""

from collections.abc import Iterator

from mathkg.graph.iris import Iris, class_iri
from mathkg.graph.mapping import mentions
from mathkg.graph.mapping.parts import Part, Parts
from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import Choice, Identifiers, Integer, Ordered, Packed, Text, TextSet, Url, Year
from mathkg.graph.ntriples import iri_or_none, literal
from mathkg.model.identifiers import TYPES
from mathkg.model.msc import VERSIONS
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Record, Review, Software, WebLink, ZbmathEntry
from mathkg.model.references import CitedSummary, Reference
from mathkg.model.venues import Book, Series, StandardNumber

IDENTIFIERS = Identifiers({name: f"mkg:{name}" for name in TYPES} | {"doi": "bibo:doi"}, "mkg:otherId")
# A reference has predicates of its own, or a query for a DOI would find every reference to the paper too.
CITED_IDENTIFIERS = Identifiers(
    {name: f"mkg:cited{name.capitalize()}" for name, kind in TYPES.items() if kind.joins}, "mkg:citedId"
)
WITHHELD = TextSet("mkg:withheld")

CONTRIBUTOR = Shape(
    Contributor,
    Derived("mkg:person", mentions.person),
    name=Text("mkg:printedName"),
    role=Text("mkg:role", Role),
    codes=Ordered("mkg:authorCodes"),
    aliases=Ordered("mkg:aliases"),
    checked=Text("mkg:checked"),
    withheld=WITHHELD,
)

STANDARD_NUMBER = Shape(StandardNumber, number=Text("rdf:value"), medium=Text("mkg:medium"))

SERIES = Shape(
    Series,
    Derived("mkg:serial", mentions.serial),
    title=Text("mkg:printedName"),
    short_title=Text("mkg:shortTitle"),
    acronym=Text("mkg:acronym"),
    parallel_title=Text("mkg:parallelTitle"),
    issns=Parts("mkg:printedIssn", "issn", STANDARD_NUMBER),
    publisher=Text("mkg:publisher"),
    volume=Text("bibo:volume"),
    issue=Text("bibo:issue"),
    part=Text("mkg:part"),
    year=Text("mkg:printedYear"),
    zbmath_id=Integer("mkg:zbmathId"),
    zbmath_issue_id=Integer("mkg:zbmathIssueId"),
    withheld=WITHHELD,
)

BOOK = Shape(
    Book,
    isbns=Parts("mkg:printedIsbn", "isbn", STANDARD_NUMBER),
    publisher=Text("mkg:publisher"),
    year=Text("mkg:printedYear"),
    zbmath_id=Integer("mkg:zbmathId"),
    withheld=WITHHELD,
)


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
    Derived("mkg:person", mentions.reviewer),
    text=Text("schema:reviewBody"),
    kind=Text("schema:reviewAspect"),
    language=Text("mkg:language"),
    reviewer_name=Text("mkg:printedName"),
    reviewer_code=Text("mkg:authorCodes"),
    reviewer_number=Text("mkg:reviewerNumber"),
    signature=Text("mkg:signature"),
    withheld=WITHHELD,
)

REFERENCE = Shape(
    Reference,
    text=Text("mkg:referenceText"),
    label=Text("mkg:referenceLabel"),
    identifiers=CITED_IDENTIFIERS,
    printed_doi=Text("mkg:printedDoi"),
    summary=Packed("mkg:citedSummary", CitedSummary),
    withheld=WITHHELD,
)

SOFTWARE = Shape(
    Software, Derived("mkg:program", mentions.program), name=Text("mkg:printedName"), swmath_id=Integer("mkg:zbmathId")
)

WEB_LINK = Shape(
    WebLink, url=Url("schema:url"), kind=Text("mkg:linkKind"), identifier=Text("mkg:printedId"), withheld=WITHHELD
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
)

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
    own = (found for found in record.identifiers if found.type in TYPES and TYPES[found.type].joins)
    return {f"<{iri}>" for found in own if (iri := found.iri)}


RECORD = Shape(
    Record,
    Derived("owl:sameAs", _outside_iris),
    Derived("dcterms:license", lambda record, *_: filter(None, map(iri_or_none, record.licences))),
    identifiers=IDENTIFIERS,
    item_type=Choice("mkg:itemType", ITEM_TYPES),
    title=Text("dcterms:title"),
    subtitle=Text("mkg:subtitle"),
    original_title=Text("mkg:originalTitle"),
    title_addition=Text("mkg:titleAddition"),
    contributors=Parts("mkg:contributor", "contributor", CONTRIBUTOR, numbered=True),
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
    withheld=WITHHELD,
)
