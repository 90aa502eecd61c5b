"""The profiles in a store. A resource has at most one: the last that was loaded."""

from collections.abc import Iterable

from pyoxigraph import NamedNode

from mathkg.graph.core import read_resources
from mathkg.graph.editor import Editor
from mathkg.graph.mapping.profile import PROFILE, PROFILE_SOURCE
from mathkg.model.profiles import Profile
from mathkg.store.snapshot import GraphView


def read_profiles(view: GraphView, things: Iterable[str]) -> dict[str, Profile]:
    having = [row["thing"] for row in view.select("profiles/among", thing=map(NamedNode, things))]
    return {iri.value: profile for iri, profile in read_resources(view, PROFILE, having).items()}


def write_profile(editor: Editor, profile: Profile, source: str) -> None:
    iri = NamedNode(editor.iris.mint(profile.kind, profile.key))
    credit = str(iri), PROFILE_SOURCE, str(editor.iris.source(source))
    editor.replace_core(iri, [credit, *PROFILE.facts(iri, profile, editor.iris)])


def profiles_of(view: GraphView, source: str) -> list[NamedNode]:
    """The resources whose profile this source gave."""
    return [row["thing"] for row in view.select("profiles/of-source", source=view.iris.source(source))]


def remove_profiles(editor: Editor, source: str) -> int:
    """Tells how many the source had given."""
    return sum(editor.replace_core(thing, ()) for thing in profiles_of(editor.view, source))
