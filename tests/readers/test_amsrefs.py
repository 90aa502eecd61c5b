import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.errors import InputError
from mathkg.model.record import ItemType
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.support.entries import ids_in, names_in, notices_in, only_record, records_in, skips_in

ARTICLE = r"""\bib{holm}{article}{ % a remark
  author={H{\"o}lm, Ida, Jr.}, author={Li, Wei} *{inverted={yes}},
  title={Über $p$-kites}, journal={Kite Lett.}, volume={4}, number={2}, date={2019-03},
% note={Hidden},
  pages={10\ndash 19 (electronic)}, doi={10.5555/k}, review={\MR{1234567 (2019a:57001)}},
}
"""
BOOK = r"""title={Whole}, editor={Park, Leo}, series={Kite Notes}, volume={7}, publisher={House}, place={Ulm},
  date={1990}, pages={x+300}, doi={10.5555/whole}, review={\MR{77}}"""


def bib(fields, kind="article"):
    return rf"\bib{{part}}{{{kind}}}{{title={{Part}}, {fields}}}" + "\n"


def test_an_article_with_everything(read):
    [entry] = read(ARTICLE)
    record, [journal] = entry.record, entry.record.series
    assert (entry.key, record.title, record.date, record.pages) == ("holm", r"Über \(p\)-kites", "2019-03", "10-19")
    assert (names_in(record), record.notes) == (["Hölm, Ida, Jr.", "Li, Wei"], ())
    assert (journal.title, journal.volume, journal.issue) == ("Kite Lett.", "4", "2")
    assert ids_in(record) == {"doi:10.5555/k", "mr:1234567"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_bibliography_of_a_paper_however_it_was_saved(read, encoding):
    paper = f"\\usepackage{{amsrefs}}\nText.\n\\begin{{biblist}}\n{ARTICLE}\\end{{biblist}}\n".replace("\n", "\r\n")
    assert only_record(read(paper.encode(encoding))) == only_record(read(ARTICLE))


@pytest.mark.parametrize("field", [f"book={{{BOOK}}}", "book={whole}", "xref={whole}"])
def test_a_chapter_takes_its_book_but_not_the_books_identity(read, field):
    record = only_record(read(bib(field) + rf"\bib*{{whole}}{{collection}}{{{BOOK}}}"))
    [book], [series] = record.books, record.series
    assert (record.item_type, record.year, record.identifiers, record.pages) == (ItemType.BOOK_PART, "1990", (), None)
    assert (book.title, names_in(book), book.publisher_location) == ("Whole", ["Park, Leo"], "Ulm")
    assert (series.title, series.volume, ids_in(book)) == ("Kite Notes", "7", {"doi:10.5555/whole", "mr:77"})


def test_a_conference_paper_as_mathscinet_writes_it(read):
    fields = "conference={title={Kite days}, address={Bonn}, date={1988}}, book={publisher={House}}, date={1990}"
    record = only_record(read(bib(fields)))
    assert (record.item_type, record.year, record.books[0].title) == (ItemType.CONFERENCE_PAPER, "1990", "Kite days")
    assert (record.conference.location, record.conference.date, record.books[0].publisher) == ("Bonn", "1988", "House")


def test_an_entry_that_refers_to_itself_is_read(read):
    assert only_record(read(bib("xref={part}, " * 30))).title == "Part"


@pytest.mark.parametrize(
    ("review", "expected"),
    [
        (r"\MR{26 \#2519}", {"mr:26#2519"}),
        (r"\MR{0012345 (7,100a)}", {"mr:12345"}),
        (r"\MR{95d:17023}", {"mr:95d:17023"}),
        (r"MR0012345 (35 \#6500)", {"mr:12345"}),
        (r"\MR{MR12345}, \Zbl{0015.10000}", {"mr:12345", "zbl:0015.10000"}),
    ],
)
def test_reviews(read, review, expected):
    assert ids_in(only_record(read(bib(f"review={{{review}}}")))) == expected


def test_what_the_file_defines(read):
    definitions = r"""\newcommand{\Z}{\mathbb{Z}} \DefineName{ih}{Holm, Ida} \DefinePublisher{h}{H}{House}{Ulm}
    \DefineJournal{kl}{0003-486X}
       {Kite Lett.}{Kite Letters}
    """
    record = only_record(read(definitions + bib(r"subtitle={$\Z$}, author={ih}, journal={kl}, publisher={h}")))
    [journal] = record.series
    assert (record.subtitle, names_in(record)) == (r"\(\mathbb{Z}\)", ["Holm, Ida"])
    assert (journal.title, journal.short_title, journal.issns[0].number) == ("Kite Letters", "Kite Lett.", "0003-486X")
    assert (journal.publisher, journal.publisher_location) == ("House", "Ulm")


def test_macros_cannot_grow_without_bound(read):
    with pytest.raises(InputError, match="max-record-chars"):
        read("\\def\\xa{\\xb\\xb\\xb}\\def\\xb{" + "x" * 200 + "}\n" + bib(r"note={\xa}"), max_record_chars=500)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("xref={gone}", "not found"),
        (r"subtitle={\odd kites}", r"\odd is unknown"),
        ("author={Ida Holm, Leo Park}", "one name"),
        ("colour={red}", "not used: colour"),
    ],
)
def test_what_is_not_understood_is_reported(read, fields, cause):
    [notice] = notices_in(read(bib(fields)))
    assert cause in notice


@pytest.mark.parametrize(("broken", "cause"), [(bib("note={a"), "not closed"), ("\\bib{a}\n", "must be followed")])
def test_a_broken_entry_costs_only_itself(read, broken, cause):
    entries = read(bib("") + broken + ARTICLE)
    [(position, reason)] = skips_in(entries)
    assert (len(records_in(entries)), position, cause in reason) == (2, "line 2", True)


PIECES = [*"{}=,*%$\\\n ", r"\bib{k}{article}{", "title={", "book={", "xref={k}", r"review={\MR{", r"\DefineName{"]


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_no_text_harms_the_entry_after_it(read, soup):
    assert records_in(read(f"{soup}\n{ARTICLE}", format="amsrefs"))[-1] == only_record(read(ARTICLE))


def test_a_saved_database_loads_whole(real_data):
    path = real_data.parent / "cases" / "reading" / "amsrefs.ltb"
    records = records_in(read_inputs([path], ReadOptions()))
    assert len(records) == path.read_text().count(r"\bib{")
    assert all(each.contributors and each.series and each.identifier("mr") for each in records)
