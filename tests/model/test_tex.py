import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from mathkg.model.tex import Formula, readable, split_formulas, to_markup, to_mathml, to_unicode, unknown_commands

PIECES = [*"${}^_&<>\"' ax1\\\0", r"\(", r"\)", r"\[", r"\]", r"\frac", r"\text", r"\href", r"\sqrt", r"\H", "&#x0;"]
PIECES += [*"[]*~-", r"\ensuremath", r"\item", r"\ifmmode", r"\else", r"\fi", r"\enquote"]


@pytest.mark.parametrize(
    ("tex", "expected"),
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
def test_tex_becomes_readable(tex, expected):
    assert to_unicode(tex) == readable(tex) == expected


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"Ko\ifmmode \check{c}\else \v{c}\fi{}ka, $1\ifmmode\pm\else\textpm\fi{}2$", "Kočka, 1±2"),
        (r"Tr\`{\^a}n, H\cfac{o}, L\cftil e, H\h{a}i, R\ocirc{u}\v zek, Sat\B{o}", "Trần, Hố, Lễ, Hải, Růžek, Satō"),
        (r"{\cyr Vvedenie v anali\v z}, Il\cprime in, \Dbar inh", "Vvedenie v analiž, Il\u02b9in, Đinh"),
        (r"\href{https://example.org/a_b}{Knots in $S^3$} \textcolor[rgb]{1,0,0}{anew}", "Knots in S³ anew"),
        (r"\enquote*{a \enquote{b}} \texorpdfstring{$x^2$}{x2}\footnote{no} \cite[p. 1]{k}", "“a “b”” x² [k]"),
        (r"{\noopsort{b}}A\hspace*{1em}B\kern-.1em C\newline D \copyright", "ABC D ©"),
        (r"\ensuremath{\alpha}-sets in \ensuremath{\mathbb{Z}_2}", "\u03b1-sets in \u2124₂"),
        (r"1\textgreater{}0\textbar\textalpha\textquotedbl", '1>0|\u03b1"'),
        (r"\somestyle{Kept} \url{example.org/~a--b}", "Kept example.org/~a--b"),
        (
            r"{B}anach's \{0,1\}, No.~2, pp.\ 3--4, ``L--S'' -- a tool",
            "Banach's {0,1}, No. 2, pp. 3\u20134, “L\u2013S” \u2013 a tool",
        ),
    ],
)
def test_commands_take_their_arguments(tex, expected):
    assert to_unicode(tex) == readable(tex) == expected


def test_an_unknown_command_prints_nothing():
    tex = r"On \mystery sets, \odd{kept}, M\obius and $\Aut(G)$"
    assert to_unicode(tex) == "On sets, kept, Mobius and Aut(G)"
    assert unknown_commands(tex) == ["mystery", "odd", "obius"]


@pytest.mark.parametrize(
    "text",
    [
        "{1,2}-factors and {k}-domination of {a, b}",
        r"Γ\H and G\H of X\S, A\B and K\G/K, V \ W",
        r"R\{0}, A\(B+C), H\\G, C:\data\new",
        "u ~ v, a~b, p -- q, f'', C-- and --help, a --> b, about ~5",
        "CO_{2} and x^{n+1}, } {",
    ],
)
def test_stored_text_that_is_not_tex_stays_as_written(text):
    assert readable(text) == text
    assert readable(rf"G\"odel: $x^2$ {text}") == f"Gödel: x² {text}"
    assert etree.fromstring(f"<p>{to_markup(text)}</p>").text == text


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
    assert isinstance(readable(tex), str)
    assert etree.fromstring(to_mathml(tex) or "<math/>").tag.endswith("math")
    assert etree.fromstring("<p>" + to_markup(f"{tex} ${tex}$".replace("\0", "")) + "</p>").tag == "p"
