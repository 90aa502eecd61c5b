"""Which mentions of one block are taken for one person."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.identity.persons.clustering import cluster
from mathkg.identity.persons.evidence import Group
from mathkg.model.name_keys import common_part, listed_commonness, name_key
from mathkg.model.people import Contributor
from mathkg.model.record import Record
from mathkg.model.references import Reference
from mathkg.model.source_record import SourceRecord
from mathkg.search.bylines import byline_of
from tests.identity.bylines import record
from tests.support.stores import ids


def groups_of(numbered):
    bylines = [byline_of(n, each, [SourceRecord(f"test {n}", each)]) for n, each in numbered]
    first = min(bylines, key=lambda byline: byline.number).mentions[0].name
    singles = [Group.of(b, m, m.stated) for b in bylines for m in b.mentions if m.name.block == first.block]
    return cluster(singles, listed_commonness(first.family))


def grouped(*records):
    """The positions of the records that the block of the very first author joins."""
    return sorted(sorted(byline.number for byline, _ in group.members) for group in groups_of(enumerate(records)))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Gärtnerin, Jürgen", "Gaertnerin, Juergen"),
        ("Kitov, Sergey", "Kitov, Sergei"),
        ("van der Kite, Jean-Pierre", "Kite, Jean Pierre"),
        ("Kitov, Yu. A.", "Kitov, Y. A."),
        ("Kite, JP", "Kite, J.-P."),
        ("Spar Kite, Ada", "Kite, Ada Spar"),
        ("Zhang Yong", "Zhang, Yong"),
        ("KITE, ADA", "Ada Kite"),
    ],
)
def test_spellings_of_a_name_have_one_key(one, other):
    assert name_key(Contributor(one)) == name_key(Contributor(other))


def test_a_withheld_name_is_spelt_by_its_code():
    assert name_key(Contributor(codes=("kite.ada-m.2",))) == name_key(Contributor("Kite, Ada M."))


@pytest.mark.parametrize(
    ("name", "more", "is_joined"),
    [
        ("Quillfeather, Ada", {}, True),
        ("Quillfeather, A.", {}, True),
        ("Smith, John", {}, False),
        ("Smith, John", {"msc": "11N05"}, True),
        ("Smith, J.", {"journal": "Kite Notes"}, False),
        ("Smith, J.", {"msc": "11N05"}, True),
        ("Wang, Wei", {"journal": "Kite Notes"}, False),
        ("王伟", {}, False),
        ("김민수", {}, False),
        ("Иванов, А.", {}, False),
        ("Wang Jun", {}, False),
        ("Wang, Terence", {"journal": "Kite Notes"}, True),
        ("Wang, Wei", {"msc": "11N05"}, True),
        ("Wang, W.", {"msc": "11N05", "journal": "Kite Notes"}, False),
    ],
)
def test_a_common_name_needs_more_evidence_than_a_rare_one(name, more, is_joined):
    assert (grouped(record(name, **more), record(name, **more)) == [[0, 1]]) == is_joined


def test_a_coauthor_counts_for_less_if_that_name_is_common_too():
    assert grouped(*[record("Wang, W.; Quillfeather, A.", "11N05")] * 2) == [[0, 1]]
    assert grouped(*[record("Wang, W.; Li, X.", "11N05")] * 2) == [[0], [1]]


def test_a_self_citation_joins():
    cited = record("Smith, J.", doi="10.5555/cited")
    assert grouped(cited, record("Smith, J.", references=(Reference(identifiers=ids(doi="10.5555/cited")),))) == [
        [0, 1]
    ]


def test_a_century_between_them_parts_even_a_rare_name():
    assert grouped(record("Quillfeather, Ada", year="1880"), record("Quillfeather, Ada", year="2010")) == [[0], [1]]


def test_father_and_son_stay_apart():
    assert grouped(record("Quillfeather, Jr., Abe"), record("Quillfeather, Sr., Abe")) == [[0], [1]]


def test_an_initial_is_no_bridge_between_two_names():
    records = (record(f"Quillfeather, {name}; Vane, Bo") for name in ("Jean", "John", "J."))
    assert grouped(*records) == [[0], [1], [2]]


def test_an_initial_joins_the_name_that_the_evidence_favours():
    records = record("Quillfeather, Jean; Vane, Bo"), record("Quillfeather, John"), record("Quillfeather, J.; Vane, B.")
    assert grouped(*records) == [[0, 2], [1]]


def test_a_name_joins_one_of_two_coded_namesakes_only_on_clear_evidence():
    coded = record("Kite, Ada = kite.ada.1; Vane, Bo"), record("Kite, Ada = kite.ada.2; Spar, Cy")
    assert grouped(*coded, record("Kite, Ada"), record("Kite, Ada; Spar, Cy")) == [[0], [1, 3], [2]]


def test_a_name_joins_none_but_its_candidate_codes():
    undecided = Record(contributors=(Contributor("Kite, Ada", codes=("kite.ada.2", "kite.ada.3")),))
    assert grouped(record("Kite, Ada = kite.ada.1"), undecided) == [[0], [1]]


NAMES = [f"Kite, {name}" for name in ("J.", "Jean", "John", "J. P.", "Jean Paul", "John = kite.john", "J. = kite.j.2")]
papers = st.lists(
    st.builds(
        lambda first, others, msc: record("; ".join([first, *others]), msc),
        st.sampled_from(NAMES),
        st.lists(st.sampled_from(["Vane, Bo", "Spar, C.", "Li, X.", "Kite, J."]), max_size=2),
        st.sampled_from(["", "11N05", "11A41 35K05", "60H15"]),
    ),
    min_size=2,
    max_size=25,
)


@given(papers)
def test_no_person_has_two_codes_two_names_or_two_places_on_a_paper(records):
    for group in groups_of(enumerate(records)):
        assert len({mention.stated for _, mention in group.members} - {None}) <= 1
        assert len({byline.number for byline, _ in group.members}) == len(group.members)
        assert all(common_part(one, other) is not None for one in group.names for other in group.names)


@given(papers, st.randoms())
def test_the_order_of_the_mentions_does_not_matter(records, random):
    def outcome(numbered):
        return sorted(sorted((b.number, m.part) for b, m in group.members) for group in groups_of(numbered))

    assert outcome(random.sample(list(enumerate(records)), len(records))) == outcome(enumerate(records))
