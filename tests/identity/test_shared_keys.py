"""Different papers under one key, as in two files of the same name."""

from itertools import permutations

from tests.support.stores import paper

TITLES = ["On rings", "Prime gaps", "Knots in space"]


def test_one_load_keeps_them_all_in_any_order(store):
    papers = [paper(key="ref1", title=title) for title in TITLES]
    assert "both are kept" in store.put(*papers).notices[0].text
    assert store.rows("[] dcterms:title ?title") == sorted(TITLES)
    for order in permutations(papers):
        assert store.put(*order).records.unchanged == 3
    assert [store.put(each).records.unchanged for each in papers] == [1, 1, 1]


def test_the_same_paper_twice_is_one(store):
    store.put(paper(key="ref1", title="On Rings"), paper(key="ref1", title="On rings", pages="1-2"))
    assert store.rows("[] dcterms:title ?title") == ["On rings"]


def test_a_later_load_keeps_another_work_under_the_same_key_and_says_so(store):
    store.put(paper(key="ref1", title="On rings"))
    assert not store.put(paper(key="ref1", title="On rings", year="1921")).notices
    assert "its key was that of 'On rings'" in store.put(paper(key="ref1", title="Prime gaps")).notices[0].text
    assert store.rows("[] dcterms:title ?title") == ["On rings", "Prime gaps"]
