"""The grammar of triple patterns and property paths."""

from collections.abc import Callable, Iterator

from mathkg.columns.sparql.algebra import Node, Path, Triple
from mathkg.columns.sparql.reader import Reader
from mathkg.model.rdf.vocabulary import term

_TYPE = term("rdf:type")


def statement(reader: Reader) -> Iterator[Triple]:
    """A subject with its predicates and objects."""
    found: list[Triple] = []
    _properties(reader, _node(reader, found), found)
    return iter(found)


def _node(reader: Reader, found: list[Triple]) -> Node:
    if not reader.take("["):
        return reader.node()
    _properties(reader, blank := reader.hidden_variable(), found)
    reader.expect("]")
    return blank


def _properties(reader: Reader, subject: Node, found: list[Triple]) -> None:
    while reader.token.kind in ("variable", "iri", "name") or reader.token.text in ("a", "^", "!", "("):
        predicate = reader.variable() if reader.token.kind == "variable" else _path(reader)
        while True:
            found.extend(_steps(reader, subject, predicate, _node(reader, found)))
            if not reader.take(","):
                break
        if not reader.take(";"):
            return
        while reader.take(";"):
            pass


def _steps(reader: Reader, subject: Node, path: Node | Path, value: Node) -> Iterator[Triple]:
    """A sequence is a join, and an inverse is the triple turned round."""
    if isinstance(path, Path) and path.operator == "^":
        yield from _steps(reader, value, path.parts[0], subject)
    elif isinstance(path, Path) and path.operator == "/":
        nodes = [subject, *(reader.hidden_variable() for _ in path.parts[1:]), value]
        for start, step, end in zip(nodes, path.parts, nodes[1:], strict=False):
            yield from _steps(reader, start, step, end)
    else:
        yield Triple(subject, path, value)


def _path(reader: Reader) -> Node | Path:
    return _series(reader, "|", lambda: _series(reader, "/", lambda: _element(reader)))


def _series(reader: Reader, operator: str, part: Callable[[], Node | Path]) -> Node | Path:
    parts = [part()]
    while reader.take(operator):
        parts.append(part())
    return Path(operator, tuple(parts)) if len(parts) > 1 else parts[0]


def _element(reader: Reader) -> Node | Path:
    if reader.take("^"):
        return Path("^", (_element(reader),))
    primary = _primary(reader)
    is_sign = reader.following.kind == "number" and reader.following.start == reader.token.start + 1
    repetition = None if is_sign else reader.take("*", "+", "?")
    return Path(repetition, (primary,)) if repetition else primary


def _primary(reader: Reader) -> Node | Path:
    if reader.take("!"):
        excluded = Path("^", (_primary(reader),)) if reader.take("^") else _primary(reader)
        return Path("!", excluded.parts if isinstance(excluded, Path) and excluded.operator == "|" else (excluded,))
    if reader.take("("):
        path = _path(reader)
        reader.expect(")")
        return path
    return _TYPE if reader.take("A") else reader.iri()
