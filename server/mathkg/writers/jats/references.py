"""The bibliography, and related items."""

from mathkg.model.jats import CITED_ELEMENTS
from mathkg.model.people import Contributor
from mathkg.model.record import Record
from mathkg.model.references import CitedFields, Reference, Relation
from mathkg.writers.jats.elements import Content, Prose, identifier_links, node
from mathkg.writers.jats.people import name_node
from mathkg.writers.xml import Element


def back(record: Record, prose: Prose) -> Element | None:
    references = (_ref(reference, position, prose) for position, reference in enumerate(record.references, 1))
    return node("back", node("ref-list", references))


def related_article(relation: Relation) -> Element | None:
    content = relation.text, identifier_links(relation.identifiers)
    element = node("related-article", content, href=relation.url, related_article_type=relation.kind)
    if element is not None and not element.get("related-article-type"):
        element.set("related-article-type", "related")
    return element


def page_nodes(pages: str | None) -> Content:
    ends = (pages or "").split("-")
    if len(ends) <= 2 and all(map(str.isalnum, ends)):
        return list(map(node, ("fpage", "lpage"), ends))
    return node("page-range", pages)


def _ref(reference: Reference, position: int, prose: Prose) -> Element | None:
    text = node("mixed-citation", prose(reference.text), identifier_links(reference.identifiers))
    fields = _element_citation(reference.fields) if reference.fields else None
    if text is None and fields is None:
        return None
    return node("ref", node("label", reference.label or f"[{position}]"), text, fields)


def _element_citation(fields: CitedFields) -> Element | None:
    return node(
        "element-citation",
        _person_group(fields.authors, "author"),
        _person_group(fields.editors, "editor"),
        (node(name, getattr(fields, field)) for field, name in CITED_ELEMENTS.items()),
        page_nodes(fields.pages),
        node("uri", href=fields.url),
        publication_type=fields.kind,
    )


def _person_group(names: tuple[str, ...], kind: str) -> Element | None:
    return node("person-group", (name_node(Contributor(name)) for name in names), person_group_type=kind)
