from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import Literal

from mathkg.model.rdf.sparql_tokens import tokenize


def test_kinds():
    text = "select?x{<a#b> a:b.c\\#d '''it's\n'''@en-GB, 1.5e3, _:b. # gone\n FILTER(?x <= 2)}"
    assert [(token.kind, token.text) for token in tokenize(text) if token.kind != "symbol"] == [
        ("word", "select"),
        ("variable", "?x"),
        ("iri", "<a#b>"),
        ("name", "a:b.c\\#d"),
        ("string", "'''it's\n'''"),
        ("language", "@en-GB"),
        ("number", "1.5e3"),
        ("name", "_:b"),
        ("word", "FILTER"),
        ("variable", "?x"),
        ("number", "2"),
    ]


@given(st.text("ab:?<>'\"\\.{ \n1é"))
def test_tokens_cover_everything_but_white_space(text):
    tokens = list(tokenize(text))
    assert all(text.startswith(token.text, token.start) for token in tokens)
    assert "".join("".join(token.text for token in tokens).split()) == "".join(text.split())


@given(st.text())
def test_any_literal_is_one_token(value):
    assert [token.kind for token in tokenize(f"?s {Literal(value)} .")] == ["variable", "string", "symbol"]


def test_a_name_is_found_after_words_that_are_joined_like_a_prefix():
    assert [token.text for token in tokenize("a-b.:c d-e:f")] == ["a", "-", "b", ".", ":c", "d-e:f"]


def test_an_escaped_quote_starts_no_string():
    assert [token.kind for token in tokenize(r"\'a'")] == ["symbol", "word", "symbol"]
