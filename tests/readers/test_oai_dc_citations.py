"""HAL's Dublin Core, and citations whose numbers are easily mistaken for one another."""

import pytest

from mathkg.readers.dublin_core.citations import in_journal

HAL = """<dc><publisher>HAL CCSD</publisher><title>Knots</title><creator>Roe, Ida</creator>
<contributor>Tresses, Nœuds et Entrelacs (TNE) ; Université du Nord (UN)-CNRS</contributor>
<description>International audience</description><description>Tied.</description><publisher>Tangle</publisher>
<identifier>https://hal.example.org/hal-1</identifier><identifier>DOI : 10.5555/k</identifier>
<source>https://hal.example.org/hal-1</source><type>info:eu-repo/semantics/article</type>
<source>Knot Letters, Tangle, 1999, 4 (2), pp.5-9. &amp;#x27E8;10.5555/k&amp;#x27E9;</source></dc>"""


def test_hal(read):
    record = read(HAL)[0].record
    (series,) = record.series
    assert (series.title, series.volume, series.issue, record.pages) == ("Knot Letters", "4", "2", "5-9")
    assert (series.publisher, record.identifier("doi"), record.related) == ("Tangle", "10.5555/k", ())
    assert [each.name for each in record.contributors] == ["Roe, Ida", "Tresses, Nœuds et Entrelacs (TNE)"]
    assert [each.text for each in record.abstracts] == ["Tied."]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Knot Letters 2015, 370(1677)", ("Knot Letters", "370", "1677", "2015", None)),
        ("Notes on Knots 1910, 2007, 1-20", ("Notes on Knots", "1910", None, "2007", "1-20")),
        ("Knot Rev. D93 (2015) 1-20", ("Knot Rev. D", "93", None, "2015", "1-20")),
        ("Knot Letters 20(3) (2013), P12", ("Knot Letters", "20", "3", "2013", "P12")),
        ("To appear in the Journal of Knots", ("Journal of Knots", None, None, None, None)),
        ("Slipknot. Rev. 4 (2015) 1-20", ("Slipknot. Rev.", "4", None, "2015", "1-20")),
    ],
)
def test_a_citation(text, expected):
    series, pages, _ = in_journal(text, "Knot", [])
    assert (series.title or series.short_title, series.volume, series.issue, series.year, pages) == expected


@pytest.mark.parametrize(("kind", "journals"), [("Article", ["Tangles"]), ("Preprint", [])])
def test_an_article_that_is_not_yet_in_an_issue(read, kind, journals):
    text = f"<dc><title>Knots</title><type>{kind}</type><identifier>Tangles 2015. doi: 10.5555/k</identifier></dc>"
    assert [series.title for series in read(text)[0].record.series] == journals
