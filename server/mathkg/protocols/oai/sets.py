"""The sets that ListSets names."""

from mathkg.graph.sources import read_sources
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.oai import set_of_source
from mathkg.model.rdf.iris import class_iri
from mathkg.protocols.oai.arguments import OaiError
from mathkg.search.kinds import DOCUMENTS, REMOVALS
from mathkg.search.text_index import index_of
from mathkg.search.tree import Key
from mathkg.store.snapshot import Snapshot

_SECTIONS = [f"{number:02}" for number in range(100)]


def set_names(view: Snapshot) -> dict[str, str]:
    """By their setSpec."""
    sections = {spec: f"{spec}-XX" for spec in _SECTIONS if _has_members(view, spec)} | _section_names(view)
    sources = {
        spec: f"{name}:{source.attribution}" if source.attribution else name
        for name, source in read_sources(view).items()
        if _has_members(view, spec := set_of_source(name))
    }
    if not sections and not sources:
        raise OaiError("noSetHierarchy", "the store holds neither documents nor a classification")
    return dict(sorted(sections.items())) | {"JFM": "JFM:Jahrbuch für Mathematik"} | sources


def _section_names(view: Snapshot) -> dict[str, str]:
    """As the newest version words them."""
    names = {}
    for version in VERSIONS:
        classes = [class_iri(version, f"{spec}-XX") for spec in _SECTIONS]
        for code, label in view.select("msc/class-labels", **{"class": classes}):
            names[code.value[:2]] = f"{code.value}:{label.value}"
    return names


def _has_members(view: Snapshot, spec: str) -> bool:
    return any(index_of(view, kind).count(Key("set", spec)) for kind in (DOCUMENTS, REMOVALS))
