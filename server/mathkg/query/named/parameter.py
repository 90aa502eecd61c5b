"""One parameter of a named query."""

from dataclasses import dataclass

from pyoxigraph import Literal

from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.rdf.iris import DEFAULT_BASE_URL, split_msc_iri
from mathkg.query.named.parameter_types import PARAMETER_TYPES
from mathkg.store.query_file import Value
from mathkg.store.snapshot import GraphView


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: str
    purpose: str
    stated: Value | None
    """The first value in the file."""
    required: bool
    optional: bool

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(self.kind.split("|")) if "|" in self.kind else ()

    def example(self, base: str) -> str | None:
        """The value in the file, as a client would give it."""
        if self.stated is None:
            return None
        if self.kind == "class" and (found := split_msc_iri(self.stated.value)):
            return "/".join(found)
        return self.stated.value.replace(DEFAULT_BASE_URL, base)

    def value_of(self, view: GraphView, text: str) -> Value:
        try:
            return self._like_stated(self._chosen(text) if self.choices else self._read(view, text))
        except (UsageError, NotFoundError) as error:
            raise type(error)(f"the parameter {self.name}: {error}") from None

    def _chosen(self, text: str) -> Value:
        if text not in self.choices:
            raise UsageError(f"{text!r:.200} is not one of {', '.join(self.choices)}")
        return Literal(text)

    def _read(self, view: GraphView, text: str) -> Value:
        if not text.strip():
            raise UsageError("it is empty")
        try:
            text.encode()
        except UnicodeEncodeError:
            raise UsageError("it is not valid UTF-8") from None
        return PARAMETER_TYPES[self.kind](view, text if self.kind == "text" else text.strip())

    def _like_stated(self, value: Value) -> Value:
        """A query that compares years as integers, or as text, has written its own value so."""
        if (self.kind == "year" or self.choices) and isinstance(self.stated, Literal) and not self.stated.language:
            return Literal(value.value, datatype=self.stated.datatype)
        return value
