"""The page that shows why the graph holds a triple."""

from flask import render_template
from pyoxigraph import NamedNode

from mathkg.http.context import snapshot
from mathkg.http.openapi import documented, reply
from mathkg.http.triple_tables import DisplayedTerm, Presenter
from mathkg.web.api.explain import TRIPLE, asked_explanation
from mathkg.web.site.blueprint import site


@site.get("/why")
@documented("Pages", *TRIPLE, reply(200, "The page.", "text/html"), reply(404, "The graph does not hold it."))
def why() -> str:
    """The proof of a triple, as a tree."""
    return render_template("why.html", title="Why does the graph hold this?", proof=asked_explanation(), term=_term)


def _term(text: str) -> DisplayedTerm:
    """``text`` is in N-Triples syntax, or a rule's variable."""
    return Presenter([], snapshot().iris).item(NamedNode(text[1:-1])) if text.startswith("<") else DisplayedTerm(text)
