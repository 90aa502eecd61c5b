import pytest

from mathkg.model.names import name_parts, parse_name, split_names
from mathkg.model.people import Contributor


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Emmy Noether", "Noether, Emmy"),
        ("B.~L. van der Waerden", "van der Waerden, B. L."),
        ("de la Vallée Poussin, Charles", "de la Vallée Poussin, Charles"),
        (r"{\'E}lie Cartan", "Cartan, Élie"),
        (r"Eduard \v Cech", "Čech, Eduard"),
        ("Saunders {Mac Lane}", "Mac Lane, Saunders"),
        ("Nash, Jr., John", "Nash, John, Jr."),
        ("Nash, John, Jr.", "Nash, John, Jr."),
        ("John Nash, Jr.", "Nash, John, Jr."),
        ("John Nash Jr.", "Nash, John, Jr."),
        ("Euclid", "Euclid"),
        (" , ", None),
    ],
)
def test_a_name_is_read_family_first(text, name):
    assert parse_name(text).name == name


def test_a_body_stays_whole():
    names = split_names("{Black and White; Sons} and London Mathematical Society; Euclid")
    assert [name_parts(parse_name(name))[0] for name in names] == [
        "Black and White; Sons",
        "London Mathematical Society",
        "Euclid",
    ]


def test_parts_come_from_the_printed_name_if_need_be():
    assert name_parts(Contributor("Hardy, G. H.")) == ("Hardy", "G. H.")
    assert name_parts(Contributor()) == (None, None)


def test_a_name_may_end_in_a_tex_letter():
    assert split_names(r"Example, Pawe\l and \v Sample, Bj\o and Third, A.") == [
        r"Example, Pawe\l",
        r"\v Sample, Bj\o",
        "Third, A.",
    ]
