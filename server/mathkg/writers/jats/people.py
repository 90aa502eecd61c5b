"""Contributors and their names."""

from collections.abc import Iterable

from mathkg.model.jats import name_parts
from mathkg.model.people import Contributor
from mathkg.writers.jats.elements import Content, node, variant_node
from mathkg.writers.xml import Element


def contrib_group(people: Iterable[Contributor], contrib_type: str | None = None) -> Element | None:
    return node("contrib-group", (_contrib(person, contrib_type or person.role) for person in people))


def name_node(person: Contributor) -> Element | None:
    if person.is_organisation:
        return node("collab", person.name)
    family, given = person.family, person.given
    if not (family or given):
        family, given = name_parts(person.name or "") or (None, None)
    parts = node("name", node("surname", family), node("given-names", given))
    return (
        node("string-name", person.name) if parts is None else node("name", list(parts), node("suffix", person.suffix))
    )


def _contrib(person: Contributor, contrib_type: str) -> Element | None:
    if (name := name_node(person)) is None:
        return None
    return node(
        "contrib",
        node("contrib-id", person.orcid and f"https://orcid.org/{person.orcid}", contrib_id_type="orcid"),
        (node("contrib-id", code, contrib_id_type="zbmath") for code in person.codes),
        _with_transliterations(name, person),
        (node("aff", affiliation) for affiliation in person.affiliations),
        node("address", node("addr-line", person.address)),
        (node("uri", uri) for uri in person.uris),
        contrib_type=contrib_type,
    )


def _with_transliterations(name: Element, person: Contributor) -> Content:
    group, other = ("collab-alternatives", "collab") if person.is_organisation else ("name-alternatives", "string-name")
    if not person.transliterations:
        return name
    if person.is_organisation:
        others = [node(other, t.text, lang=t.language, specific_use=t.transliteration) for t in person.transliterations]
    else:
        others = [variant_node(other, variant) for variant in person.transliterations]
    return node(group, name, others)
