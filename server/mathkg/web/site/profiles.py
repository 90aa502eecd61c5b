"""The pages of authors, journals, software and partners, and the lists that lead to them."""

from functools import partial

from flask import render_template
from pyoxigraph import NamedNode

from mathkg.graph.links import partner_iri, read_partners
from mathkg.http.context import snapshot
from mathkg.http.openapi import documented, reply
from mathkg.model.rdf.vocabulary import compact
from mathkg.services.identity.namesakes import grouping_of
from mathkg.web.site.blueprint import site
from mathkg.web.site.panels import panel
from mathkg.web.site.registry import page_for

_LONG, _SHORT = 50, 10


@page_for("author")
@page_for("person")
def author(resource: NamedNode) -> str | None:
    who = {"author": resource.value}
    return _profile(
        "author.html",
        resource,
        grouping=partial(grouping_of, snapshot(), resource.value),
        documents=panel("author-documents", _LONG, **who),
        years=panel("author-by-year", None, **who),
        fields=panel("author-by-field", _SHORT, **who),
        coauthors=panel("coauthors", _SHORT, **who),
        serials=panel("author-serials", _SHORT, **who),
    )


@page_for("serial")
def serial(resource: NamedNode) -> str | None:
    return _collection("serial", resource, by_field="serial-by-field")


@page_for("software")
def software(resource: NamedNode) -> str | None:
    return _collection("software", resource, by_field="software-fields")


@page_for("partner")
def partner(resource: NamedNode) -> str | None:
    view = snapshot()
    known = (each for each in read_partners(view).values() if partner_iri(view.iris, each.key) == resource)
    if not (found := next(known, None)):
        return None
    return render_template(
        "partner.html",
        title=found.display_name,
        partner=found,
        growth=panel("partner-growth", partner=found.name),
        fields=panel("partner-by-field", _SHORT, partner=found.name),
        years=panel("partner-by-year", partner=found.name),
        documents=panel("partner-most-cited", 20, partner=found.name),
    )


@site.get("/browse")
@documented("Pages", reply(200, "The page.", "text/html"))
def browse() -> str:
    """The authors, journals and software with the most documents, and the partners."""
    view = snapshot()
    return render_template(
        "browse.html",
        title="Browse",
        years=panel("documents-per-year"),
        cited=panel("most-cited", _SHORT),
        authors=panel("top-authors", 15),
        serials=panel("top-serials", 15),
        programs=panel("top-software", 15),
        partners={partner_iri(view.iris, each.key).value: each for each in read_partners(view).values()},
    )


def _collection(kind: str, resource: NamedNode, by_field: str) -> str:
    which = {kind: resource.value}
    return _profile(
        f"{kind}.html",
        resource,
        documents=panel(f"{kind}-documents", _LONG, **which),
        years=panel(f"{kind}-by-year", None, **which),
        fields=panel(by_field, _SHORT, **which),
    )


def _profile(template: str, resource: NamedNode, **panels: object) -> str:
    facts: dict[str, list[str]] = {}
    for _, predicate, value in snapshot().select("core/statements", subject=resource):
        facts.setdefault(compact(predicate.value), []).append(value.value)
    title = next(iter(facts.get("schema:name", ())), resource.value.rpartition("/")[2])
    return render_template(template, title=title, facts=facts, **panels)
