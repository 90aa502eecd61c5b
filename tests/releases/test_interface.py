"""A program written against a release keeps working: all that it can name is still there."""

import pytest

from tests.releases import interface
from tests.releases.building import INPUTS
from tests.releases.versions import TODAY


@pytest.fixture(scope="module")
def python_today(tmp_path_factory):
    return TODAY.probe("python_api", tmp_path_factory.mktemp("python"), INPUTS / "first")


def test_every_command_flag_argument_choice_and_variable_is_still_there(release, released_store):
    release.assert_kept(release.commands, TODAY.probe("commands", released_store))


@pytest.mark.parametrize("part", ["operations", "named queries", "vocabulary"])
def test_the_server_still_describes(release, today, part):
    release.assert_kept(release.interface[part], interface.described(today)[part])


def test_every_url_rule_still_takes_its_methods(release, today):
    old = interface.methods_by_path(release.server["rules"])
    release.assert_kept(old, {path: interface.allowed_methods(today, path) for path in old})


def test_every_public_python_name_can_be_called_as_before(release, python_today):
    """A method is public if the release's manual names it."""
    manual, public = release.manual(), {}
    for name, found in release.python["names"].items():
        methods = {method: each for method, each in found.get("methods", {}).items() if f"{name}.{method}" in manual}
        public[name] = found | {"methods": methods} if "methods" in found else found
    assert {"load", "query"} <= public["Library"]["methods"].keys()
    release.assert_kept(public, python_today["names"])


def test_python_gets_the_same_reports_errors_and_iris_from_the_same_files(release, python_today):
    release.assert_kept(release.python["results"], python_today["results"])
