import gzip
import json
from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.errors import InputError
from mathkg.model.stated_links import LinkFile, Meaning, link_date, permalink
from mathkg.readers.options import ReadLimits, ReadOptions
from mathkg.readers.partners import read_link_files

PLACES = '<a class="{0}" href=".././2.10#iv.p2" title="§2 ‣ Sums">x</a> <a class="{0}" href=".././bib/K#bib7">see</a>'
MARKUPS = {
    "2008": '<ul><li class="bibitem"><div class="bibblock"><a href="http://zbl.example/?q=an:0001.00001&amp;f=c">Z</a>'
    f'</div><div class="bibblock">{PLACES.format("ref")}</div></li></ul>',
    "2011": f'<dl><dd><a class="zbl" href="http://zbl.example/?q=an%3A0001.00001">Z</a>'
    f"{PLACES.format('ref citedby')}</dl>",
    "2019": f'<dl><dd><a class="zbl" href="https://zbmath.org/?q=an:0001.00001">Z</a>{PLACES.format("ltx_ref")}</dl>',
    "2020": '<ul><li class="ltx_bibitem"><dl><dd><a class="ltx_ref zbl" href="https://zbmath.org/0001.00001">Z</a></dd>'
    f'<dd>{PLACES.format("ltx_ref")}<a class="ltx_ref more" href=".././3.3">y</a></dd></dl></li></ul>'
    f"<dl><dd>{PLACES.format('ltx_ref')}</dd></dl>",
}
MARKUPS["saved by a browser"] = MARKUPS["2020"].replace(".././", "https://dlmf.nist.gov/")


def read(tmp_path, name, text, **options):
    (path := tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    [found] = [each for each in read_link_files([path], ReadOptions(**options)) if isinstance(each, LinkFile)]
    return found


def stated(found):
    return [(link.external_id, *link.names, link.title) for link in found.links]


@pytest.mark.parametrize("markup", MARKUPS)
def test_every_dlmf_markup_gives_the_same_link(tmp_path, markup):
    found = read(tmp_path, "O", f"<!DOCTYPE html><html><body>{MARKUPS[markup]}</body></html>")
    assert stated(found) == [("2.10#iv.p2", "zbl:0001.00001", "§2 ‣ Sums")]


def test_a_folder_of_pages_may_hold_other_files(tmp_path):
    (tmp_path / "A.html").write_text(f"<html>{MARKUPS['2020']}</html>")
    (tmp_path / "style.css").write_text("a { color: red }")
    page, note = read_link_files([tmp_path], ReadOptions())
    assert len(page.links) == 1
    assert "style.css: not used" in str(note)


@pytest.mark.parametrize("wrap", [lambda each: [each], lambda each: {"count": 1, "results": [each]}])
def test_oeis_references_and_links(tmp_path, wrap):
    links = ['A. Ant, <a href="https://doi.org/10.1000/a">Sums &amp; more</a>', '<a href="/index/Fi">Index</a>']
    sequence = {"number": 45, "name": "Rabbits", "reference": ["B. Bee, Hives."], "link": links}
    assert stated(read(tmp_path, "a.json", json.dumps(wrap(sequence), indent=1))) == [
        ("A45", "B. Bee, Hives.", "Rabbits"),
        ("A45", "A. Ant, Sums & more https://doi.org/10.1000/a", "Rabbits"),
    ]


def test_posts_give_the_identifiers_in_their_text_and_links(tmp_path):
    body = quoteattr('<p>See <a href="https://zbmath.org/?q=an:0001.00001">this</a> and doi:10.1000/b.</p>')
    rows = (f'<row Id="{n}" PostTypeId="{kind}" Title="Why?" Body={body}/>' for n, kind in ((7, 1), (8, 5)))
    found = read(tmp_path, "Posts.xml.gz", gzip.compress(f"<posts>{''.join(rows)}</posts>".encode()))
    assert stated(found) == [("7", "doi:10.1000/b", "Why?"), ("7", "zbl:0001.00001", "Why?")]


def test_a_table_as_a_spreadsheet_saves_it(tmp_path):
    text = "Our links\r\n\r\nExternal ID;DE;DOI;Title\r\n1.10;7.0;10.1000/a;Größe\r\n;;;\r\n"
    found = read(tmp_path, "a.csv", text.encode("utf-16"))
    assert (found.meaning, stated(found)) == (Meaning.STATE, [("1.10", "7", "doi:10.1000/a", "Größe")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the file is empty"),
        ("a,b\n1,2\n", "external_id and document"),
        ("document,external_id\n1,a,b\n", "line 2: the row has 3 cells"),
        ("document,external_id\n,a\n", "line 2: the row has no document"),
        ("document,external_id,date\n1,a,01/02/2020\n", "line 2: '01/02/2020' is not a date"),
        ("document,external_id,type,title\n1,a,b,c\n", "say --as delete"),
        ("document,external_id,title,matched_by_version\n1,a,b,c\n", "say --as new"),
        ("<html><body>Not found</body></html>", "no entries"),
        (f"<html>{MARKUPS['2020']}", "cut short"),
        (f"<html>{MARKUPS['2020']}{'<div>' * 400}{MARKUPS['2020']}</html>", "cannot be read to its end"),
        ('[{"number": "x"}]', "whole number"),
        ('[{"number": 1, "link": "x"}]', "list of strings"),
        ('<posts><row Body="x"/></posts>', "no Id"),
        ('<posts><row Id="1"/>', "cut short"),
    ],
    ids=range(14),
)
def test_what_cannot_be_read_is_an_error(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, "input", text)


def test_a_page_is_held_to_the_record_limit(tmp_path):
    with pytest.raises(InputError, match="max-record-chars"):
        read(tmp_path, "A", f"<html>{MARKUPS['2020']}</html>", limits=ReadLimits(max_record_chars=100))


@pytest.mark.parametrize(
    "pair",
    [
        "27.3 27.3",
        "2.10#iv.p2 2.10#iv",
        "11.14#I1.i1.p1 11.14#I1",
        "about/bio/X#a about/bio/X",
        "1.2#p3 1.2",
        "1.2#ii.I1.i1.p1 1.2#ii",
        "1.2#ii.Px1.a.p1 1.2#ii.Px1",
    ],
)
def test_permalinks(pair):
    assert permalink(pair.split()[0]) == pair.split()[1]


@given(st.datetimes() | st.dates())
def test_a_date_keeps_its_day_and_is_read_back(moment):
    found = link_date(moment.isoformat())
    assert found[:10] == moment.isoformat()[:10]
    assert link_date(found) == found
