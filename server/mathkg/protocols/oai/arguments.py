"""Which requests the protocol allows."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime

from pyoxigraph import NamedNode

from mathkg.model.errors import MathkgError

Pairs = Sequence[tuple[str, str]]
Arguments = Mapping[str, str]

TOKEN, FILTER = "resumptionToken", "filter"
_LIST = ("metadataPrefix",), ("from", "until", "set", TOKEN)
VERBS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), (TOKEN,)),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
"""The required and the optional arguments of each."""

_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.A)


class OaiError(MathkgError):
    """One of the protocol's own errors. ``cause`` quotes nothing from the request."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.code = code


def checked(pairs: Pairs, extensions: tuple[str, ...] = ()) -> Arguments:
    """The arguments, verb included. ``extensions`` are further optional ones."""
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in VERBS:
        raise OaiError("badVerb", f"give one verb of: {', '.join(VERBS)}")
    arguments = dict(pairs)
    if len(arguments) < len(pairs):
        raise OaiError("badArgument", "an argument is repeated")
    _check_names(verbs[0], arguments.keys() - {"verb"}, extensions)
    _check_values(arguments)
    return arguments


def _check_names(verb: str, names: set[str], extensions: tuple[str, ...]) -> None:
    required, optional = VERBS[verb]
    if not names.issubset(allowed := required + optional + extensions):
        raise OaiError("badArgument", f"{verb} takes only: {', '.join(('verb', *allowed))}")
    if TOKEN in names and len(names) > 1:
        raise OaiError("badArgument", f"{TOKEN} goes with the verb alone")
    if TOKEN not in names and not names.issuperset(required):
        raise OaiError("badArgument", f"{verb} needs {' and '.join(required)}")


def _check_values(arguments: Arguments) -> None:
    for name, (is_valid, form) in _FORMS.items():
        if name in arguments and not is_valid(arguments[name]):
            raise OaiError("badArgument", f"{name} must be {form}")
    start, end = arguments.get("from"), arguments.get("until")
    if start and end and len(start) != len(end):
        raise OaiError("badArgument", "from and until must both be days, or both have seconds")
    if start and end and start > end:
        raise OaiError("badArgument", "from is later than until")


def _parses(parse: Callable[[str], object], text: str) -> bool:
    try:
        parse(text)
    except ValueError:
        return False
    return True


def _is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text)) and _parses(datetime.fromisoformat, text)


_FORMS: dict[str, tuple[Callable[[str], object], str]] = {
    "identifier": (lambda text: _parses(NamedNode, text), "a URI, such as oai:example.org:7"),
    "metadataPrefix": (re.compile(_NAME).fullmatch, "a name from ListMetadataFormats"),
    "set": (re.compile(f"{_NAME}(:{_NAME})*").fullmatch, "a setSpec from ListSets"),
    "from": (_is_date, "like 2026-01-31 or 2026-01-31T12:00:00Z"),
    "until": (_is_date, "like 2026-01-31 or 2026-01-31T12:00:00Z"),
}
