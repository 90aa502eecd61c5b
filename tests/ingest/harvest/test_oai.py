import pytest

from mathkg.ingest.maintenance import rollback
from mathkg.ingest.removal import remove_source
from mathkg.model.errors import StoreError, UsageError
from mathkg.remote.catalogue import read_services
from mathkg.remote.client import UnavailableError
from tests.ingest.harvest.harness import NOW, dc, envelope, harvest, item, page, repository, titles
from tests.support.loopback import Answer

HTML = Answer(b"<html><body>Internal error</body></html>", 500, {"Content-Type": "text/html"})
NOTHING = envelope('<error code="noRecordsMatch"/>')


@pytest.mark.parametrize(("granularity", "bound"), [("YYYY-MM-DD", NOW[:10]), ("YYYY-MM-DDThh:mm:ssZ", NOW)])
def test_the_next_harvest_asks_for_changes_and_publishes_nothing_without_any(store, server, granularity, bound):
    url = repository(server, page(dc("a")), NOTHING, granularity=granularity)
    harvest(store, url, set="11", earliest="2020-01-01")
    assert server.requests[-1].query["from"] == "2020-01-01"
    report = harvest(store, url, set="11", earliest="2020-01-01")
    assert server.requests[-1].query == {"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "11", "from": bound}
    assert (store.repository.revision(), report.documents, report.skipped) == (1, 1, [])


def test_passing_troubles_are_sat_out(store, server):
    busy = [Answer(status=status, headers={"Retry-After": "0"}) for status in (429, 503)]
    cut = Answer(page(dc("b")).body[:-30])
    harvest(store, repository(server, *busy, page(dc("a"), token="x&amp;y"), HTML, cut, page(dc("b"))))
    assert titles(store) == ["a", "b"]
    assert server.requests[-1].query["resumptionToken"] == "x&y"


def test_a_lasting_error_keeps_the_pages_before_it_and_the_position_even_if_no_record_changed(store, server):
    url = repository(server, page(dc("a")), page(dc("a"), token="t"), HTML, HTML, HTML, page(dc("b")))
    harvest(store, url)
    with pytest.raises(UnavailableError, match="status 500, text/html"):
        harvest(store, url)
    harvest(store, url)
    assert (titles(store), server.requests[-1].query["resumptionToken"]) == (["a", "b"], "t")


@pytest.mark.parametrize(("code", "status"), [("badResumptionToken", 200), ("404", 404)])
def test_an_expired_token_restarts_the_list(store, server, code, status):
    first, expired = page(dc("a"), token="t"), envelope(f'<error code="{code}">badResumptionToken</error>', status)
    assert harvest(store, repository(server, first, expired, first, page(dc("b")))).records.added == 2
    with pytest.raises(UnavailableError, match="badResumptionToken"):
        harvest(store, repository(server, *[first, expired] * 3))


def test_tokens_that_loop_are_refused_but_one_token_for_all_pages_is_not(store, server):
    a, b = page(dc("a"), token="t"), page(dc("b"), token="t")
    with pytest.raises(UnavailableError, match="circle"):
        harvest(store, repository(server, a, b, a))
    assert titles(store) == ["a", "b"]


def test_a_bad_record_costs_only_itself(store, server):
    url = repository(server, page(dc("a", "a\x0b&#1;"), dc("b", "x < y"), dc("c"), token="t"), page(dc("d")))
    (skipped,) = harvest(store, url).skipped
    assert [title[0] for title in titles(store)] == ["a", "c", "d"]
    assert skipped.place.file.startswith(url)


def test_chapters_go_with_their_book(store, server):
    def book(*chapters):
        part = "<book-part><book-part-meta><title-group><title>{}</title></title-group></book-part-meta></book-part>"
        meta = "<book-meta><book-title-group><book-title>Book</book-title></book-title-group></book-meta>"
        return item("b", f"<book>{meta}<body>{''.join(map(part.format, chapters))}</body></book>")

    url = repository(server, page(book("One", "Two")), page(book("One")), page(item("b")), prefix="eudml-book2")
    for expected in (["Book", "One", "Two"], ["Book", "One"], []):
        harvest(store, url)
        assert titles(store) == expected


@pytest.mark.parametrize("undo", [rollback, lambda writer: remove_source(writer, "far")])
def test_taking_the_records_back_takes_the_position_back(store, server, undo):
    store.put()
    url = repository(server, page(dc("a")), page(dc("a")))
    harvest(store, url)
    undo(store.writer)
    assert harvest(store, url).records.added == 1
    assert "from" not in server.requests[-1].query


def test_a_removal_between_batches_stops_the_harvest(store, server):
    url = repository(server, page(dc("a"), token="t"), lambda: remove_source(store.writer, "far") and page(dc("b")))
    with pytest.raises(StoreError, match="between two batches"):
        harvest(store, url, batch=1)


def test_again_starts_from_the_beginning(store, server):
    url = repository(server, page(dc("a")), page(dc("a")))
    harvest(store, url)
    assert harvest(store, url, again=True).records.unchanged == 1
    assert "from" not in server.requests[-1].query


def test_zbmaths_own_errors(store, server, real_data):
    recorded = Answer((real_data / "services/zbmath/40-oai-error-no-match.xml").read_bytes(), 400)
    url = repository(server, recorded, envelope('<error code="400">invalid set</error>', 400))
    assert harvest(store, url).skipped == []
    with pytest.raises(UnavailableError, match="invalid set"):
        harvest(store, url, set="nope")


@pytest.mark.parametrize(
    ("wrong", "message"),
    [({"prefix": "marc"}, "these can: oai_dc"), ({"earliest": "May"}, "--from"), ({"batch": 0}, "--batch")],
)
def test_wrong_usage_is_named(store, server, wrong, message):
    with pytest.raises(UsageError, match=message):
        harvest(store, repository(server), **wrong)


def test_a_catalogue_name_gives_address_and_source(store, server, tmp_path):
    assert list(read_services()) == ["zbmath", "eudml", "numdam", "dml-cz", "arxiv"]
    (catalogue := tmp_path / "mine.toml").write_text(f'[mine]\noai = "{repository(server, page(dc("a")))}"\n')
    harvest(store, "mine", catalogue=catalogue)
    assert remove_source(store.writer, "mine").records.removed == 1
    with pytest.raises(UsageError, match="none of the names mine"):
        harvest(store, "other", catalogue=catalogue)
