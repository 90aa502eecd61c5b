"""The files in ``queries/``: valid SPARQL as they stand, with their purpose and parameters in the opening comment.

A parameter is a block ``VALUES ?name { ... }`` that the comment announces with ``# @param name ...``. Binding
replaces the block's contents by RDF terms, so a value cannot become syntax and the query stays standard SPARQL.
"""

import re
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile
from pathlib import Path

from pyoxigraph import Literal, NamedNode

from mathkg.model.assets import QUERIES

Value = NamedNode | Literal
Argument = Value | Iterable[Value]

_VALUES = re.compile(r"""VALUES\s+\?(\w+)\s*\{(?:[^{}"]|"(?:[^"\\]|\\.)*")*\}""")


@dataclass(frozen=True)
class QueryFile:
    """A SPARQL file whose ``VALUES`` blocks are its parameters."""

    name: str
    text: str
    parameters: tuple[str, ...]

    @classmethod
    def read(cls, path: Path) -> "QueryFile":
        return cls.of(path.stem, path.read_text(encoding="utf-8-sig"))

    @classmethod
    def of(cls, name: str, text: str) -> "QueryFile":
        return cls(name, text, tuple(re.findall(r"^# @param (\w+)", text, re.M)))

    @property
    def purpose(self) -> str:
        """The opening comment, up to its first ``@`` line."""
        opening = takewhile(lambda line: line.startswith("#") and not line.startswith("# @"), self.text.splitlines())
        return " ".join(line.lstrip("# ") for line in opening)

    def annotations(self, name: str) -> list[str]:
        """What follows each ``# @name``."""
        return re.findall(rf"^# @{name}[ \t]+(.*\S)", self.text, re.M)

    def block(self, name: str) -> str | None:
        """The VALUES block of a parameter, as it stands in the file."""
        return next((block[0] for block in _VALUES.finditer(self.text) if block[1] == name), None)

    def without(self, names: Container[str]) -> "QueryFile":
        """The query with these parameters unrestricted."""
        return replace(self, text=_VALUES.sub(lambda block: "" if block[1] in names else block[0], self.text))

    def bind(self, arguments: Mapping[str, Argument]) -> str:
        """The query with these values. A parameter that is left out keeps the value in the file."""
        if unknown := arguments.keys() - set(self.parameters):
            raise TypeError(f"the query {self.name} has no parameter {', '.join(sorted(unknown))}")
        blocks = {name: f"VALUES ?{name} {{ {_terms(values)} }}" for name, values in arguments.items()}
        return _VALUES.sub(lambda block: blocks.get(block[1], "" if _is_open(block[0]) else block[0]), self.text)


def _is_open(block: str) -> bool:
    """``{ UNDEF }`` restricts nothing, but engines plan better without it."""
    return block.partition("{")[2].split() == ["UNDEF", "}"]


def _terms(values: Argument) -> str:
    return str(values) if isinstance(values, NamedNode | Literal) else " ".join(map(str, values))


@cache
def shipped_query(name: str) -> QueryFile:
    """The file ``queries/{name}.rq``."""
    return QueryFile.read(QUERIES / f"{name}.rq")
