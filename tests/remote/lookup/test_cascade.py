import json
import threading

import pytest

from mathkg.model.errors import UsageError
from mathkg.model.identifiers import parse_identifier
from mathkg.remote.lookup.cascade import STAGES
from mathkg.remote.lookup.settings import LookupSettings
from tests.support.lookups import DOI, NO_ROWS, NOETHER, as_answer, outcomes, path_of, work_at
from tests.support.loopback import Answer
from tests.support.running import CLOSED_URL

GRAPHS, SERVICES = STAGES
AUTHORS = [{"given": "Emmy", "family": "Noether"}, {"name": "Example Society"}]
UNTITLED = {"component.json", "journal_issue.json"}
RUBBISH = [b"<html>", b"", b"null", b"[1]", b'"x"', b"{}", b'{"message": 1, "data": 1, "result": 1, "results": 1}']


@pytest.mark.parametrize("first", range(len(SERVICES)))
def test_the_first_in_order_wins(outside, first):
    for source in SERVICES[first:]:
        outside.plays(source)
    found = outside.look_up()
    assert found.source == found.record.title == SERVICES[first]
    assert [each.outcome for each in found.sources] == ["not found"] * (2 + first) + ["found"] * (4 - first)


def test_the_preferred_source_wins_though_it_is_the_slowest(outside):
    sent = threading.Semaphore(0)

    def quick(source):
        yield work_at(source).body
        sent.release()

    for source in SERVICES[1:]:
        outside.plays(source, Answer(quick(source)))
    outside.plays("crossref", lambda _: all(sent.acquire(timeout=20) for _ in SERVICES[1:]) and work_at("crossref"))
    found = outside.look_up()
    assert (found.source, found.record.title, found.record.identifier("de")) == ("crossref", "crossref", "9900001")


@pytest.mark.parametrize("stage", STAGES)
def test_the_sources_of_a_stage_are_asked_at_the_same_time(outside, stage):
    barrier = threading.Barrier(len(stage), timeout=20)

    def once_all_are_asked(_):
        barrier.wait()
        return NO_ROWS if stage is GRAPHS else Answer(status=404)

    for source in stage:
        outside.plays(source, once_all_are_asked)
    found = outside.look_up()
    assert set(outcomes(found.sources).values()) == {"not found"}
    assert not found.is_inconclusive
    assert {path_of(source) for source in stage} <= {each.path for each in outside.server.requests}


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [
        (Answer(status=500), "could not ask"),
        (Answer(status=429), "could not ask"),
        (Answer(b"<html>"), "rubbish"),
        (work_at("crossref", "10.5555/another"), "rubbish"),
    ],
)
def test_a_failure_gives_way_to_the_next_and_is_not_kept(outside, tmp_path, answer, outcome):
    outside.plays("crossref", answer)
    outside.plays("datacite")
    found = outside.look_up(cache=tmp_path)
    assert (found.source, outcomes(found.sources)["crossref"]) == ("datacite", outcome)
    outside.plays("crossref")
    outside.server.requests.clear()
    assert outside.look_up(cache=tmp_path).source == "crossref"
    assert [each.path for each in outside.server.requests] == [path_of("crossref")]


def test_services_that_are_down_give_way(outside):
    outside.plays("doi")
    found = outside.look_up(mardi_url=CLOSED_URL, crossref_url=CLOSED_URL)
    assert found.source == "doi"
    assert [each.source for each in found.sources if "refused" in (each.detail or "")] == ["mardi", "crossref"]


@pytest.mark.parametrize("body", RUBBISH)
def test_rubbish_from_everyone_is_not_taken_for_not_found(outside, body):
    for source in (*GRAPHS, *SERVICES):
        outside.plays(source, Answer(body))
    found = outside.look_up()
    assert set(outcomes(found.sources).values()) == {"rubbish"}
    assert found.is_inconclusive


def test_an_odd_doi_arrives_whole(outside):
    doi = '10.5555/(sici)1<2::a>3.0.co;2-#?x=%2f&"\\}/../y'
    outside.plays("crossref", work_at("crossref", doi, author=AUTHORS), doi)
    assert outside.look_up(doi).source == "crossref"
    asked = {each.path: each.query for each in outside.server.requests}
    assert asked[path_of("zbmath")]["DOI"] == asked[path_of("doi")]["doi"] == doi
    assert asked[path_of("orcid")]["q"] == f"doi-self:{json.dumps(doi)}"


def test_orcid_adds_ids_and_its_failure_costs_only_those(outside):
    outside.plays("crossref", work_at("crossref", author=AUTHORS))
    private = "0000-0001-5109-3700"
    outside.plays("orcid", as_answer({"result": [{"orcid-identifier": {"path": each}} for each in (private, NOETHER)]}))
    name = {"given-names": {"value": "Emmy"}, "family-name": {"value": "Noether"}, "path": NOETHER}
    outside.server.route(f"/orcid/{NOETHER}/personal-details", as_answer({"name": name}))
    outside.server.route(f"/orcid/{private}/personal-details", as_answer({"name": None}))
    people = outside.look_up().record.contributors
    assert [(each.name, each.orcid) for each in people] == [("Noether, Emmy", NOETHER), ("Example Society", None)]
    assert "--max-lookup-orcids" in outside.look_up(max_lookup_orcids=1).enrichment[0].detail
    found = outside.look_up(orcid_url=CLOSED_URL)
    assert (found.record.contributors[0].orcid, outcomes(found.enrichment)["orcid"]) == (None, "could not ask")


@pytest.mark.parametrize("wrong", [{"crossref_url": "crossref"}, {"mardi_property": ("colour=P1",)}])
def test_a_wrong_setting_is_named(wrong):
    with pytest.raises(UsageError, match=next(iter(wrong)).replace("_", "-")):
        LookupSettings(**wrong)


@pytest.mark.parametrize(("source", "folder"), [("crossref", "crossref"), ("datacite", "datacite"), ("doi", "csl")])
def test_a_recorded_answer_counts_for_its_own_doi_alone(outside, real_data, source, folder):
    answers = {path: json.loads(path.read_bytes()) for path in (real_data / "services" / folder).glob("*.json")}
    works = {path: each.get("message", each.get("data", {}).get("attributes", each)) for path, each in answers.items()}
    dois = {path: doi for path, work in works.items() if (doi := work.get("DOI", work.get("doi")))}
    assert len(dois) > 5
    for path, written in dois.items():
        doi = parse_identifier("doi", written).value
        for asked in (doi, DOI):
            outside.plays(source, Answer(path.read_bytes()), asked)
        expected = ["rubbish" if path.name in UNTITLED else "found", "rubbish"]
        assert [outcomes(outside.look_up(asked).sources)[source] for asked in (doi, DOI)] == expected, path.name
