"""The core triples of a contributor."""

from mathkg.graph.mapping import mentions
from mathkg.graph.mapping.common import VARIANT, WITHHELD
from mathkg.graph.mapping.parts import Parts
from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import Flag, Ordered, Text
from mathkg.model.people import Contributor, Role

CONTRIBUTOR = Shape(
    Contributor,
    Derived("mkg:statedPerson", mentions.person),
    Derived("mkg:alsoKnownAs", mentions.alias_of_person),
    Derived("mkg:personKnownAs", mentions.person_by_alias),
    name=Text("mkg:printedName"),
    role=Text("mkg:role", Role),
    codes=Ordered("mkg:authorCodes"),
    aliases=Ordered("mkg:aliases"),
    checked=Text("mkg:checked"),
    family=Text("schema:familyName"),
    given=Text("schema:givenName"),
    suffix=Text("mkg:nameSuffix"),
    transliterations=Parts("mkg:transliteration", "transliteration", VARIANT),
    affiliations=Ordered("mkg:affiliations"),
    address=Text("schema:address"),
    orcid=Text("mkg:printedOrcid"),
    uris=Ordered("mkg:uris"),
    is_organisation=Flag("mkg:isOrganisation"),
    withheld=WITHHELD,
)

CONTRIBUTORS = Parts("mkg:contributor", "contributor", CONTRIBUTOR, numbered=True)
# Not the same property, or the rules would take a journal issue or a book part for a document with these people.
CONTAINER_CONTRIBUTORS = Parts("mkg:containerContributor", "contributor", CONTRIBUTOR, numbered=True)
