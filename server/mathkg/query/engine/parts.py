"""A query taken apart, so that it can be sent with another dataset or in another form."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from pyoxigraph import NamedNode

from mathkg.model.errors import QueryError
from mathkg.query.sparql.outline import FORMS, Outline, SyntaxNode, runs

_MODIFIERS = {"GROUP", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES"}
_NO_GRAPH = NamedNode("urn:mathkg:no-graph")


@dataclass(frozen=True)
class Parts:
    """A SPARQL query taken apart, so that its form or dataset can be changed."""

    prologue: str
    form: str
    head: str
    """The projection, the template, or what is to be described."""
    head_variables: tuple[str, ...]
    body: str
    """The pattern in its braces, and all that follows."""
    dataset: str = ""

    @classmethod
    def of(cls, sparql: str) -> "Parts":
        """The query's own FROM clauses are left out."""
        outline = Outline(sparql, "")
        at = next((at for at, item in enumerate(outline.items) if item.keyword in FORMS), None)
        if at is None:
            raise QueryError("write SELECT, ASK, CONSTRUCT or DESCRIBE as a word of its own")
        form, *rest = outline.items[at:]
        head, body = _head_and_body(form, rest)
        variables = (item.text for run in runs(head) for item in run if item.kind == "variable")
        pattern = sparql[body[0].start :] if body else ""
        return cls(
            outline.prologue,
            str(form.keyword),
            outline.source(head) if head else "",
            tuple(dict.fromkeys(f"?{name[1:]}" for name in variables)),
            pattern if pattern.startswith("{") else f"{{}} {pattern}",
        )

    def on(self, default: Iterable[NamedNode], named: Iterable[NamedNode]) -> "Parts":
        """Neither list is sent empty, which Virtuoso takes for all that it holds. Nor as parameters of the protocol,
        each of which it repeats in a header.
        """
        clauses = [f"FROM {graph}" for graph in list(default) or [_NO_GRAPH]]
        clauses += [f"FROM NAMED {graph}" for graph in list(named) or [_NO_GRAPH]]
        return replace(self, dataset="\n".join(clauses))

    def selecting(self, variables: Sequence[str]) -> "Parts":
        return replace(self, form="SELECT", head=" ".join(variables) or "*")

    def __str__(self) -> str:
        return f"{self.prologue}{self.form} {self.head}\n{self.dataset}\nWHERE {self.body}"


def _head_and_body(form: SyntaxNode, rest: list[SyntaxNode]) -> tuple[list[SyntaxNode], list[SyntaxNode]]:
    """``CONSTRUCT WHERE`` has its pattern for a template."""
    is_construct = form.keyword == "CONSTRUCT"
    first = int(is_construct and rest[0].text == "{")
    start = next(
        (at for at in range(first, len(rest)) if rest[at].text == "{" or rest[at].keyword in _MODIFIERS), len(rest)
    )
    end = next((at for at in range(start) if rest[at].keyword in ("FROM", "WHERE")), start)
    return rest[:end] or (rest[start : start + 1] if is_construct else []), rest[start:]
