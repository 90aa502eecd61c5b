import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import Notice, RecordEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.model.record import ItemType
from mathkg.readers.bibtex import bibtex_records
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions

ARTICLE = r"""% written to someone@example.org; @book{no, title = {No}}
@preamble{"\def\x{}"}
@String(j = "J. Ex" # {am.})
@comment{
@book{hidden, title = {Hidden}}
}
@Article( one,
  AUTHOR = "G{\"o}del, Kurt and Émile Borel and others",  % a remark
  title = {{Über} {$L^{2}$}-spaces \& 5\% of
           {B}anach's},
  journal = J, fjournal = {Journal of Examples}, issn = {0003-486X,1939-8980},
  year = 1936, month = sep, pages = {1 -- 4}, mrclass = {60H15 (35R60)}, keywords = {11A41,prime gaps},
  mrnumber = {MR0001234 (2001a:11001)}, zbl = {0015.10000}, zbMATH = {42}, doi = {10.5555/A\_b}, colour = {red},
)
"""
GOOD = "@book{good,\n title = {Good}\n}\n"


def of(kind, entries):
    return [entry for entry in entries if isinstance(entry, kind)]


def ids(holder):
    return set(map(str, holder.identifiers))


def test_an_entry_with_everything(read):
    entry, notice = read(ARTICLE, "My Papers.bib")
    record = entry.record
    assert (entry.source.name, entry.key, entry.place.position) == ("my-papers", "one", "line 7")
    assert record.title == r"Über \(L^{2}\)-spaces & 5% of Banach's"
    assert [person.name for person in record.contributors] == ["Gödel, Kurt", "Borel, Émile"]
    assert (record.series[0].title, record.series[0].short_title) == ("Journal of Examples", "J. Exam.")
    assert (record.date, record.pages, len(record.series[0].issns)) == ("1936-09", "1-4", 2)
    assert [each.code for each in record.classifications] == ["60H15", "35R60", "11A41"]
    assert [each.text for each in record.keywords] == ["prime gaps"]
    assert ids(record) == {"mr:1234", "zbl:0015.10000", "de:42", "doi:10.5555/a_b"}
    assert notice.text == "fields not used: colour (1)"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_how_it_was_saved_makes_no_difference(read, encoding, line_end):
    assert of(RecordEntry, read(ARTICLE.replace("\n", line_end).encode(encoding))) == read(ARTICLE)[:1]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("journal = {Preprint arXiv:1210.1690v2}", {"arxiv:1210.1690"}),
        ("eprint = {math/0211159}, eprinttype = {arXiv}", {"arxiv:math/0211159"}),
        ("journal = {CoRR}, volume = {abs/1210.1690}", {"arxiv:1210.1690"}),
        (r"note = {\url{https://doi.org/10.5555/a}}", {"doi:10.5555/a"}),
        ("doi = {10.5555/a}, url = {https://doi.org/10.5555/b}", {"doi:10.5555/a"}),
        ("note = {Erratum: doi:10.5555/b}", set()),
    ],
)
def test_identifiers_wherever_they_stand(fields, expected):
    assert ids(dict(bibtex_records(f"@article{{a, {fields}}}"))["a"]) == expected


@pytest.mark.parametrize("order", [1, -1])
def test_a_chapter_inherits_its_book_but_not_its_identity(order):
    entries = [
        "@incollection{part, title = {Part}, crossref = {WHOLE}}",
        "@book{whole, title = {Whole}, editor = {Felix Klein}, date = {1900-02}, xdata = {house}, crossref = {part},"
        " doi = {10.5555/whole}, mrnumber = 7, isbn = {0-8218-0494-4}, url = {https://doi.org/10.5555/whole}}",
        "@xdata{house, publisher = {Teubner}, location = {Leipzig}}",
    ]
    records = dict(bibtex_records("\n".join(entries[::order])))
    part, [book] = records["part"], records["part"].books
    assert (part.title, part.year, part.identifiers, part.links) == ("Part", "1900", (), ())
    assert (book.title, book.publisher_location, book.contributors[0].family) == ("Whole", "Leipzig", "Klein")
    assert ids(book) == ids(records["whole"]) == {"doi:10.5555/whole", "mr:7"}
    assert (len(records), records["whole"].item_type) == (2, ItemType.EDITED_BOOK)


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("@book{bad, title = {a {b, year = 1}", "not closed"),
        ("@book{bad, title = {a, year = {1}}", "not closed"),
        ('@book{bad, title = "a}', "not closed"),
        ("@book{bad, title = {a}}, year = 1}", "too many"),
        ("@book{bad, title = nowhere}", "'nowhere' is not defined"),
        ("@book{bad, title = }", "no value"),
        ("@book{bad, title {a}}", "field was expected"),
        ("book{bad, title = {a}}", "must begin"),
        ("@book{bad}", "neither a title"),
        ("@comment{never closed", "not closed"),
    ],
)
def test_a_broken_entry_costs_only_itself(read, broken, cause):
    before, skipped, after = read(f"{GOOD}{broken}\n{GOOD.replace('good', 'next')}")
    assert (before.key, skipped.place.position, after.key) == ("good", "line 4", "next")
    assert cause in skipped.reason


def test_repetitions_lose_nothing(read):
    entries = read(GOOD + GOOD + "@book{good, title = {A}, title = {B}, crossref = {gone}}")
    records = [entry.record for entry in of(RecordEntry, entries)]
    assert [(record.title, record.notes) for record in records] == [("Good", ()), ("Good", ()), ("A", ("title: B",))]
    assert len(of(Notice, entries)) == 2


def test_strings_cannot_grow_without_bound(read):
    with pytest.raises(InputError, match="max-record-chars"):
        read('@string{a = "x"}\n' + "@string{a = a # a}\n" * 60)


@given(st.lists(st.sampled_from([*'{}()",=#%\\$@\n ', "@book{k,", "title=", "author=", "@string{", "jan"])))
def test_no_text_harms_the_entry_after_it(soup):
    assert list(bibtex_records("".join(soup) + "\n" + GOOD))[-1][1].title == "Good"


@pytest.mark.parametrize("name", [pytest.param("spdes-All", marks=pytest.mark.slow), "stacks-my", "zbmath-export"])
def test_real_files_load_whole(real_data, name):
    path = real_data / "records" / "bibtex" / f"{name}.bib"
    entries = list(read_inputs([path], ReadOptions()))
    assert not of(Skipped, entries)
    assert len(of(RecordEntry, entries)) == len(re.findall(rb"(?m)^@", path.read_bytes()))
