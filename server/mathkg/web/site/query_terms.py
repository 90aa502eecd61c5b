"""What the query editor offers to complete."""

import re
from functools import cache

from mathkg.model.assets import ONTOLOGY, QUERIES, RULES
from mathkg.model.rdf.vocabulary import PREFIXES

_PREFIXED_NAME = re.compile(rf"\b({'|'.join(PREFIXES)}):([A-Za-z]\w*)")


@cache
def known_terms() -> dict[str, list[str]]:
    """The IRIs that the ontology, the queries and the rules name. Only a class starts with a capital."""
    files = [*ONTOLOGY.glob("*.ttl"), *QUERIES.rglob("*.rq"), *RULES.glob("*.n3")]
    names = sorted({found for path in files for found in _PREFIXED_NAME.findall(path.read_text("utf-8"))})
    return {
        "class": [PREFIXES[prefix] + name for prefix, name in names if name[0].isupper()],
        "property": [PREFIXES[prefix] + name for prefix, name in names if name[0].islower()],
    }
