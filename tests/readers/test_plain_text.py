"""Tables, RIS and JSON are not TeX."""

import json

import pytest

from tests.support.entries import only_record

FILES = {
    "table": lambda title: f'title,year\n"{title}",2019\n',
    "ris": lambda title: f"TY  - JOUR\nTI  - {title}\nER  - \n",
    "csl": lambda title: json.dumps({"type": "book", "title": title}),
    "openalex": lambda title: json.dumps({"id": "https://openalex.org/W7", "title": title}),
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("title", "stored"), [("$$L^p$$ and $$ x $$", "$L^p$ and $x$"), ("$a$$b$$c$", "$a$$b$$c$")])
def test_a_formula_in_a_title_is_inline(read, name, title, stored):
    assert only_record(read(FILES[name](title))).title == stored
