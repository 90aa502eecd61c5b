"""What must hold whichever format a value comes in."""

import json

import pytest

from mathkg.model.entries import RecordEntry
from mathkg.model.record import ItemType


def record_in(entries):
    (record,) = (entry.record for entry in entries if isinstance(entry, RecordEntry))
    return record


KEYWORD_FILES = {
    "a.bib": lambda text: f"@misc{{a, title={{T}}, keywords={{{text}}}}}",
    "a.json": lambda text: json.dumps([{"type": "book", "title": "T", "keyword": text}]),
    "a.csv": lambda text: f'title,authors,year,keywords\nT,"Noether, E.",1921,"{text}"\n',
    "zbmath.csv": lambda text: f'id,document_title,keywords\n1,T,"{text}"\n',
    "a.xml": lambda text: (
        "<article><front><article-meta><title-group><article-title>T</article-title></title-group><kwd-group>"
        f"<unstructured-kwd-group>{text}</unstructured-kwd-group></kwd-group></article-meta></front></article>"
    ),
}


@pytest.mark.parametrize("name", KEYWORD_FILES)
@pytest.mark.parametrize("sign", ";,")
def test_keywords_are_not_split_inside_brackets_or_formulas(read, name, sign):
    keywords = ["rings", "(2;1)-dimensional", "[n,k] codes", r"\(f(x;y), g\) maps", "stray) bracket"]
    text = (";" if name == "zbmath.csv" else sign).join(keywords)
    assert [each.text for each in record_in(read(KEYWORD_FILES[name](text), name)).keywords] == keywords


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.bib", "@misc{a, title={T}, url={example.org/handle/1}}"),
        ("a.json", '[{"type": "book", "title": "T", "URL": "example.org/handle/1"}]'),
        ("a.csv", "title,authors,year,url\nT,Noether,1921,example.org/handle/1\n"),
    ],
)
def test_an_address_without_a_scheme_gets_one(read, name, text):
    assert [link.url for link in record_in(read(text, name)).links] == ["http://example.org/handle/1"]


@pytest.mark.parametrize(
    ("citation", "kind"),
    [("Math. Ann. 83, 24-66 (1921).", ItemType.ARTICLE), ("Berlin: Springer. viii, 243 p. (1930).", None)],
)
def test_a_zbmath_row_that_cites_a_journal_is_an_article(read, citation, kind):
    assert record_in(read(f'id,document_title,source\n1,T,"{citation}"\n', "a.csv")).item_type is kind


def test_csl_and_jats_name_what_they_leave_out(read):
    item = {"id": "a", "type": "book", "title": "T", "archive": "Attic", "medium": ""}
    assert read(json.dumps([item]), "a.json")[-1].text == "variables not used: archive"
    article = KEYWORD_FILES["a.xml"]("rings").replace("</front>", "</front><back><ack><p>Thanks</p></ack></back>")
    assert read(article, "a.xml")[-1].text == "elements not kept: ack"
