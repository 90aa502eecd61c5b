"""Each target on its seeds, and on seeded mutations of them. ``make fuzz`` goes much further."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fuzz import sparql
from tests.fuzz.targets import NAMES, targets_on


@pytest.fixture(scope="module")
def targets(sample_store):
    with targets_on(sample_store) as all_targets:
        yield all_targets


def mutations(target):
    edit = st.tuples(st.integers(0, 120), st.integers(0, 8), st.sampled_from(target.fragments))
    return st.builds(edited, st.sampled_from(target.seeds), st.lists(edit, min_size=1, max_size=3))


def edited(text, edits):
    for place, dropped, fragment in edits:
        start = place % (len(text) + 1)
        text = text[:start] + fragment + text[start + dropped :]
    return text


def test_every_target_is_named(targets):
    assert tuple(targets) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_nothing_is_found(targets, name):
    for seed in targets[name].seeds:
        targets[name].check(seed)
    settings(max_examples=50)(given(mutations(targets[name]))(lambda text: targets[name].check(text)))()


@pytest.mark.parametrize("query", ["ASK { SERVICE SILENT :x {} }", "ASK { SERVICE <urn:a> {} }"])
def test_a_guard_that_refuses_nothing_is_found_out(targets, monkeypatch, query):
    monkeypatch.setattr(sparql, "refuse_service", lambda *_: None)
    with pytest.raises(AssertionError):
        targets["service-guard"].check(query)
