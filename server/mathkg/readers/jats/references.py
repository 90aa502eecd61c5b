"""The bibliography, and related items."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.identifiers import identifier_in_url, identifier_set
from mathkg.model.jats import CITED_ELEMENTS, HREF, web_url
from mathkg.model.people import Role
from mathkg.model.references import CitedFields, Reference, Relation
from mathkg.readers.jats.elements import attribute, every, identifier, identifiers, pages, said, url
from mathkg.readers.jats.people import NAMES, named, role
from mathkg.readers.jats.text import text
from mathkg.readers.syntax.xml.records import Element, local_name

_LEADING_LABEL = re.compile(r"(\[[^\[\]\s]{1,12}\])\s+(.+)")
_PRINTED = ("mixed-citation", "citation", "note", "citation-alternatives/mixed-citation")
_FIELDED = ("element-citation", "nlm-citation", "citation-alternatives/element-citation")


def references(item: Element) -> tuple[Reference, ...]:
    refs = every(item, "back//ref", "book-back//ref")
    found = (reference for ref in refs for reference in _cited(ref) if reference.text or reference.identifiers)
    return tuple(_labelled(reference, position) for position, reference in enumerate(found, 1))


def relations(meta: Element) -> tuple[Relation, ...]:
    objects = (found for found in every(meta, "related-object") if found.get("link-type") != "part-of")
    found = map(_relation, [*every(meta, "related-article"), *objects, *every(meta, "product")])
    return tuple(relation for relation in found if replace(relation, kind=None) != Relation())


def _relation(element: Element) -> Relation:
    target = attribute(element, HREF) or ""
    pointed = identifier_in_url(f"https://doi.org/{target}" if element.get("ext-link-type") == "doi" else target)
    kind = attribute(element, "related-article-type", "link-type") or local_name(element).partition("-")[0]
    ids = identifier_set([*identifiers(every(element, "ext-link", "pub-id")), pointed])
    return Relation(kind, ids, web_url(target), text(element, _is_id))


def _cited(ref: Element) -> Iterator[Reference]:
    """One ``ref`` can cite several works; one printed and one fielded citation are the same work."""
    printed, fielded = every(ref, *_PRINTED), every(ref, *_FIELDED)
    paired = len(printed) == len(fielded) == 1
    for shown, marked in [(printed[0], fielded[0])] if paired else [(one, one) for one in (*printed, *fielded)]:
        links = [link for part in (shown, marked) for link in every(part, ".//ext-link", ".//pub-id", ".//uri")]
        wording = text(shown, _is_id) or text(marked, _is_id)
        yield Reference(wording, said(ref, "label"), identifiers(links), fields=_fields(marked))


def _is_id(element: Element) -> bool:
    """An id is glued to the text before it, so it is left out of the text. A link around words is not."""
    if local_name(element) != "ext-link":
        return local_name(element) == "pub-id"
    return element.get("ext-link-type", "uri") not in ("uri", "url") and identifier(element) is not None


def _labelled(reference: Reference, position: int) -> Reference:
    if not reference.label and (found := _LEADING_LABEL.fullmatch(reference.text or "")):
        reference = replace(reference, label=found[1], text=found[2])
    return replace(reference, label=None) if (reference.label or "").strip("[]().") == str(position) else reference


def _fields(citation: Element) -> CitedFields | None:
    links = (url(link) for link in every(citation, "uri", "ext-link") if not identifier(link))
    marked = {field: said(citation, name) for field, name in CITED_ELEMENTS.items()}
    marked["title"] = said(citation, "article-title", "chapter-title", "part-title")
    fields = CitedFields(
        authors=_names(citation, Role.AUTHOR), editors=_names(citation, Role.EDITOR), pages=pages(citation),
        url=next(filter(None, links), None), **marked,
    )  # fmt: skip
    kind = attribute(citation, "publication-type", "citation-type")
    return None if fields == CitedFields() else replace(fields, kind=kind)


def _names(citation: Element, wanted: Role) -> tuple[str, ...]:
    groups = [citation, *every(citation, "person-group")]
    chosen = (group for group in groups if role(attribute(group, "person-group-type")) is wanted)
    people = (named(name) for group in chosen for name in group.iterchildren(*("{*}" + name for name in NAMES)))
    return tuple(person.name for person in people if person and person.name)
