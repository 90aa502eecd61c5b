import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.people import Contributor
from mathkg.protocols.reconcile.scores import SHORTENED, UNRELATED, name_score

SAME, INITIALS, FAMILY, NONE = Agreement.SAME, Agreement.INITIALS, Agreement.FAMILY, Agreement.NONE


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("Noether, Emmy", "Emmy Noether", SAME),
        ("Zhang, Wei", "Zhang Wei", SAME),
        ("Müller, Jörg", "MUELLER, Jorg", SAME),
        ("Xu, Xiao-Ming", "Xu, Xiaoming", SAME),
        ("Waerden, Bartel van der", "Bartel van der Waerden", SAME),
        ("Serre, Jean-Pierre", "J.-P. Serre", INITIALS),
        ("Serre, Jean-Pierre", "Serre JP", INITIALS),
        ("Hardy, G. H.", "Hardy, Godfrey", INITIALS),
        ("Le, Thang", "T. Le", INITIALS),
        ("Serre", "Serre, Jean-Pierre", FAMILY),
        ("García López, María", "García, M.", FAMILY),
        ("Zhang, Wei", "Li, Wei", NONE),
        ("Hairer, Martin", "Hairer, Ernst", NONE),
        ("Serre, Jean", "Serre, John", NONE),
        ("Hardy, G. H.", "Hardy, G. W.", NONE),
        ("Xue, Ming", "Xu, Ming", NONE),
        ("Martin", "Hairer, Martin", NONE),
        ("?", "?", NONE),
    ],
)
def test_names_agree_as_a_reader_would_say(one, other, expected):
    assert compare_names(Contributor(one), Contributor(other)) is expected


NAMES = st.lists(st.sampled_from(["Li", "Wei", "W.", "van", "Le", ",", "García", "Jr.", "{", "-"]), max_size=5)


@given(NAMES, NAMES)
def test_the_comparison_is_symmetric(one, other):
    one, other = Contributor(" ".join(one)), Contributor(" ".join(other))
    assert compare_names(one, other) is compare_names(other, one)


def test_a_stop_word_may_be_an_abbreviation_or_a_series():
    assert name_score("serial", "Not. Am. Math. Soc.", "Notices of the American Mathematical Society") == SHORTENED
    assert name_score("serial", "J. Comb. Theory A", "Journal of Combinatorial Theory B") <= UNRELATED
