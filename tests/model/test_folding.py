import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.folding import fold


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        (r"Erd\H{o}s, Erd{\H o}s, ERDŐS", "erdos erdos erdos"),
        (r"G\"odel, G{\"{o}}del, Gödel", "godel godel godel"),
        (r"\L ojasiewicz, {\L}ojasiewicz, Łojasiewicz", "lojasiewicz lojasiewicz lojasiewicz"),
        (r"Gau\ss, Gauß", "gauss gauss"),
        (r"Dvo\v r\'ak, Mart\'{\i}n", "dvorak martin"),
        (r"\(\mathbb{R}^n\) and $\alpha$-\textit{stable}", "r n and alpha stable"),
    ],
)
def test_spellings_fold_alike(text, folded):
    assert fold(text) == folded


@given(st.text("\\{}'\"Hlcoé ßŁ$-"))
def test_folding_twice_changes_nothing(text):
    assert fold(fold(text)) == fold(text)
