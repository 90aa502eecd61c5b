"""What a ``mkg:search`` pattern asks for."""

from typing import NamedTuple

from pyoxigraph import Literal

from mathkg.query.sparql.outline import Outline, SyntaxNode, runs, terms
from mathkg.query.text_search.patterns import misuse

_OBJECT = 'its object must be "words" or ("words" "kind" limit), where kind and limit may be left out'


class Search(NamedTuple):
    words: str
    scope: str
    """A kind, or a kind and a field with a dot between them."""
    limit: int | None


def variables_of(outline: Outline, subject: SyntaxNode) -> list[str]:
    items = subject.inside if subject.text == "(" else [subject]
    names = [item.text[1:] for item in items if item.kind == "variable"]
    if len(items) not in (1, 2) or len(set(names)) != len(items):
        raise misuse(outline, subject, "its subject must be ?thing or (?thing ?score)")
    return names


def search_of(outline: Outline, part: list[SyntaxNode]) -> Search:
    predicate, *objects = part
    given = terms(objects)
    if len(given) != 1:
        raise misuse(outline, predicate, _OBJECT)
    arguments = [_value(outline, items) for items in (terms(objects[0].inside) if objects[0].text == "(" else given)]
    match arguments:
        case [str(words)]:
            return Search(words, "document", None)
        case [str(words), str(scope)]:
            return Search(words, scope, None)
        case [str(words), int(limit)]:
            return Search(words, "document", limit)
        case [str(words), str(scope), int(limit)]:
            return Search(words, scope, limit)
    raise misuse(outline, objects[0], _OBJECT)


def _value(outline: Outline, items: list[SyntaxNode]) -> str | int:
    literal = _given(outline, items[0]) if items[0].kind == "variable" else outline.constant(items)
    if not isinstance(literal, Literal):
        raise misuse(outline, items[0], _OBJECT)
    if literal.datatype.value.endswith(("#string", "#langString")):
        return literal.value
    if not (literal.value.isdecimal() and len(literal.value) < 19):
        raise misuse(outline, items[0], "the limit must be a whole number from 0 up, of at most 18 digits")
    return int(literal.value)


def _given(outline: Outline, variable: SyntaxNode) -> object:
    """The search runs before the query does, so a variable's value must stand in the text."""
    values = {
        outline.constant(block.inside)
        for run in runs(outline.items)
        for keyword, name, block in zip(run, run[1:], run[2:], strict=False)
        if keyword.keyword == "VALUES" and name.text[1:] == variable.text[1:]
    }
    if len(values) != 1 or None in values:
        raise misuse(
            outline, variable, f'{variable.text} needs exactly one value, from VALUES {variable.text} {{ "..." }}'
        )
    return values.pop()
