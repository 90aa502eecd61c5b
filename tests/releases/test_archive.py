"""A store that a release wrote can be archived and restored, and then gives the release's answers."""

from tests.releases.questions import QUADS, rows
from tests.releases.versions import TODAY


def test_the_restored_store_has_every_quad_iri_and_datestamp(release, released_store, tmp_path):
    TODAY.run(released_store, "dump", "--all", "--output", tmp_path / "library.nq.gz")
    TODAY.run(tmp_path / "restored", "restore", tmp_path / "library.nq.gz")
    with TODAY.serving(tmp_path / "restored") as client:
        release.assert_kept(release.quads, rows(client, QUADS))
        assert client.oai_headers() == release.oai_headers
        for topic in ("iris", "records", "text search"):
            release.assert_kept(release.answers[topic], client.answers(release.questions[topic]))
