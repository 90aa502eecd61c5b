"""Fields that are held as plain values of their subject."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from typing import Any
from urllib.parse import unquote

import orjson
from pyoxigraph import Literal

from mathkg.graph.mapping.shape import Output, Properties, Statements
from mathkg.model.identifiers import Identifier
from mathkg.model.rdf.ntriples import iri_or_none, literal, name, typed
from mathkg.model.rdf.vocabulary import term
from mathkg.model.years import year_in

_INTEGER, _YEAR, _JSON = name("xsd:integer"), name("xsd:gYear"), term("rdf:JSON")


def integer(number: int) -> str:
    return f'"{number}"^^{_INTEGER}'


class Text:
    """One string, or one member of a string enumeration."""

    def __init__(self, predicate: str, parse: Callable[[str], Any] = str) -> None:
        self.predicate = name(predicate)
        self.predicates: Iterable[str] = (self.predicate,)
        self.parse = parse

    def write(self, subject: str, value: Any, output: Output) -> None:
        output.facts.append((subject, self.predicate, self.term(value)))

    def read(self, properties: Properties, statements: Statements) -> Any:
        found = properties.get(self.predicate)
        return self.parse(found[0].value) if found else None

    def term(self, value: Any) -> str:
        return literal(value)


class Integer(Text):
    def __init__(self, predicate: str) -> None:
        super().__init__(predicate, int)

    def term(self, value: Any) -> str:
        return integer(value)


class Url(Text):
    """An IRI where the text is a valid one, so that nothing a source wrote is lost."""

    def term(self, value: Any) -> str:
        return iri_or_none(value) or literal(value)


class Minted(Text):
    """A link to one of our resources, held in the model as the last step of its IRI."""

    def __init__(self, predicate: str, kind: str, parse: Callable[[str], Any] = str) -> None:
        super().__init__(predicate, lambda iri: parse(unquote(iri.rpartition("/")[2])))
        self.kind = kind

    def write(self, subject: str, value: Any, output: Output) -> None:
        output.facts.append((subject, self.predicate, f"<{output.iris.mint(self.kind, value)}>"))


class Choice(Text):
    """One of a fixed set of values, each with an IRI."""

    def __init__(self, predicate: str, names: Mapping[Any, str]) -> None:
        super().__init__(predicate, {term(prefixed).value: value for value, prefixed in names.items()}.__getitem__)
        self.terms = {value: name(prefixed) for value, prefixed in names.items()}

    def term(self, value: Any) -> str:
        return self.terms[value]


class TextSet(Text):
    def write(self, subject: str, value: Any, output: Output) -> None:
        output.facts.extend([(subject, self.predicate, literal(member)) for member in value])

    def read(self, properties: Properties, statements: Statements) -> Any:
        found = properties.get(self.predicate)
        return frozenset(member.value for member in found) if found else None


class Ordered(Text):
    """A list that must keep its order but that nobody joins on: one string as itself, anything else as JSON."""

    def term(self, value: Any) -> str:
        return literal(value[0]) if len(value) == 1 and isinstance(value[0], str) else _json(value)

    def read(self, properties: Properties, statements: Statements) -> Any:
        if not (found := properties.get(self.predicate)):
            return None
        is_json = isinstance(found[0], Literal) and found[0].datatype == _JSON
        return _tuples(orjson.loads(found[0].value)) if is_json else (found[0].value,)


class Json(Text):
    """Text that is JSON."""

    def term(self, value: Any) -> str:
        return typed(value, str(_JSON))


class Packed(Text):
    """A small object that is only ever handed back whole, as one JSON literal instead of a triple per field."""

    def __init__(self, predicate: str, kind: type) -> None:
        super().__init__(predicate, lambda text: kind(**{k: _tuples(v) for k, v in orjson.loads(text).items()}))
        self.defaults = {field.name: field.default for field in fields(kind)}

    def term(self, value: Any) -> str:
        return _json({key: content for key, content in vars(value).items() if content != self.defaults[key]})


class Year:
    """``xsd:gYear``, and beside it the source's wording where that says more."""

    def __init__(self, predicate: str, printed: str) -> None:
        self.year, self.printed = Text(predicate), Text(printed)
        self.predicates = (self.year.predicate, self.printed.predicate)

    def write(self, subject: str, value: Any, output: Output) -> None:
        if found := year_in(value):
            output.facts.append((subject, self.year.predicate, typed(found, _YEAR)))
        if found != value:
            self.printed.write(subject, value, output)

    def read(self, properties: Properties, statements: Statements) -> Any:
        printed = self.printed.read(properties, statements)
        return self.year.read(properties, statements) if printed is None else printed


class Flag(Text):
    def __init__(self, predicate: str) -> None:
        super().__init__(predicate, "true".__eq__)

    def term(self, value: Any) -> str:
        return typed("true" if value else "false", name("xsd:boolean"))


class Identifiers(Text):
    """One triple each, as ``type:value``, so that one rule can join on identifiers of any type."""

    def write(self, subject: str, value: Any, output: Output) -> None:
        output.facts.extend([(subject, self.predicate, literal(f"{each.type}:{each.value}")) for each in value])

    def read(self, properties: Properties, statements: Statements) -> Any:
        found = (Identifier(*text.value.split(":", 1)) for text in properties.get(self.predicate, ()))
        return tuple(sorted(found)) or None


class OwnIdentifiers(Identifiers):
    """A document's, which also get a property per type, for those who write queries."""

    def __init__(self, predicate: str, by_type: Mapping[str, str]) -> None:
        super().__init__(predicate)
        self.by_type = {type_name: name(prefixed) for type_name, prefixed in by_type.items()}
        self.predicates = (self.predicate, *self.by_type.values())

    def write(self, subject: str, value: Any, output: Output) -> None:
        super().write(subject, value, output)
        known = self.by_type
        output.facts.extend([(subject, known[each.type], literal(each.value)) for each in value if each.type in known])


def _json(value: object) -> str:
    return typed(orjson.dumps(value).decode(), str(_JSON))


def _tuples(value: object) -> object:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
