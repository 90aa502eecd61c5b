"""Paste an abstract, get classes."""

from flask import render_template, request

from mathkg.graph.mapping.changes import stored_versions
from mathkg.http.context import snapshot
from mathkg.http.openapi import documented, in_query, reply
from mathkg.http.openapi.parts import body, only
from mathkg.http.openapi.schemas import object_of
from mathkg.model.msc.classes import VERSIONS
from mathkg.services.msc.outline import read_entries
from mathkg.services.msc.suggest import suggest_classes
from mathkg.web.api.similarity import asked_for_classes
from mathkg.web.site.blueprint import site
from mathkg.web.site.msc import LANGUAGE

_TITLE = "Find classes for a text"


@site.route("/msc/suggest", methods=["GET", "POST"])
@documented(
    "Pages",
    LANGUAGE,
    only("GET", in_query("text", "A title, an abstract or a few words.")),
    only("GET", in_query("version", "The version wanted; by default the newest in the store.", VERSIONS)),
    body("application/x-www-form-urlencoded", schema=object_of(text=str, version=VERSIONS)),
    reply(200, "The form, with the classes for its text.", "text/html"),
)
def suggestion_form() -> str:
    """A form that suggests MSC classes for a text."""
    if not (versions := stored_versions(snapshot())):
        return render_template("msc/missing.html", title=_TITLE)
    text, version = asked_for_classes()[0], request.values.get("version") or versions[-1]
    found = suggest_classes(snapshot(), text, version=version) if text else []
    related = [other.iri for each in found for other in each.related]
    entries = read_entries(snapshot(), [each.iri for each in found] + related)
    return render_template(
        "msc/suggest.html", title=_TITLE, text=text, version=version, versions=versions, found=found, entries=entries
    )
