"""What a run of the tests does about skips and slow tests, shown on a small suite."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[1]
SUITE = """
import pytest
from tests.support.skips import missing, not_applicable

@pytest.fixture(scope="session")
def tool(): pytest.skip(missing("a tool", "run `make tool`"))
def test_tool(tool): pass
def test_tool_again(tool): pass
def test_plain_skip(): pytest.skip("no reason")
@pytest.mark.skipif(True, reason="no file")
def test_plain_mark(): pass
@pytest.mark.skipif(True, reason=not_applicable("only on Plan 9"))
def test_platform(): pass
@pytest.mark.xfail
def test_expected_failure(): assert False
@pytest.mark.slow
def test_slow(): pass
"""


@pytest.fixture
def run(tmp_path):
    """A function that runs the small suite, and returns the exit status and the lines printed."""
    (tmp_path / "pytest.ini").write_text("[pytest]\nmarkers = slow")
    (tmp_path / "test_suite.py").write_text(SUITE)
    (tmp_path / "test_module.py").write_text("import pytest; pytest.importorskip('absent', reason='no module')")

    def run(*flags, ci=""):
        variables = os.environ | {"CI": ci, "PYTHONPATH": str(CHECKOUT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        command = [sys.executable, "-m", "pytest", "-q", "-p", "tests.support.skips", *flags]
        done = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
        return done.returncode, done.stdout.splitlines()

    return run


def test_a_run_ends_with_what_it_left_out_and_how_to_get_it(run):
    status, (*_, first, a, b, c, d, slow, totals) = run()
    assert (status, first) == (0, "2 skipped. Needs a tool: run `make tool`")
    reasons = ("no module", "no reason", "no file", "Not applicable: only on Plan 9")
    assert {a, b, c, d} == {f"1 skipped. {reason}" for reason in reasons}
    assert "make test-slow" in slow
    assert totals.startswith("6 skipped, 1 deselected, 1 xfailed in")


def test_in_ci_every_skip_fails_unless_it_is_not_applicable(run):
    status, lines = run("--slow", "--continue-on-collection-errors", ci="true")
    assert status == 1
    assert lines[-1].startswith("1 failed, 1 passed, 1 skipped, 1 xfailed, 4 errors in")
    assert lines[-2] == "1 skipped. Not applicable: only on Plan 9"
    assert any(line.startswith("Needs a tool: run `make tool` (with CI=true") for line in lines)
