"""The other tests compare with the right thing: the release's own code, and a store with all that it should have."""

from importlib.metadata import distributions, version
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import mathkg
from tests.releases.building import BASE, CITED, CITING, CORRECTION
from tests.releases.questions import CITES_OWN
from tests.releases.versions import TODAY, install


def test_the_release_ran_its_own_code(release):
    files = [release.python["file"], *release.server["files"]]
    assert len(files) > 100
    assert [file for file in files if not Path(file).is_relative_to(release.folder / "installed")] == []


def test_today_runs_the_code_under_test():
    assert TODAY.python("-c", "import mathkg; print(mathkg.__file__)").stdout.strip() == mathkg.__file__


@pytest.mark.parametrize("library", ["pyoxigraph", "tantivy"])
def test_the_release_wrote_its_files_with_the_libraries_that_it_asks_for(release, library):
    """It borrows today's dependencies. Once one of these moves on, ``install`` has to give it its own."""
    (installed,) = distributions(path=[str(release.folder / "installed")])
    (wanted,) = (each for each in map(Requirement, installed.requires) if each.name == library)
    assert version(library) in wanted.specifier


def test_a_missing_commit_skips_and_says_how_to_get_it(tmp_path):
    with pytest.raises(pytest.skip.Exception, match="git fetch --unshallow"):
        install("0" * 40, tmp_path / "source", tmp_path / "installed")


def test_the_store_has_a_correction_a_link_an_overlay_and_a_conclusion_of_the_added_rule(release):
    for parts in (
        (f"<{BASE}doc/{release.numbers.corrected}>", CORRECTION),
        (f"<{BASE}item/lectures/week-1>", f"<{BASE}doc/{CITED}>"),
        ('"Lesesaal"@de', f"<{BASE}graph/rdf/notes/notes>"),
        (f"<{BASE}doc/{CITING}>\t<{CITES_OWN}>\t<{BASE}doc/{CITED}>",),
        (f"\t<{BASE}doc/{release.numbers.survivor}#record-",),
        (f"\t<{BASE}graph/ledger>",),
    ):
        assert any(all(part in quad for part in parts) for quad in release.quads), parts


def test_the_removed_document_had_the_highest_number(release):
    assert release.numbers.removed == max(release.oai_headers)


def test_the_release_answered_its_questions(release):
    for topic, asked in release.questions.items():
        answered = [each for each in release.answers[topic].values() if each["status"] < 400]
        assert len(answered) > 0.8 * len(asked), topic
    for question, answer in release.answers["text search"].items():
        assert len(answer["content"]) > 1, question


def test_the_probes_found_what_they_look_for(release):
    assert release.commands["mathkg status"]["--format"]["choices"] >= {"text", "json"}
    for command, name in {"load": "jats", "query": "trig", "dump": "nt", "export": "ese", "msc export": "tex"}.items():
        assert name in release.commands[f"mathkg {command}"]["--format"]["choices"]
    assert release.commands["mathkg dump"]["-o"]["takes a value"]
    assert release.commands["mathkg serve"]["--port"]["variables"] == {"MATHKG_PORT"}
    report = release.python["results"]["load"]
    assert report["skipped"]
    assert report["notices"]
    assert "nothing was raised" not in release.python["results"].values()
