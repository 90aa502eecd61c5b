"""``mathkg explain``."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Argument, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.cli.terminal import show
from mathkg.services.settings import ExplainSettings

if TYPE_CHECKING:
    from mathkg.services.explain import Explanation


def explain(
    subject: Annotated[str, Argument(help="An IRI, a prefixed name, or a path such as doc/7.")],
    predicate: str,
    value: Annotated[str, Argument(metavar="OBJECT", help="The same, or a literal.")],
    *,
    store: StoreOption = DEFAULT_STORE,
    format: Annotated[Literal["text", "json"], Option(help="How to print.")] = "text",
    settings: ExplainSettings,
) -> None:
    """Say who asserted a triple, or by which rules it follows from what."""
    from mathkg.services.explain import explain
    from mathkg.store.repository import Repository

    found = explain(Repository(store).current(), subject, predicate, value, settings)
    show(json.dumps(asdict(found), indent=2, ensure_ascii=False) if format == "json" else "\n".join(_lines(found)))


def _lines(explanation: "Explanation") -> Iterator[str]:
    yield _short(explanation.triple)
    for each in explanation.asserted_by:
        where = f"the record {each.record}" if each.record else each.graph or each.query
        who = f"asserted by the source {each.source}" if each.source else "computed by mathkg"
        yield f"  {who}, in {where}" if where else f"  {who}"
        if each.grounds:
            yield f"    by {each.grounds}"
    if explanation.rule:
        yield f"  by the rule {explanation.rule} ({explanation.file}): {explanation.purpose}"
    yield from (f"    {line}" for premise in explanation.premises for line in _lines(premise))
    yield from (f"    and nothing matches {{ {' . '.join(map(_short, pattern))} }}" for pattern in explanation.unless)


def _short(terms: Iterable[str]) -> str:
    from mathkg.model.rdf.vocabulary import compact

    return " ".join(name if term[0] == "<" and (name := compact(term[1:-1])) != term[1:-1] else term for term in terms)
