import pytest

from mathkg.model.msc.tex import from_master


@pytest.mark.parametrize(
    ("markup", "wording"),
    [
        (r"Rings\SeeAlso{ 13A05 {a} \SeeFor {b, see 11A05} }", r"Rings [See also 13A05 {a} \{For b, see 11A05\}]"),
        (r"Rings \SeeAlso{13A05", "Rings [See also 13A05]"),
        (r"\Char{37} \Char{55296} \Char{9999999}", r"% \Char{55296} \Char{9999999}"),
    ],
)
def test_odd_markup_loses_nothing_and_gives_only_characters(markup, wording):
    assert from_master(markup, "2020") == wording
