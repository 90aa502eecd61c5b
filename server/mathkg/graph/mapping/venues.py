"""The core triples of where a document appeared."""

from mathkg.graph.mapping import mentions
from mathkg.graph.mapping.common import CITED_IDENTIFIERS, OTHER_TITLES, VARIANT, WITHHELD
from mathkg.graph.mapping.parts import Part, Parts
from mathkg.graph.mapping.people import CONTAINER_CONTRIBUTORS
from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import Identifiers, Integer, Ordered, Text
from mathkg.model.venues import Book, Conference, Series, SpecialIssue, StandardNumber

STANDARD_NUMBER = Shape(StandardNumber, number=Text("rdf:value"), medium=Text("mkg:medium"))

SPECIAL_ISSUE = Shape(
    SpecialIssue,
    title=Text("mkg:printedName"),
    other_titles=OTHER_TITLES,
    description=Text("dcterms:description"),
    editors=CONTAINER_CONTRIBUTORS,
    identifiers=Identifiers("mkg:containerId"),
)

SERIES = Shape(
    Series,
    Derived("mkg:statedSerial", mentions.serial),
    Derived("mkg:alsoKnownAs", mentions.aliases_of_serial),
    Derived("mkg:serialKnownAs", mentions.serial_by_alias),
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
    subtitle=Text("mkg:subtitle"),
    title_language=Text("mkg:titleLanguage"),
    other_titles=OTHER_TITLES,
    descriptions=Parts("mkg:description", "description", VARIANT),
    identifiers=Identifiers("mkg:containerId"),
    publisher_location=Text("mkg:publisherLocation"),
    volume_series=Text("mkg:volumeSeries"),
    issue_date=Text("mkg:issueDate"),
    special_issue=Part("mkg:specialIssue", "issue", SPECIAL_ISSUE),
    withheld=WITHHELD,
)

BOOK = Shape(
    Book,
    Derived("bibo:isbn13", mentions.isbns),
    isbns=Parts("mkg:printedIsbn", "isbn", STANDARD_NUMBER),
    publisher=Text("mkg:publisher"),
    year=Text("mkg:printedYear"),
    zbmath_id=Integer("mkg:zbmathId"),
    publisher_location=Text("mkg:publisherLocation"),
    edition=Text("bibo:edition"),
    volume=Text("bibo:volume"),
    title=Text("mkg:printedName"),
    other_titles=OTHER_TITLES,
    contributors=CONTAINER_CONTRIBUTORS,
    identifiers=CITED_IDENTIFIERS,
    withheld=WITHHELD,
)

CONFERENCE = Shape(
    Conference,
    title=Text("mkg:printedName"),
    subtitle=Text("mkg:subtitle"),
    other_titles=OTHER_TITLES,
    acronym=Text("mkg:acronym"),
    location=Text("schema:location"),
    date=Text("dcterms:date"),
    subject=Text("mkg:conferenceSubject"),
    number=Text("bibo:number"),
    organisers=Ordered("mkg:organisers"),
)
