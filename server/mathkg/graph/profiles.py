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


def remove_profiles(editor: Editor, source: str) -> int:
    """Tells how many the source had given."""
    things = [row["thing"] for row in editor.view.select("profiles/of-source", source=editor.iris.source(source))]
    return sum(editor.replace_core(thing, ()) for thing in things)
