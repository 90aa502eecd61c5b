import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathkg.readers.dublin_core.citations import in_journal, in_ojs_source
from tests.readers.test_oai_dc import dc

OJS = """<dc><title xml:lang="en">Knots</title><creator xml:lang="ru">Ли, Ян</creator>
<creator xml:lang="en">Li, Yan</creator><publisher xml:lang="en">Press</publisher>
<publisher xml:lang="ru">Издательство</publisher><description>&lt;p&gt;Tied.&amp;nbsp;&lt;/p&gt;</description>
<date>2020-03-01</date><identifier>https://example.org/article/view/3</identifier>
<source>Knot Letters; Том 4 № 2 (1999): Braids; 5 - 9</source><source>10.5555/kl.v4i2</source></dc>"""


def place(record):
    (series,) = record.series
    return series.title or series.short_title, series.volume, series.issue, record.pages


def test_ojs(read):
    record = read(OJS)[0].record
    assert (place(record), record.year, record.identifiers) == (("Knot Letters", "4", "2", "5-9"), "1999", ())
    assert [(each.family, each.transliterations[0].text) for each in record.contributors] == [("Li", "Ли, Ян")]
    assert (record.series[0].publisher, record.abstracts[0].text) == ("Press", "Tied.")


@pytest.mark.parametrize(
    "citation",
    [
        "Roe, Ann (1999) On braids. Knot Letters, 4 (2). pp. 5-9. ISSN 1234-5679",
        "Roe, A. (1999). On braids. Knot Letters, 4(2):5-9.",
        "Knot Letters 1999, 4(2), 5-9. doi: 10.5555/x",
        "Knot Letters, vol. 4, no. 2, March 1999, p. 5-9",
        "Roe et al. Knot Letters 4 (1999), no. 2, 5--9",
    ],
)
def test_a_citation_gives_the_journal(read, citation):
    record = read(dc(title="On braids", creator="Roe, Ann", identifier=citation))[0].record
    assert (place(record), record.year) == (("Knot Letters", "4", "2", "5-9"), "1999")


@pytest.mark.parametrize("citation", ["Roe, A. Another title. Knot Letters 4, 5-9", "Talk given in Bonn, 1999"])
def test_a_doubtful_citation_is_only_kept(read, citation):
    record = read(dc(title="On braids", creator="Roe, Ann", identifier=citation))[0].record
    assert (record.series, record.citation) == ((), citation)


@settings(derandomize=True, max_examples=60)
@given(st.integers(1, 999), st.integers(1, 99), st.integers(1850, 2030), st.integers(1, 3000))
def test_numbers_are_not_confused(volume, issue, year, page):
    pages = f"{page}-{page + 7}"
    for cited in (
        in_ojs_source(f"Knots; Vol. {volume} No. {issue} ({year}); {pages}"),
        in_journal(f"Knots {year}, {volume}({issue}), {pages}", None, []),
        in_journal(f"Knots {volume} ({year}), no. {issue}, {pages}", None, []),
    ):
        series = cited.series
        assert (series.volume, series.issue, series.year, cited.pages) == (str(volume), str(issue), str(year), pages)


@pytest.mark.parametrize(("typed", "pages"), [("pp. 5-9", "5-9"), ("5-9 (online)", "5-9"), ("to appear", None)])
def test_what_editors_type_for_pages_does_not_cost_the_journal(typed, pages):
    cited = in_ojs_source(f"Knots; Vol. 4 (1999): Braids; links; {typed}")
    assert (cited.series.title, cited.series.volume, cited.pages) == ("Knots", "4", pages)


def test_dspace(read):
    own = "info:eu-repo/semantics/altIdentifier/doi/10.5555/x"
    given = dc(date="2010-01-02T03:04:05Z|2011", relation=own, description="This is the final version.|Tied.")
    record = read(given)[0].record
    assert (record.year, record.identifier("doi"), len(record.abstracts)) == ("2011", "10.5555/x", 1)


def test_a_chapter_in_eprints(read):
    citation = "Roe, Ann (1999) On braids. In: Doe, J. (ed.) Knots and links. Press, pp. 5-9."
    given = dc(title="On braids", type="Book Section|PeerReviewed", identifier=citation, relation="10.5555/x")
    record = read(given)[0].record
    assert (record.books[0].title, record.pages, record.identifier("doi")) == ("Knots and links", "5-9", "10.5555/x")


def test_arxivs_unmarked_comment(read):
    record = read(dc(title="T", description="If $a&lt;b>c$.|3 pages", identifier="https://arxiv.org/abs/2501.00001"))[
        0
    ].record
    assert ([each.text for each in record.abstracts], record.notes) == (["If $a<b>c$."], ("3 pages",))
