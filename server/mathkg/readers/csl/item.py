"""The variables of one item. Exports differ in whether a value is a string, a number or a list."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

from mathkg.readers.csl.markup import unmarked
from mathkg.readers.format import RecordError


@dataclass(frozen=True)
class CslItem:
    """One item of CSL JSON, or any JSON object that is read as leniently."""

    values: Mapping[str, object]
    _asked: set[str] = field(default_factory=set)

    def unused(self) -> list[str]:
        """The variables that have a value and that nobody has asked for."""
        return [name for name, value in self.values.items() if value and name not in self._asked]

    def verbatim(self, *names: str) -> list[str]:
        """All values of the first of these variables that has any."""
        for name in names:
            values = self._listed(name)
            if not all(isinstance(value, str | int | float) for value in values):
                raise RecordError(f"{name} must be text")
            if texts := [text for value in values if (text := _written(value))]:
                return texts
        return []

    def texts(self, *names: str) -> list[str]:
        return list(filter(None, map(unmarked, self.verbatim(*names))))

    def text(self, *names: str) -> str | None:
        return next((" ".join(text.split()) for text in self.texts(*names)), None)

    def split(self, name: str, separator: str) -> list[str]:
        return [part.strip() for text in self.texts(name) for part in re.split(separator, text) if part.strip()]

    def parts(self, name: str, text_as: str = "literal") -> list[Self]:
        """The objects under ``name``. A bare text stands for one that has only the variable ``text_as``."""
        return [type(self)(value if isinstance(value, dict) else {text_as: value}) for value in self._listed(name)]

    def part(self, name: str, text_as: str = "literal") -> Self:
        return next(iter(self.parts(name, text_as)), type(self)({}))

    def _listed(self, name: str) -> list[object]:
        self._asked.add(name)
        value = self.values.get(name)
        return [each for each in (value if isinstance(value, list) else [value]) if each is not None]


def _written(value: object) -> str:
    """Some programs save 1931 as 1931.0."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
