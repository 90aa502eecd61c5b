import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from mathkg.model.tex import Formula, split_formulas, to_markup, to_mathml, to_unicode

PIECES = [*"${}^_&<>\"' ax1\\\0", r"\(", r"\)", r"\[", r"\]", r"\frac", r"\text", r"\href", r"\sqrt", r"\H", "&#x0;"]


@pytest.mark.parametrize(
    ("tex", "readable"),
    [
        (r"$C^\infty$-maps", "C^∞-maps"),
        (r"\({}_2F_1\)", "₂F₁"),
        (r"$\bar\partial$ and $\overline{\partial}$", "∂̄ and ∂̄"),
        (r"$S^{n-1}\subset E^n$, $H^p$", "Sⁿ⁻¹ ⊂ Eⁿ, Hᵖ"),
        (r"${\Bbb R}^n$, $\mathbb C$, $C^*$", "\u211dⁿ, \u2102, C*"),
        (r"\[\frac{a+b}{2}\le\sqrt{n}\log n\]", "(a+b)/2 ≤ √n log n"),
        (r"\textit{G\"{o}del}, {\bf Erd\H{o}s} \& Ł{a}wrynowicz, 1--2", "Gödel, Erdős & Ławrynowicz, 1\u20132"),
        (r"Kre\u\i n, {\v C}ech, Gau\ss{} and \L o\'s, Fran\c cois", "Kreĭn, Čech, Gauß and Łoś, François"),
        ("over <B>R</B>, $4 &lt; n$ and $$-spaces", "over R, 4 < n and -spaces"),
        ("50% of A&B, from $5 to $10", "50% of A&B, from $5 to $10"),
        ("Theorem~1, https://example.org/a--b~c", "Theorem 1, https://example.org/a--b~c"),
    ],
)
def test_tex_becomes_readable(tex, readable):
    assert to_unicode(tex) == readable


def test_text_splits_into_prose_and_formulas():
    spans = split_formulas(r"\$1 $a$$b$ or $$c$$ $\text{if $d$}$ \(e")
    assert spans == [
        r"\$1 ",
        Formula("a"),
        Formula("b"),
        " or ",
        Formula("c", True),
        " ",
        Formula(r"\text{if $d$}"),
        r" \(e",
    ]


def test_mathml_keeps_the_layout():
    assert "<msup><mi>C</mi><mo>∞</mo></msup>" in to_mathml(r"C^\infty").replace("<mi>∞</mi>", "<mo>∞</mo>")


@pytest.mark.parametrize("tex", ["", "x^", r"\def\a{\a\a}\a", "{" * 5000 + "x" + "}" * 5000])
def test_what_is_not_understood_has_no_mathml(tex):
    assert to_mathml(tex) is None


@pytest.mark.parametrize("tex", [r"\href{https://example.org/}{x}", r"\style{color:red}{x}", r"\text{<b>x</b>}"])
def test_mathml_is_inert(tex):
    elements = list(etree.fromstring(to_mathml(tex)).iter())
    assert all(etree.QName(element).localname.startswith("m") for element in elements)
    assert {name for element in elements for name in element.attrib} == {"alttext"}


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_formula_gives_text_and_well_formed_xml(tex):
    assert isinstance(to_unicode(f"${tex}$ {tex}"), str)
    assert etree.fromstring(to_mathml(tex) or "<math/>").tag.endswith("math")
    assert etree.fromstring("<p>" + to_markup(f"{tex} ${tex}$".replace("\0", "")) + "</p>").tag == "p"
