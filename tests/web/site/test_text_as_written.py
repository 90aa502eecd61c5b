import mathkg
from mathkg.web.site.blueprint import math


def test_one_load_shares_strings_and_leaves_a_table_as_written(tmp_path):
    files = {
        "papers.bib": r"@article{a, title = {On \{1,2\}-trees}, journal = j}",
        "strings.bib": '@string{j = "J. Trees"}',
        "list.csv": 'title,year\n"The {3}-cosets in L\\H",2001\n',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    library = mathkg.open(tmp_path / "store")
    library.load(*(tmp_path / name for name in files), strict=True)
    texts = {row["text"].value for row in library.query("SELECT ?text { ?s ?p ?text FILTER isLiteral(?text) }")}
    titles = {"On {1,2}-trees", "The {3}-cosets in L\\H"}
    assert texts >= {"J. Trees", *titles}
    assert set(map(math, titles)) == titles
