"""What one CQL clause means with EuDML's fields. A ``QueryError`` says what is wrong with the term."""

import re
from collections.abc import Callable

from mathkg.model.errors import QueryError
from mathkg.model.languages import language_code
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.tree import And, Between, Key, Node, Or, Words
from mathkg.search.whole_values import fingerprint

Identified = Callable[[str], list[int]]
"""Gives the numbers of the documents that have an identifier."""

_OF_TEXT = ("=", "any", "all", "exact")
_OF_NUMBERS = ("within", "<", "<=", ">", ">=", "<>")
RELATIONS = {
    "all": _OF_TEXT,
    "defName": _OF_TEXT,
    "defDescription": ("=", "any", "all"),
    "authorCoauthorName": _OF_TEXT,
    "language": _OF_TEXT,
    "journalName": _OF_TEXT,
    "published": (*_OF_TEXT, *_OF_NUMBERS),
    "id": (*_OF_TEXT, "id"),
}
"""By field. ``exact`` and ``id`` are what the modifiers of those names make of ``=``."""
SORTED_BY = {
    "defName": "by_title",
    "authorCoauthorName": "by_author",
    "language": "by_language",
    "journalName": "by_journal",
    "published": "year",
    "id": "eudml_number",
}
_WORD_FIELDS = {
    "all": (*DOCUMENTS.usual, "journal", "publisher"),
    "defName": ("title",),
    "defDescription": ("abstract", "title"),
    "authorCoauthorName": ("author",),
    "journalName": ("journal",),
}
_WHOLE_FIELDS = _WORD_FIELDS | {"all": ("title", "author", "journal")}


def clause(field: str, relation: str, term: str, identified: Identified) -> Node:
    if field in _WORD_FIELDS:
        return _text(field, relation, term)
    if relation in _OF_NUMBERS:
        return _years(relation, term)
    values = term.split() if relation in ("any", "all") else [term.strip()]
    parts = tuple(_value(field, _unescaped(value), identified) for value in values)
    return parts[0] if len(parts) == 1 else And(parts) if relation == "all" and parts else Or(parts)


def _text(field: str, relation: str, term: str) -> Node:
    text = _unescaped(term)
    if relation == "exact":
        return Or(tuple(Key("whole", fingerprint(each, text)) for each in _WHOLE_FIELDS[field]))
    is_open = term.endswith("*") and not term.endswith("\\*")
    return Words(text, _WORD_FIELDS[field], every=relation != "any", phrase=relation == "=", prefix=is_open)


def _value(field: str, value: str, identified: Identified) -> Node:
    if field == "language":
        return Key("language", language_code(value) or value)
    if field == "published":
        return Between("year", _year(value), _year(value))
    return Or(tuple(Between("number", number, number) for number in identified(value)))


def _years(relation: str, term: str) -> Node:
    if relation == "within":
        if len(bounds := term.split()) != 2:
            raise QueryError('within takes two years, such as "2001 2004"')
        return Between("year", *map(_year, bounds))
    year = _year(term.strip())
    before, after = Between("year", high=year - 1), Between("year", year + 1)
    inclusive = {"<=": Between("year", high=year), ">=": Between("year", year)}
    return Or((before, after)) if relation == "<>" else ({"<": before, ">": after} | inclusive)[relation]


def _year(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,4}", text):
        raise QueryError("published takes a year, such as 2002")
    return int(text)


def _unescaped(term: str) -> str:
    """Any other backslash is TeX."""
    return re.sub(r'\\(["\\*?^])', r"\1", term)
