"""What the RIS and CSV writers write is read back as it was."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.identifiers import Identifier
from mathkg.model.names import named
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.writers.records import RECORD_FORMATS
from tests.support.entries import records_in

WORDS = ["Erdős", "Жук", "and", "ER - ", "{0,1}", r"G\H", "11E10", "1-2", *" =+@%&#\"',<\u2013"]
TEXTS = st.lists(st.sampled_from(WORDS), max_size=5).map(lambda each: " ".join(f"{''.join(each)} kites".split()))
PEOPLE = st.builds(
    named,
    st.sampled_from(["Erdős", "van der Waerden", "García Márquez", "O'Neil", "Иванов"]),
    st.sampled_from(["Pál", "B. L.", "J.-P.", "Ana María"]),
    st.sampled_from([None, "Jr."]),
)
BODY = Contributor("Knot Circle", is_organisation=True)


@st.composite
def records(draw, authors):
    kind = draw(st.sampled_from([ItemType.ARTICLE, ItemType.BOOK, ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER]))
    is_article = kind is ItemType.ARTICLE
    journal = Series(draw(TEXTS), volume="3", issue="1-2", issns=(StandardNumber("0003-486X"),))
    book = Book(publisher=draw(TEXTS), title=None if kind is ItemType.BOOK else draw(TEXTS))
    return Record(
        identifiers=(Identifier("doi", "10.5555/a_b"), Identifier("mr", "1234"), Identifier("zbl", "0015.10000")),
        item_type=kind,
        title=draw(TEXTS),
        contributors=tuple(draw(st.lists(authors, max_size=2))),
        year=draw(st.sampled_from([None, "1931"])),
        pages=draw(st.sampled_from([None, "1-4", "101-120", "xi-xx"])),
        series=(journal,) if is_article else (),
        books=() if is_article else (book,),
        classifications=(Classification("11E10"), Classification("03-01")),
        keywords=(Keyword("Groups, Finite"), Keyword("knots")),
        shelf_marks=(draw(TEXTS),),
    )


def read_back(folder, name, record):
    (path := folder / "export").write_bytes(RECORD_FORMATS[name].write(record, "https://example.org/doc/7"))
    (found,) = records_in(read_inputs([path], ReadOptions()))
    return found


@given(records(PEOPLE | st.just(BODY)))
def test_ris_round_trip(tmp_path, record):
    """RIS has the document's IRI as a link, and most identifiers as notes."""
    assert replace(read_back(tmp_path, "ris", record), links=(), notes=()) == record


@given(records(PEOPLE), st.lists(PEOPLE, max_size=1))
def test_csv_round_trip(tmp_path, record, editors):
    editors = [replace(each, role=Role.EDITOR) for each in editors]
    record = replace(record, contributors=(*record.contributors, *editors))
    assert read_back(tmp_path, "csv", record) == record
