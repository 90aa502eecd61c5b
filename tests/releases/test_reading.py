"""A store that a release wrote opens whole, and gives the release's answers apart from additions."""

import pytest

from tests.releases.answers import content
from tests.releases.questions import COMMANDS, QUADS, TSV, rows
from tests.releases.recording import output
from tests.releases.versions import TODAY


def quads_in(store):
    return content(TSV, TODAY.run(store, "query", QUADS, "--format", "tsv").stdout)


def test_every_quad_of_every_graph_is_there(release, today):
    release.assert_kept(release.quads, rows(today, QUADS))


@pytest.mark.parametrize("topic", ["iris", "classes", "records", "examples", "rest", "oai", "sparql", "text search"])
def test_the_server_gives_the_same_answers(release, today, topic):
    release.assert_kept(release.answers[topic], today.answers(release.questions[topic]))


def test_a_merged_document_redirects_and_a_removed_one_is_gone(release, today):
    numbers = release.numbers
    assert today.answer(f"doc/{numbers.merged}") == {"status": 301, "location": f"doc/{numbers.survivor}"}
    assert today.answer(f"doc/{numbers.removed}") == {"status": 410}


def test_harvesters_see_the_same_datestamps_and_deletions(release, today):
    headers = today.oai_headers()
    assert headers == release.oai_headers
    deleted = {number for number, each in headers.items() if each["status"] == "deleted"}
    assert deleted == {release.numbers.merged, release.numbers.removed}


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
def test_a_command_prints_the_same(release, released_store, command):
    release.assert_kept(release.outputs[command], output(TODAY, released_store, command))


def test_a_backup_of_it_is_whole(release, released_store, tmp_path):
    TODAY.run(released_store, "backup", tmp_path / "backup")
    release.assert_kept(release.quads, quads_in(tmp_path / "backup"))


def test_the_backup_that_the_release_made_is_whole(release, tmp_path):
    release.assert_kept(release.quads, quads_in(release.copy("backup", tmp_path)))
