"""The page at the root."""

from flask import Blueprint, render_template

from mathkg.graph.sources import read_sources
from mathkg.library.describe import msc_versions
from mathkg.web.context import snapshot
from mathkg.web.negotiation import answer_if_unchanged
from mathkg.web.openapi import documented, reply
from mathkg.web.pages import Item, Presenter, web_link

blueprint = Blueprint("home", __name__)
blueprint.add_app_template_global(web_link)


@blueprint.get("/")
@documented("Pages", reply(200, "The page.", "text/html"))
def home() -> str:
    """The home page."""
    answer_if_unchanged()
    view = snapshot()
    presenter = Presenter([], view.iris)
    rows = view.select("describe/some-documents")
    return render_template(
        "home.html",
        title="Mathematical literature as linked data",
        manifest=view.manifest,
        versions=msc_versions(view),
        documents=[Item(row["title"].value, presenter.item(row["document"]).href) for row in rows],
        sources=read_sources(view).values(),
    )
