import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.names import SHORTENED
from mathkg.model.record import ItemType
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.support.entries import ids_in, names_in, notices_in, only_record, records_in, skips_in

ORCID = "0000-0002-1825-0097"
WORK = {
    "id": "https://openalex.org/W7",
    "doi": "https://doi.org/10.5555/k",
    "title": "On kites",
    "publication_year": 2019,
    "publication_date": "2019-03-07",
    "language": "de",
    "type": "article",
    "authorships": [
        {"author": {"display_name": "Ida Holm", "orcid": None}},
        {"author": {"orcid": f"https://orcid.org/{ORCID}"}, "raw_author_name": "Park, Leo"},
    ],
    "primary_location": {"source": {"display_name": "Kite Letters", "issn": ["0003-486X"], "type": "journal"}},
    "biblio": {"volume": "4", "first_page": "10", "last_page": "19"},
    "referenced_works": ["https://openalex.org/W8"],
}
ROW = (
    "https://openalex.org/W7,10.5555/k,On kites,2019.0,2019-03-07,de,article,Ida Holm|Leo Park,"
    f"|{ORCID},Kite Letters,0003-486X,4,10,19,https://openalex.org/W8,0"
)
HEADERS = [
    "id,doi,display_name,publication_year,publication_date,language,type,authorships.author.display_name,"
    "authorships.author.orcid,primary_location.source.display_name,primary_location.source.issn_l,biblio.volume,"
    "biblio.first_page,biblio.last_page,referenced_works,cited_by_count",
    "id,doi,display_name,publication_year,publication_date,language,type,author_names,author_orcids,"
    "primary_location_display_name,primary_location_issns,biblio_volume,biblio_first_page,biblio_last_page,"
    "referenced_works,cited_by_count",
    "Work ID,DOI,Title,Year,Date,Language,Type,Author,author_orcids,Source,ISSN,Volume,First page,Last page,Cites,"
    "Citation count",
]


def work(**changes):
    return json.dumps(WORK | changes)


def test_a_work_with_everything(read):
    entries = read(work(abstract_inverted_index={"fly": [1, 3], "Kites": [0], "and": [2]}, is_authors_truncated=True))
    record = only_record(entries)
    assert (record.title, record.date, record.pages, record.languages) == (
        "On kites",
        "2019-03-07",
        "10-19",
        ("German",),
    )
    assert (names_in(record), record.contributors[1].orcid) == (["Holm, Ida", "Park, Leo"], ORCID)
    assert (record.series[0].title, record.abstracts[0].text) == ("Kite Letters", "Kites fly and fly")
    assert (ids_in(record), record.notes) == ({"doi:10.5555/k"}, (SHORTENED,))


@pytest.mark.parametrize(
    "saved", [f"[{work()}]", f'{{"meta": {{}}, "results": [{work()}]}}', *(f"{header}\n{ROW}" for header in HEADERS)]
)
def test_every_layout_gives_the_same_work_and_says_that_references_are_lost(read, saved):
    entries = read(saved)
    assert only_record(entries) == only_record(read(work()))
    assert [(each.source.name, each.key) for each in entries if hasattr(each, "key")] == [("openalex", "W7")]
    assert ["referenced_works are not kept" in text for text in notices_in(entries)] == [True]


@pytest.mark.parametrize(
    ("source", "kind"),
    [
        ({"display_name": "Kite days", "type": "conference"}, ItemType.CONFERENCE_PAPER),
        ({"display_name": "arXiv (Cornell University)", "type": "repository"}, ItemType.PREPRINT),
    ],
)
def test_the_source_corrects_the_type_and_is_no_journal(read, source, kind):
    record = only_record(read(work(primary_location={"source": source})))
    assert (record.item_type, record.series[0].title) == (kind, None)


def test_a_stop_after_the_language_or_year_does_not_count(read):
    assert only_record(read(work(language="de.", publication_year="2019."))) == only_record(read(work()))


@pytest.mark.parametrize("name", ["doi", "language", "publication_year", "publication_date"])
def test_a_senseless_value_is_left_out_and_reported(read, name):
    entries = read(work(referenced_works=[], **{name: "what?"}))
    assert "what?" not in repr(only_record(entries))
    assert ["'what?'" in text for text in notices_in(entries)] == [True]


KEYS = st.sampled_from([*WORK, "source", "author", "display_name", "abstract_inverted_index", "keywords", "locations"])
VALUES = st.recursive(
    st.sampled_from([None, True, 7, 1.5, "", "x", "2019-13-45"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2),
    max_leaves=5,
)


@given(st.dictionaries(KEYS, VALUES, max_size=3))
def test_a_work_of_any_shape_is_read_or_skipped_and_harms_no_other(read, changes):
    entries = read(f"{work(**changes)}\n{work()}\n", format="openalex")
    assert len(records_in(entries)) + len(skips_in(entries)) == 2
    assert records_in(entries)[-1] == only_record(read(work()))


def test_a_real_table_loads_whole(real_data):
    path = real_data / "formats" / "tables" / "openalex.csv"
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines(keepends=True)))
    records = records_in(read_inputs([path], ReadOptions()))
    assert [(each.title, each.year, len(each.contributors)) for each in records] == [
        (row["display_name"], row["publication_year"], row["authorships.author.display_name"].count("|") + 1)
        for row in rows
    ]
