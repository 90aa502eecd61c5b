"""The guard against SERVICE, for which Oxigraph would make HTTP requests to wherever a query says.

Oxigraph's own parser decides. One letter of "service" is changed wherever the word occurs. A variable, name, IRI,
literal or comment is as valid as before, but a keyword is no longer one. So the query is free of SERVICE if it still
parses, and trying that out can call nobody.
"""

import re
from collections.abc import Collection
from functools import cache

from mathkg.model.errors import QueryError
from mathkg.model.rdf.sparql_tokens import tokenize
from mathkg.model.settings import setting_names
from mathkg.query.sparql.syntax import explain, parse_error, reach

_PLAIN_CALL = re.compile(r"SERVICE\s*(?:SILENT\s*)?(?=<https?://([\w.-]+|\[[0-9a-f:]+\])(:\d+)?[/?>])", re.I | re.A)
_STAND_INS = "qzjkwxy"


def refuse_service(sparql: str, base: str, allowed_hosts: Collection[str]) -> None:
    """Return only if every SERVICE in the query, if any, names an allowed host by its full IRI."""
    if not _word("v").search(sparql):
        return
    rest = _without_allowed_calls(sparql, {host.lower() for host in allowed_hosts})
    disarmed = _misspell(rest)
    if not (error := parse_error(disarmed, base)):
        return
    # The query is refused either way. If the parser got further with the word intact, it took it for the keyword.
    if reach(rest, base)[0] == reach(disarmed, base)[0]:
        raise explain(sparql, base, error)
    raise QueryError(
        f"SERVICE is refused, unless it names the full IRI of a host allowed by {setting_names('service_host')}"
    )


def _without_allowed_calls(sparql: str, hosts: set[str]) -> str:
    """GRAPH has the same grammar. A token taken wrongly for the keyword is harmless: only this IRI can follow it."""
    pieces, done = [], 0
    for token in tokenize(sparql) if hosts else ():
        call = _PLAIN_CALL.match(sparql, token.start) if token.kind == "word" else None
        if call and hosts & {call[1].lower(), call[1].lower() + (call[2] or "")}:
            pieces += [sparql[done : call.start()], "GRAPH", re.sub(r"\S", " ", call[0][len("GRAPH") :])]
            done = call.end()
    return "".join(pieces) + sparql[done:]


def _misspell(sparql: str) -> str:
    """The new word must not be in use, or distinct prefixes or variables would become the same."""
    letter = next((letter for letter in _STAND_INS if not _word(letter).search(sparql)), None)
    if letter is None:
        raise QueryError("the query cannot be checked for SERVICE: it holds too many near spellings of that word")
    return _word("v").sub(lambda word: word[1] + _in_the_manner_of(word[2], letter) + word[3], sparql)


def _in_the_manner_of(model: str, letter: str) -> str:
    if len(model) == 1:
        return letter.upper() if model.isupper() else letter
    return f"{model[:-2]}{ord(_in_the_manner_of(chr(int(model[2:], 16)), letter)):X}"


@cache
def _word(middle: str) -> re.Pattern[str]:
    """Matches "ser", ``middle`` and "ice", in either case and with any letter written as an escape."""

    def spellings(letter: str) -> str:
        return rf"(?:{letter}|\\u(?:0000)?00(?:{ord(letter):x}|{ord(letter.upper()):x}))"

    return re.compile("".join(f"({''.join(map(spellings, part))})" for part in ("ser", middle, "ice")), re.I)
