"""The core triples of a profile. Rules conclude the name, type and identity of its subject from them."""

from collections.abc import Iterator

from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import Identifiers, Json, Packed, Text, TextSet
from mathkg.model.profiles import Facets, Profile
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import iri_or_none, literal, name

PROFILE_SOURCE = name("mkg:profileSource")
_ALIASES = {"author": "orcid", "serial": "issn"}


def _values(profile: Profile, type_name: str | None) -> Iterator[str]:
    return (found.value for found in profile.identifiers if found.type == type_name)


def _aliases(profile: Profile, node: str, iris: Iris) -> Iterator[str]:
    return (f"<{iris.mint(profile.kind, value)}>" for value in _values(profile, _ALIASES.get(profile.kind)))


def _outside_iris(profile: Profile, node: str, iris: Iris) -> Iterator[str]:
    """An ISSN names only one medium of a serial."""
    return (f"<{found.iri}>" for found in profile.identifiers if found.type != "issn")


PROFILE = Shape(
    Profile,
    Derived("mkg:profileAlias", _aliases),
    Derived("mkg:profileOrcid", lambda profile, *_: map(literal, _values(profile, "orcid"))),
    Derived("mkg:profileIssn", lambda profile, *_: map(literal, _values(profile, "issn"))),
    Derived("owl:sameAs", _outside_iris),
    Derived("schema:url", lambda profile, *_: filter(None, map(iri_or_none, profile.homepages))),
    kind=Text("mkg:profileKind"),
    key=Text("mkg:profileKey"),
    answer=Json("mkg:profile"),
    name=Text("mkg:profileName"),
    spellings=TextSet("mkg:profileSpelling"),
    identifiers=Identifiers("mkg:profileId"),
    publisher=Text("mkg:publisher"),
    homepages=TextSet("mkg:profileHomepage"),
    description=Text("dcterms:description"),
    licence=Text("mkg:licenceTerms"),
    facets=Packed("mkg:profileFacets", Facets),
)
