"""The reasons for skipping a test, and the pytest plugin that reports skips and, with ``CI=true``, fails them.

A skip counts as something missing unless its reason comes from ``not_applicable``.

PYTEST_DONT_REWRITE, because ``conftest.py`` imports this before pytest does.
"""

import os
from collections import Counter

import pytest

_NOT_APPLICABLE = "Not applicable: "


def missing(thing, remedy):
    """The reason to give when a tool or file is absent. ``remedy`` says how to get it."""
    return f"Needs {thing}: {remedy}"


def not_applicable(why):
    """The reason to give when no installation would make the test run, as on another platform."""
    return _NOT_APPLICABLE + why


def _reason(report):
    """Why it was skipped, or None. pytest also calls an expected failure skipped."""
    if report.skipped and not hasattr(report, "wasxfail"):
        return report.longrepr[2].removeprefix("Skipped: ")
    return None


def _failed_in_ci(report):
    reason = _reason(report)
    if os.environ.get("CI") == "true" and reason is not None and not reason.startswith(_NOT_APPLICABLE):
        report.outcome, report.longrepr = "failed", f"{reason} (with CI=true, this may not be skipped)"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _failed_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _failed_in_ci((yield))


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="Also run the tests that are marked slow.")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.hookimpl(wrapper=True, tryfirst=True)  # The outermost wrapper writes last.
def pytest_terminal_summary(terminalreporter, config):
    yield
    reasons = Counter(map(_reason, terminalreporter.stats.get("skipped", [])))
    terminalreporter.section("what was not run")
    for reason, count in reasons.most_common():
        terminalreporter.line(f"{count} skipped. {reason}")
    if not reasons:
        terminalreporter.line("No test was skipped.")
    if not config.getoption("--slow"):
        terminalreporter.line("Slow tests are left out: run `make test-slow`, or pass --slow.")
