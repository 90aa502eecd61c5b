"""Files that are mended, reordered and loaded again, and keys that are reused."""

import mathkg
from mathkg.graph.documents import read_document
from mathkg.ingest.report import ChangeCounts
from tests.ingest.upkeep.shelf import FIRST, bib, entry, table

KITES = {
    "title": "Kites over finite fields",
    "author": "Moss, Ada",
    "year": 2010,
    "journal": "Kite Notes",
    "pages": "7-20",
}
KNOTS = {"title": "Knots in thin tori", "author": "Reed, Tom", "year": 2011, "journal": "Kite Notes", "pages": "21-30"}
LADDERS = {"title": "Walks on ladders", "author": "Hale, Eve", "year": 2012, "journal": "Kite Notes", "pages": "31-44"}
ALL = [KITES, KNOTS, LADDERS]


def test_mended_rows_without_ids_keep_their_iris(shelf):
    shelf.load("list.csv", table(KITES | {"title": "Kites over finit fields"}, KNOTS, LADDERS | {"year": 2102}))
    report = shelf.load("list-new.csv", table(LADDERS, KNOTS | {"doi": "10.5555/k"}, KITES), source="list")
    assert report.records == ChangeCounts(changed=3)
    assert shelf.titles() == {FIRST + index: each["title"] for index, each in enumerate(ALL)}
    assert (shelf.record(FIRST + 1).identifier("doi"), shelf.record(FIRST + 2).year) == ("10.5555/k", "2012")
    assert [each.detail for each in report.changes][-1] == "changes title (was 'Kites over finit fields')"


def test_renamed_and_swapped_keys_move_no_iri(shelf):
    shelf.load("refs.bib", bib(a=KITES, b=KNOTS, c=LADDERS | {"doi": "10.5555/l"}))
    before = shelf.titles()
    renamed = bib(b=KITES, a=KNOTS, hale12=LADDERS | {"doi": "10.5555/l", "pages": "31-45"})
    report = shelf.load("refs.bib", renamed)
    assert (report.records, report.notices) == (ChangeCounts(changed=1, unchanged=2), [])
    assert (shelf.titles(), shelf.record(FIRST + 2).pages) == (before, "31-45")
    assert [origin.key for origin in read_document(shelf.snapshot, FIRST).origins] == ["b"]
    assert shelf.load("refs.bib", renamed).records == ChangeCounts(unchanged=3)
    assert shelf.repository.revision() == 2


def test_a_row_on_top_of_counted_rows_moves_no_iri_and_no_datestamp(shelf):
    shelf.load("list.csv", table(*({"id": n} | row for n, row in enumerate([KITES, KNOTS], 1))))
    report = shelf.load("list.csv", table(*({"id": n} | row for n, row in enumerate([LADDERS, KITES, KNOTS], 1))))
    assert (report.records, report.notices) == (ChangeCounts(added=1, unchanged=2), [])
    assert shelf.titles() == {FIRST + index: each["title"] for index, each in enumerate(ALL)}
    assert shelf.rows("GRAPH ?g { ?d mkg:revision 1 }") == [(f"doc/{n}", "graph/ledger") for n in (FIRST, FIRST + 1)]
    [origin] = read_document(shelf.snapshot, FIRST).origins
    assert (origin.provenance.file, origin.provenance.position) == ("list.csv", "line 3")


def test_works_under_one_key_stay_apart_in_one_load_as_in_several(shelf):
    files = {"a/refs.bib": KITES, "b/refs.bib": KITES | {"author": "Reed, Tom"}, "c/refs.bib": KITES | {"year": 2011}}
    notices = [shelf.load(name, bib(key=fields)).notices for name, fields in files.items()]
    assert "differ in authors; both are kept" in notices[1][0].text
    at_once = type(shelf)(shelf.folder, "other")
    mathkg.open(at_once.repository.path).load(*(shelf.folder / name for name in files))
    found = [sorted((r.contributors[0].name, r.year) for r in each.records().values()) for each in (shelf, at_once)]
    assert found == [[("Moss, Ada", "2011"), ("Reed, Tom", "2010")]] * 2


def test_one_file_may_repeat_an_entry_or_give_its_key_to_a_near_twin(shelf):
    text = (
        entry("a", KITES | {"doi": "10.5555/k"})
        + entry("a", KITES | {"volume": 3})
        + entry("a", KITES | {"pages": "88"})
    )
    report = shelf.load("refs.bib", text)
    assert [notice.text.rpartition("; ")[2] for notice in report.notices] == [
        "the two are taken as one",
        "both are kept",
    ]
    first, second = shelf.records().values()
    assert (first.identifier("doi"), first.series[0].volume, second.pages) == ("10.5555/k", "3", "88")
    shelf.load("refs.bib", text)
    assert shelf.repository.revision() == 1


def test_different_rows_never_replace_each_other_in_any_order(shelf):
    header, *rows = "title,year,pages", "Preface,1950,1", "Preface,1950,101", "Other,1950,5", "Other,1950,5"
    report = shelf.load("list.csv", "\n".join([header, *rows]))
    assert (report.documents, len(report.notices)) == (3, 1)
    before = shelf.records()
    shelf.load("list.csv", "\n".join([header, *rows[::-1]]))
    assert shelf.records() == before


def test_a_record_that_fits_two_stored_ones_replaces_neither(shelf):
    shelf.load("list.csv", table(KITES | {"volume": 1}, KITES | {"volume": 2}))
    report = shelf.load("more.csv", table(KITES), source="list")
    assert report.records == ChangeCounts(added=1)
    assert "both are kept" in report.notices[0].text


def test_a_second_file_of_a_source_joins_by_its_doi_and_strips_nothing(shelf):
    shelf.load("full.bib", bib(a=KITES | {"doi": "10.5555/k"}), source="ours")
    report = shelf.load("thin.bib", bib(b={"title": KITES["title"], "doi": "10.5555/k"}), source="ours")
    assert (report.joined, report.documents, shelf.record(FIRST).pages) == (1, 1, "7-20")


def saved_harvest(host, title=None):
    header = "<identifier>oai:ojs.pkp.sfu.ca:article/3</identifier></header>"
    dc = f'<dc xmlns="http://purl.org/dc/elements/1.1/"><title>{title}</title><identifier>https://{host}/3</identifier></dc>'
    record = f"<header>{header}<metadata>{dc}</metadata>" if title else f'<header status="deleted">{header}'
    return f"""<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
        <request metadataPrefix="oai_dc">https://{host}/oai</request><ListRecords><record>{record}</record></ListRecords>
    </OAI-PMH>"""


def test_journals_that_kept_their_softwares_repository_name_are_two_sources(shelf):
    shelf.load("a.xml", saved_harvest("kites.example.org", "Editorial"))
    shelf.load("b.xml", saved_harvest("www.knots.example.org", "Editorial"))
    assert shelf.rows("[] dcterms:title [] ; dcterms:source ?x") == [
        "source/kites-example-org",
        "source/knots-example-org",
    ]
    shelf.load("c.xml", saved_harvest("kites.example.org"))
    assert list(shelf.titles()) == [FIRST + 1]


def test_a_record_stays_in_the_source_that_was_once_named_after_the_software(shelf):
    shelf.load("a.xml", saved_harvest("kites.example.org", "Kites over finit fields"), source="ojs.pkp.sfu.ca")
    shelf.load("a.xml", saved_harvest("kites.example.org", "Kites over finite fields"))
    shelf.load("b.xml", saved_harvest("knots.example.org"))
    assert shelf.titles() == {FIRST: "Kites over finite fields"}
    shelf.load("c.xml", saved_harvest("kites.example.org"))
    assert shelf.titles() == {}


def test_a_store_in_the_loaded_folder_is_left_out(shelf):
    shelf.load("refs.bib", bib(a=KITES))
    (shelf.snapshot.cache / "dump.nt").write_text("<urn:a> <urn:b> <urn:c> .\n")
    report = mathkg.open(shelf.repository.path).load(shelf.folder, strict=True)
    assert report.tallies() == {"records": ChangeCounts(unchanged=1)}
