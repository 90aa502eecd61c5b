"""Today's code writes to a store that a release wrote, and all that it was not asked to change stays."""

import re
from types import SimpleNamespace

import pytest

import mathkg
from tests.releases.building import BASE, CITED, CITING, CORRECTION, INPUTS, MISPRINT
from tests.releases.comparison import without
from tests.releases.questions import CITES_OWN, QUADS, rows
from tests.releases.versions import TODAY

AMENDMENT = "Spleenwort monoids"


@pytest.fixture(scope="module")
def written(release, tmp_path_factory):
    """A copy of the store and its server, after a load, a rollback, a reload, a correction and a removal."""
    store = release.copy("store", tmp_path_factory.mktemp("written"))
    library = mathkg.open(store)
    with TODAY.serving(store) as client:
        amended, dropped = client.number_of("doi/10.5555/amended"), client.number_of("doi/10.5555/dropped")
        TODAY.run(store, "load", INPUTS / "later" / "undone.bib")
        undone = client.number_of("doi/10.5555/undone")
        TODAY.run(store, "rollback")
        library.load(INPUTS / "later" / "new.json")
        new, headers_before_reload = client.number_of("doi/10.5555/new"), client.oai_headers()
        library.load("sample", INPUTS / "first", INPUTS / "bridge.bib")
        client.write("PATCH", f"v1/document/{amended}", json={"title": {"title": AMENDMENT}})
        TODAY.run(store, "remove", dropped)
        yield SimpleNamespace(
            store=store,
            client=client,
            amended=amended,
            dropped=dropped,
            undone=undone,
            new=new,
            headers_before_reload=headers_before_reload,
        )


def untouched(texts, written):
    """Those that name neither changed document, nor a count, nor the ledger, which notes every write."""
    touched = re.compile(rf"{written.amended}|{written.dropped}|ns#\w+Count>|graph/ledger")
    return {text for text in texts if not touched.search(text)}


def title(client, number):
    return client.json(f"v1/document/{number}")["result"]["title"]["title"]


def test_every_other_quad_is_still_there(release, written):
    release.assert_kept(untouched(release.quads, written), rows(written.client, QUADS))


def test_every_other_iri_names_the_same_thing(release, written):
    old = {name: release.answers["iris"][name] for name in untouched(release.answers["iris"], written)}
    for name, each in old.items():
        if "content" in each:
            old[name] = each | {"content": untouched(each["content"], written)}
    release.assert_kept(old, written.client.answers(release.questions["iris"]))


def test_every_other_record_is_served_as_before(release, written):
    """A reload moves a datestamp if today's reader gets more out of the file."""
    old = {name: release.answers["records"][name] for name in untouched(release.answers["records"], written)}
    new = written.client.answers(release.questions["records"])
    release.assert_kept(*(without({"datestamp"}, each) for each in (old, new)))


def test_old_and_new_documents_are_found_by_their_words(release, written):
    release.assert_kept(release.answers["text search"], written.client.answers(release.questions["text search"]))
    hits = rows(written.client, 'SELECT ?hit { ?hit mkg:search "lungwort" }')
    assert hits == {"?hit", f"<{BASE}doc/{written.new}>"}


def test_both_corrections_are_served(release, written):
    assert title(written.client, release.numbers.corrected) == CORRECTION
    assert title(written.client, written.amended) == AMENDMENT


def test_the_added_rule_concludes_from_old_and_new_documents(written):
    found = rows(written.client, f"SELECT ?a ?b {{ ?a <{CITES_OWN}> ?b }}")
    assert {f"<{BASE}doc/{a}>\t<{BASE}doc/{b}>" for a, b in ((CITING, CITED), (written.new, CITING))} <= found


def test_what_was_removed_or_undone_is_gone(release, written):
    headers = written.client.oai_headers()
    for number in (release.numbers.removed, written.dropped, written.undone):
        assert written.client.answer(f"doc/{number}") == {"status": 410}
        assert headers[number]["status"] == "deleted"


def test_no_number_is_given_out_again(release, written):
    assert written.new != written.undone
    assert not {written.new, written.undone} & release.oai_headers.keys()


def test_reloading_the_old_files_makes_no_document(release, written):
    assert written.client.oai_headers().keys() == release.oai_headers.keys() | {written.new, written.undone}


def test_a_datestamp_moves_only_with_its_record(release, written):
    release.assert_kept(release.oai_headers, written.headers_before_reload)
    last, headers = max(each["datestamp"] for each in release.oai_headers.values()), written.client.oai_headers()
    assert all(headers[number]["datestamp"] >= each["datestamp"] for number, each in release.oai_headers.items())
    assert all(headers[number]["datestamp"] > last for number in (written.new, written.amended, written.dropped))


def test_the_store_passes_its_checks(written):
    TODAY.run(written.store, "check")


def test_the_last_write_of_the_release_can_be_undone_and_its_removed_document_reloaded(release, tmp_path):
    store = release.copy("store", tmp_path)
    TODAY.run(store, "rollback")
    library = mathkg.open(store)
    library.load(INPUTS / "removed.bib")
    assert library.query(f'ASK {{ <doc/{release.numbers.corrected}> dcterms:title "{MISPRINT}" }}')
    assert library.query(f'ASK {{ <doc/{release.numbers.removed}> dcterms:title "Ragwort fields" }}')


def test_each_name_that_was_a_person_of_its_own_leads_to_a_person_of_that_name(release, written):
    mentions = {
        quad.split("\t")[0] for quad in untouched(release.quads, written) if re.search("#person>\t.*#contrib", quad)
    }
    query = "SELECT ?m { ?m mkg:printedName ?name ; mkg:person [ mkg:spelling ?name ; mkg:authoredCount [] ] }"
    assert mentions
    assert mentions <= rows(written.client, query)
