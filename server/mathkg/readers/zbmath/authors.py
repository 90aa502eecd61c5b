"""Authors from a list of names and a separate list of author codes."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest

from mathkg.model.people import Contributor, Role
from mathkg.readers.zbmath.values import PLACEHOLDER, Values

_NAME_WITHHELD = frozenset({"name"})


def paired_authors(names: Sequence[str], codes: Sequence[str | None]) -> tuple[Contributor, ...]:
    """``codes`` has None for an author without one. Lists of equal length pair up in order; others by family name."""
    if list(names) == [PLACEHOLDER]:
        people = (Contributor(codes=(code,) if code else (), withheld=_NAME_WITHHELD) for code in codes)
        return tuple(people) if any(codes) else ()
    if len(names) == len(codes) or not names:
        return tuple(_author(name, code) for name, code in zip_longest(names, codes) if name or code)
    own = [_only_fitting_code(name, names, codes) for name in names]
    unclaimed = (Contributor(role=Role.OTHER, codes=(code,)) for code in codes if code and code not in own)
    return (*map(_author, names, own), *unclaimed)


def _author(name: str | None, code: str | None) -> Contributor:
    v = Values()
    return Contributor(name=v.text(name, "name"), codes=(code,) if code else (), withheld=v.withheld)


def _only_fitting_code(name: str, names: Sequence[str], codes: Sequence[str | None]) -> str | None:
    family = _family(name, ",")
    fitting = [code for code in codes if code and _family(code, ".") == family]
    namesakes = sum(_family(other, ",") == family for other in names)
    return fitting[0] if family and len(fitting) == namesakes == 1 else None


def _family(text: str, end: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFKD", text.partition(end)[0].lower()))
