"""Every file in queries/examples, against answers that can be read off the six papers below."""

import pytest

from mathkg.ingest.links.sync import SyncOptions, sync_links
from mathkg.model.assets import QUERIES
from mathkg.model.entries import ClassEntry, ConversionEntry, LabelEntry, msc_source, translation_source
from mathkg.model.msc.changes import Change, Kind
from mathkg.model.msc.classes import MscClass
from mathkg.model.rdf.vocabulary import compact
from mathkg.model.record import Classification, Contributor, Keyword, Reference, Review, Series, Software, WebLink
from mathkg.query.named import ask
from mathkg.query.named.registry import Registry
from mathkg.store.query_file import shipped_query
from mathkg.store.repository import Repository
from tests.support.stores import HERE, SmallStore, ids, paper

NAMES = sorted(path.stem for path in (QUERIES / "named").glob("*.rq"))
BOTH = {
    "11-XX": "Numbers",
    "11Axx": "Elementary",
    "11Nxx": "Multiplicative",
    "11N05": r"Primes [See also 11N13] \{For flows, see 53Cxx\}",
    "11N13": "Progressions [See mainly 11N05]",
    "53-XX": "Geometry",
    "53Cxx": "Global",
}
SCHEMES = {
    "2010": BOTH | {"53C44": "Evolution", "53C01": "Left", "53C02": "Right"},
    "2020": BOTH | {"53C10": "Mean curvature", "53C20": "Ricci", "53C03": "Either side"},
}
CHANGES = (Change(Kind.SPLIT, ("53C44",), ("53C10", "53C20")), Change(Kind.MERGED, ("53C01", "53C02"), ("53C03",)))
CODES = {"Ann": "ann", "A.": "ann", "Bob": "bob", "Cyd": "cyd"}


def work(number, title, year, authors, codes, serial, cites=(), keywords="", uses=None, review=None, **more):
    return paper(
        number,
        title=title,
        year=str(year),
        contributors=tuple(Contributor(n, codes=(CODES[n],) if n in CODES else ()) for n in authors.split()),
        classifications=tuple(Classification(*reversed(code.split("/"))) for code in codes.split()),
        series=(Series(title={1: "Acta", 2: "Bulletin"}[serial], zbmath_id=serial),),
        references=tuple(Reference(identifiers=ids(de=cited)) for cited in cites),
        keywords=tuple(map(Keyword, keywords.split())),
        software=(Software({1: "Abacus", 2: "Ruler"}[uses], uses),) if uses else (),
        reviews=(review,) if review else (),
        **more,
    )


def signed(name):
    return Review("Fine.", reviewer_name=name, reviewer_code=CODES[name])


# The traps: two classes of one field on a paper, two spellings of Ann, an author without a code, a label in two
# languages, a class that only the older version has, a merger beside the split, and a paper with nothing but a number.
PAPERS = [
    work(
        1,
        "Sieves",
        1989,
        "Ann",
        "11N05 11N13",
        1,
        (),
        "sieve gap",
        1,
        signed("Cyd"),
        doi="10.1000/ab",
        zbl="0001.00001",
    ),
    work(2, "Gaps", 1990, "A. Bob", "11N05", 1, (1,), "gap", 1, signed("Cyd")),
    work(3, "Tuples", 1999, "Ann Bob Cyd", "11-XX 53C20", 2, (1, 2), "", 2, Review("A summary.")),
    work(4, "Flows", 1999, "Bob", "2010/53C44", 1, (1, 2, 3), "flow", None, signed("Ann")),
    work(5, "Twins", 2005, "Ann Nobody", "2010/11N13", 2, (1, 4), source="other"),
    paper(6, links=(WebLink(url="https://dlmf.nist.gov/1.1"), WebLink(url="https://dlmf.nist.gov/9.9"))),
]
# Of the two links in the last paper's record, the DLMF itself states only the first.
LINKS = {
    "dlmf": "1,1.1,2008-01-01 3,1.1,2008-05-01 1,1.2,2010-01-01 4,2.1,2010-01-01 6,1.1,2010-01-01",
    "oeis": "2,A1,2020-01-01",
}
ROWS = {
    1: "doc/1|Sieves|1989",
    2: "doc/2|Gaps|1990",
    3: "doc/3|Tuples|1999",
    4: "doc/4|Flows|1999",
    5: "doc/5|Twins|2005",
}
CITATIONS = {1: 4, 2: 2, 3: 1, 4: 1, 5: 0}
NUMBERS, GEOMETRY = "msc2020:11-XX|11-XX|Numbers", "msc2020:53-XX|53-XX|Geometry"
ANN, BOB, CYD = "author/ann|Ann", "author/bob|Bob", "author/cyd|Cyd"
NOBODY = "person/nobody_8505a6ed1a|Nobody"


def listed(*numbers):
    return [f"{ROWS[number]}|{CITATIONS[number]}" for number in numbers]


LISTING = "document title year citations"
COUNTED_CLASS = "class code label documents"
# The query, its arguments, the columns, and the rows in order.
ANSWERS = [
    ("author-by-field", "author=bob", COUNTED_CLASS, [f"{NUMBERS}|2", f"{GEOMETRY}|2"]),
    ("author-by-field", "author=ann", COUNTED_CLASS, [f"{NUMBERS}|4", f"{GEOMETRY}|1"]),
    ("author-by-year", "author=bob", "year documents", ["1990|1", "1999|2"]),
    ("author-documents", "author=ann", LISTING, listed(5, 3, 2, 1)),
    ("author-serials", "author=bob", "serial name documents", ["serial/1|Acta|2", "serial/2|Bulletin|1"]),
    (
        "bibliographic-coupling",
        "paper=3",
        "document title year shared",
        [f"{ROWS[4]}|2", f"{ROWS[2]}|1", f"{ROWS[5]}|1"],
    ),
    ("citations-by-year", "paper=1", "year documents", ["1990|1", "1999|2", "2005|1"]),
    ("cited-by", "paper=1", LISTING, listed(5, 3, 4, 2)),
    ("cited-by", "paper=6", LISTING, []),
    ("class-authors", "class=11-XX", "author name documents", [f"{ANN}|4", f"{BOB}|2", f"{CYD}|1", f"{NOBODY}|1"]),
    ("class-by-decade", "class=11-XX", "decade documents", ["1980|1", "1990|2", "2000|1"]),
    ("class-by-year", "class=11Nxx", "year documents", ["1989|1", "1990|1", "2005|1"]),
    (
        "class-cross-references",
        "class=11N05",
        "relation other code label scope",
        [
            "see for|msc2020:53Cxx|53Cxx|Global|for flows",
            "see also|msc2020:11N13|11N13|Progressions|",
            "referred to by|msc2020:11N13|11N13|Progressions|",
        ],
    ),
    ("class-cross-references", "class=11N13", "relation code", ["see mainly|11N05", "referred to by|11N05"]),
    ("class-documents", "class=11-XX", LISTING, listed(5, 3, 2, 1)),
    ("class-documents", "class=11-XX since=1999", LISTING, listed(5, 3)),
    ("class-documents", "class=2010/53C44", LISTING, listed(4)),
    (
        "class-history",
        "class=2010/53C44",
        "version match code label",
        ["2020|narrower|53C10|Mean curvature", "2020|narrower|53C20|Ricci"],
    ),
    ("class-history", "class=53C20", "version match other", ["2010|broader|msc2010:53C44"]),
    ("class-history", "class=11N05", "version match other", ["2010|exact|msc2010:11N05"]),
    ("class-keywords", "class=11-XX", "keyword name documents", ["keyword/gap|gap|2", "keyword/sieve|sieve|1"]),
    ("class-labels", "class=11-XX", "tag label", ["de|Zahlen", "en|Numbers"]),
    ("class-labels", "class=11-XX language=de", "tag label", ["de|Zahlen"]),
    ("class-serials", "class=11Nxx", "serial name documents", ["serial/1|Acta|2", "serial/2|Bulletin|1"]),
    (
        "classes-split",
        "",
        "class label part partLabel",
        ["msc2010:53C44|Evolution|msc2020:53C10|Mean curvature", "msc2010:53C44|Evolution|msc2020:53C20|Ricci"],
    ),
    ("classes-split", "version=2010", "class", []),
    ("co-citation", "paper=1", "document title year together", [f"{ROWS[2]}|2", f"{ROWS[3]}|1", f"{ROWS[4]}|1"]),
    ("coauthors", "author=ann", "name documents", ["Bob|2", "Cyd|1", "Nobody|1"]),
    ("document-by-identifier", "id=10.1000/AB", "document title year", [ROWS[1]]),
    ("document-by-identifier", "id=Zbl:0001.00001", "document title year", [ROWS[1]]),
    ("document-by-identifier", "id=de:6", "document title year", ["doc/6||"]),
    ("document-by-identifier", "id=nonsense", "document", []),
    ("document-identifiers", "paper=1", "type value", ["de|1", "doi|10.1000/ab", "zbl|0001.00001"]),
    ("documents-per-field", "", COUNTED_CLASS, [f"{NUMBERS}|4", f"{GEOMETRY}|1"]),
    ("documents-per-field", "version=2010", "class", ["msc2010:11-XX", "msc2010:53-XX"]),
    ("documents-per-source", "", "source name documents", ["source/test|test|5", "source/other|other|1"]),
    ("documents-per-year", "", "year documents", ["1989|1", "1990|1", "1999|2", "2005|1"]),
    (
        "labels-in-language",
        "language=de",
        "class code label",
        ["msc2020:11-XX|11-XX|Zahlen", "msc2020:11Nxx|11Nxx|Multiplikativ"],
    ),
    ("most-cited", "", LISTING, listed(1, 2, 3, 4)),
    ("most-cited-in-class", "class=11Nxx", LISTING, listed(1, 2)),
    ("references", "paper=4", LISTING, listed(3, 2, 1)),
    ("search-classes", "words=Zahlen", "class code label", [NUMBERS]),
    ("search-documents", "words=tuples", "document title year", [ROWS[3]]),
    ("search-persons", "words=ann", "person name documents", [f"{ANN}|4"]),
    ("serial-by-field", "serial=1", COUNTED_CLASS, [f"{NUMBERS}|2", f"{GEOMETRY}|1"]),
    ("serial-by-year", "serial=2", "year documents", ["1999|1", "2005|1"]),
    ("serial-documents", "serial=1", LISTING, listed(4, 2, 1)),
    ("software-by-field", "class=11-XX", "software name documents", ["software/1|Abacus|2", "software/2|Ruler|1"]),
    ("software-by-year", "software=1", "year documents", ["1989|1", "1990|1"]),
    ("software-documents", "software=1", LISTING, listed(2, 1)),
    ("software-fields", "software=2", COUNTED_CLASS, [f"{NUMBERS}|1", f"{GEOMETRY}|1"]),
    (
        "subclasses",
        "parent=11-XX",
        COUNTED_CLASS,
        ["msc2020:11Axx|11Axx|Elementary|0", "msc2020:11Nxx|11Nxx|Multiplicative|3"],
    ),
    ("partner-by-field", "partner=DLMF", "field documents", ["11|2", "53|1"]),
    ("partner-by-year", "partner=dlmf", "year documents", ["1989|1", "1999|2"]),
    ("partner-growth", "partner=dlmf", "year links total", ["2008|2|2", "2010|3|5", "|1|6"]),
    ("partner-growth", "partner=oeis", "year links total", ["2020|1|1"]),
    ("partner-items-in-class", "partner=dlmf class=11-XX", "id documents", ["1.1|2", "1.2|1"]),
    ("partner-most-cited", "partner=dlmf", "document links", ["doc/1|2", "doc/6|2", "doc/3|1", "doc/4|1"]),
    ("top-authors", "", "author name documents", [f"{ANN}|4", f"{BOB}|3", f"{CYD}|1", f"{NOBODY}|1"]),
    ("top-serials", "", "serial name documents", ["serial/1|Acta|3", "serial/2|Bulletin|2"]),
    ("top-software", "", "software name documents", ["software/1|Abacus|2", "software/2|Ruler|1"]),
    (
        "who-reviewed-whom",
        "person=ann",
        "reviewer reviewerName author authorName documents",
        [f"{CYD}|{ANN}|2", f"||{ANN}|1", f"{ANN}|{BOB}|1"],
    ),
]
GRAPHS = {
    "citation-graph": (
        "paper=4",
        {
            "doc/5 cito:cites doc/4",
            *(f"doc/4 cito:cites doc/{cited}" for cited in (1, 2, 3)),
            *(f"doc/{n} dcterms:title {t}" for n, t in ((1, "Sieves"), (2, "Gaps"), (3, "Tuples"), (5, "Twins"))),
        },
    ),
    "class-tree": (
        "class=11Nxx",
        {
            *(f"msc2020:{code} rdf:type skos:Concept" for code in ("11Nxx", "11N05", "11N13")),
            *(f"msc2020:{code} skos:notation {code}" for code in ("11Nxx", "11N05", "11N13")),
            *(f"msc2020:11Nxx skos:narrower msc2020:{code}" for code in ("11N05", "11N13")),
            *(f"msc2020:11Nxx skos:prefLabel {label}" for label in ("Multiplicative", "Multiplikativ")),
            "msc2020:11N05 skos:prefLabel Primes",
            "msc2020:11N13 skos:prefLabel Progressions",
        },
    ),
}


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("named") / "store")
    store.put(
        *(
            ClassEntry(HERE, msc_source(version), MscClass(version, code, wording))
            for version, scheme in SCHEMES.items()
            for code, wording in scheme.items()
        ),
        *(
            LabelEntry(HERE, translation_source("2020", "de"), "2020", code, "de", label)
            for code, label in {"11-XX": "Zahlen", "11Nxx": "Multiplikativ"}.items()
        ),
        ConversionEntry(HERE, msc_source("2020"), "table", "2010", "2020", CHANGES),
        *PAPERS,
    )
    for partner, rows in LINKS.items():
        file = tmp_path_factory.mktemp(partner) / "links.csv"
        file.write_text("\n".join(["document,external_id,date", *rows.split()]))
        sync_links(store.writer, [file], SyncOptions(partner))
    return store.snapshot


def table(snapshot, name, arguments, columns, separator="|"):
    rows = ask(snapshot, name, **dict(pair.split("=") for pair in arguments.split()))
    cells = ([compact(row.get(column) or "") for column in columns.split()] for row in rows)
    return [separator.join(cell.removeprefix(snapshot.iris.base) for cell in row) for row in cells]


@pytest.mark.parametrize(("name", "arguments", "columns", "rows"), ANSWERS, ids=[f"{a[0]} {a[1]}" for a in ANSWERS])
def test_a_query_gives_its_known_answer(snapshot, name, arguments, columns, rows):
    assert table(snapshot, name, arguments, columns) == rows


@pytest.mark.parametrize("name", GRAPHS)
def test_a_query_constructs_its_known_graph(snapshot, name):
    arguments, triples = GRAPHS[name]
    assert set(table(snapshot, name, arguments, "subject predicate object", " ")) == triples


def test_every_query_has_a_known_answer():
    assert sorted({name for name, _, _, rows in ANSWERS if rows} | GRAPHS.keys()) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_each_optional_parameter_is_tested_given_and_left_out(name):
    for parameter in shipped_query(f"named/{name}").annotations("optional"):
        assert {f"{parameter}=" in arguments for asked, arguments, *_ in ANSWERS if asked == name} == {True, False}


@pytest.fixture(scope="module")
def sample(sample_store):
    return Repository(sample_store).current()


@pytest.mark.parametrize("name", NAMES)
def test_the_example_values_give_rows_on_the_sample(sample, name):
    parameters = Registry().named(name).parameters.values()
    assert ask(sample, name, **{parameter.name: parameter.example(sample.iris.base) for parameter in parameters})
