import pytest

from mathkg.graph.links import read_partners
from mathkg.ingest.links.sync import SyncOptions, sync_links
from mathkg.ingest.removal import remove_documents
from mathkg.model.errors import UsageError
from tests.support.running import mathkg
from tests.support.stores import paper

PAPERS = paper(1, doi="10.1000/a", zbl="0001.00001"), paper(2, doi="10.1000/b")
HEADER = "document,external_id,title"
OLD = "2008-01-01"


@pytest.fixture
def sync(store, tmp_path):
    store.put(*PAPERS)

    def run(*rows, name="links.csv", header=HEADER, partner="DLMF", **options):
        (file := tmp_path / name).write_text("\n".join([header, *rows]))
        return sync_links(store.writer, [file], SyncOptions(partner, **options))

    return run


def links(store):
    return store.rows("[] mkg:linkedDocument ?a ; mkg:externalId ?b ; mkg:linkDate ?c")


def counts(report):
    return len(report.added), len(report.edited), len(report.deleted), report.unchanged


def test_one_write_adds_edits_and_deletes_and_keeps_dates(store, sync):
    sync("1,1.1,Same", "1,1.2,Old", "1,2.10#iv.p2,Moves", "2,3.1,Goes", date=OLD)
    state, revision = (
        ("1,1.1,Same", "1,1.2,New", "1,2.10#iv.p3,Moves", "2,2.10#iv.p1,Comes"),
        store.repository.revision(),
    )
    assert counts(sync(*state, date="2010-01-01")) == (1, 2, 1, 1)
    kept = [("doc/1", name, OLD) for name in ("1.1", "1.2", "2.10#iv.p3")]
    assert links(store) == [*kept, ("doc/2", "2.10#iv.p1", "2010-01-01")]
    assert counts(sync(*state)) == (0, 0, 0, 4)
    assert store.repository.revision() == revision + 1


def test_an_older_copy_moves_a_date_back(store, sync):
    sync("1,1.1,")
    sync("1,1.1,", date=OLD)
    assert links(store) == [("doc/1", "1.1", OLD)]


def test_a_new_link_does_not_take_the_iri_of_an_edited_one(store, sync):
    sync("1,2.1#i.p1,", date=OLD)
    sync("1,2.1#i.p2,")
    sync("1,2.1#i.p1,", "1,2.1#i.p2,", date="2010-01-01")
    assert links(store) == [("doc/1", "2.1#i.p1", "2010-01-01"), ("doc/1", "2.1#i.p2", OLD)]


def test_documents_go_by_any_name_and_unknown_ones_are_reported(store, sync):
    names = "1", "Zbl 0001.00001", "https://doi.org/10.1000/A", "Ant. Sums. doi:10.1000/a.", "Bee. Hives.", "99"
    report = sync(*(f"{name},A00000{n}," for n, name in enumerate(names)), partner="oeis")
    assert [link[:2] for link in links(store)] == [("doc/1", f"A{n}") for n in range(4)]
    assert [str(each).rpartition("/")[2] for each in report.unmatched] == [
        "links.csv, line 6: no document fits Bee. Hives.",
        "links.csv, line 7: no document fits 99",
    ]


@pytest.mark.parametrize("name", ["2", "10.1000/b"])
def test_a_link_waits_for_its_removed_document(store, sync, name):
    sync("1,1.1,", f"{name},2.1,", "2,2.2,", date=OLD)
    remove_documents(store.writer, ["2"])
    report = sync("1,1.1,", f"{name},2.1,")
    assert (counts(report), report.waiting) == ((0, 0, 1, 2), 1)
    store.put(*PAPERS)
    assert counts(sync("1,1.1,", f"{name},2.1,")) == (0, 0, 0, 2)
    assert links(store) == [("doc/1", "1.1", OLD), ("doc/2", "2.1", OLD)]


def test_the_files_of_update_links_are_changes(store, sync, tmp_path):
    sync("1,1.1,", "1,1.2,", "1,1.3,", date=OLD)
    (folder := tmp_path / "results").mkdir()
    (folder / "dlmf_new_links.csv").write_text("document,external_id,title,matched_by_version\n2,5.5,T,1\n")
    (folder / "dlmf_to_edit.csv").write_text("document,previous_ext_id,external_id,title\n1,1.2,7.7,T\n2,8,9,T\n")
    (folder / "dlmf_delete_links.csv").write_text("document,external_id,type,title\n1,1.3,,\n")
    options = SyncOptions("dlmf", date="2010-01-01")
    report = sync_links(store.writer, [folder], options)
    assert "line 3: there is no such link to edit" in str(report.unmatched[0])
    assert links(store) == [("doc/1", "1.1", OLD), ("doc/1", "7.7", OLD), ("doc/2", "5.5", "2010-01-01")]
    assert counts(sync_links(store.writer, [folder], options)) == (0, 0, 0, 3)
    with pytest.raises(UsageError, match="sync them in turn"):
        sync_links(store.writer, [folder, tmp_path / "links.csv"], options)


def test_a_partner_is_emptied_only_on_request_and_others_are_left_alone(store, sync):
    sync("1,1.1,")
    sync("2,A1,", partner="oeis", date=OLD)
    with pytest.raises(UsageError, match=r"no document fits 99.*--allow-empty"):
        sync("99,1.1,")
    assert counts(sync(allow_empty=True)) == (0, 0, 1, 0)
    assert links(store) == [("doc/2", "A1", OLD)]


def test_a_new_partner_needs_an_address(store, sync):
    with pytest.raises(UsageError, match="--url"):
        sync("1,a,", partner="Notes")
    sync("1,a,", partner="Notes", url="https://example.org/notes")
    assert read_partners(store.snapshot)["notes"].display_name == "Notes"
    assert store.rows("?item mkg:linksTo doc:1 ; foaf:page ?page") == [("item/notes/a", "https://example.org/notes/a")]
    with pytest.raises(UsageError, match="has the URL"):
        sync("1,a,", partner="notes", url="https://example.org/other")


def test_the_command_with_and_without_dry_run(store, sync, tmp_path):
    sync("1,1.1,Sums", date=OLD)
    (file := tmp_path / "now.csv").write_text("doi,id\n10.1000/b,2.2\n10.1000/c,2.3\n")
    command = "links", "sync", "--partner", "DLMF", "--store", store.repository.path, file, "--date", "2010-01-01"
    done = mathkg(*command, "--dry-run")
    assert done.stdout == "add\t2\t2.2\t\ndelete\t1\t1.1\tSums\n"
    assert "now.csv, line 3: no document fits doi:10.1000/c" in done.stderr
    assert links(store) == [("doc/1", "1.1", OLD)]
    assert "1 added, 0 edited, 1 deleted, 0 unchanged, 1 unmatched." in mathkg(*command).stderr
    assert links(store) == [("doc/2", "2.2", "2010-01-01")]
