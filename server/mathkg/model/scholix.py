"""What reading and writing Scholix have to agree on."""

NAMESPACE = "http://www.scholix.org"
LITERATURE, DATASET, UNKNOWN = TYPE_NAMES = ("literature", "dataset", "unknown")
UNKNOWN_IN_JSON = "unknwon"
"""The JSON schema allows no other spelling."""
PARTNER_SCHEME = "mathkg partner"
"""A publisher with an identifier in this scheme is the partner that has this key."""


def type_name(word: str) -> str:
    """Scholix's word for a type, where it has one."""
    known = {"publication": LITERATURE, UNKNOWN_IN_JSON: UNKNOWN} | {name: name for name in TYPE_NAMES}
    return known.get(word.lower(), word)
