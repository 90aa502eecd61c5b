"""Why the graph holds a triple: who asserted it, or by which rule it follows from what."""

import re
from dataclasses import dataclass, field

from pyoxigraph import NamedNode, RdfFormat, parse

from mathkg.graph import assertions, ledger
from mathkg.graph.counts import count_queries
from mathkg.graph.documents import read_document
from mathkg.graph.inference.program import program_with
from mathkg.graph.inference.proof import Proof, Step, TooManyStepsError, prove
from mathkg.graph.ledger import Ledger
from mathkg.graph.mapping.record import RECORD
from mathkg.graph.skolemisation import skolemised_facts
from mathkg.model.errors import LimitError, NotFoundError, StoreError, UsageError
from mathkg.model.rdf.ntriples import Fact, iri_or_none, literal
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.model.settings import setting_names
from mathkg.services.identity.grounds import grounds_of_document, grounds_of_link
from mathkg.services.settings import ExplainSettings
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class Assertion:
    source: str | None
    """None for what mathkg computed: a ready count, who is who, or the comparison of two MSC versions."""
    record: str | None = None
    graph: str | None = None
    query: str | None = None
    grounds: str | None = None
    """Of a link between a mention and a person or between serials, or of a document's having this record."""


@dataclass(frozen=True)
class Explanation:
    triple: Fact
    asserted_by: list[Assertion] = field(default_factory=list)
    rule: str | None = None
    purpose: str | None = None
    file: str | None = None
    premises: list["Explanation"] = field(default_factory=list)
    unless: list[list[Fact]] = field(default_factory=list)
    """Patterns that the rule required to have no match."""


def explain(snapshot: Snapshot, subject: str, predicate: str, value: str, settings: ExplainSettings) -> Explanation:
    """Takes terms as in Turtle, or as bare IRIs, paths such as ``doc/7``, or bare text."""
    goal = _triple(snapshot, subject, predicate, value)
    program = program_with(snapshot.manifest.added_rules)
    try:
        proof = prove(snapshot.store, program, goal, lambda f: bool(_assertions(snapshot, f)), settings.explain_steps)
        if goal not in proof:
            raise StoreError(
                "the rules of another version of mathkg concluded this; the next write brings it up to date"
            )
        return _unfold(snapshot, goal, proof)
    except (TooManyStepsError, RecursionError):
        raise LimitError(f"the proof is longer than {setting_names('explain_steps')} allows") from None


def _triple(snapshot: Snapshot, subject: str, predicate: str, value: str) -> Fact:
    base = snapshot.iris.base
    start = _term(subject, base), _term("rdf:type" if predicate == "a" else predicate, base)
    if not (start[0] and start[1] and start[0][0] == start[1][0] == "<"):
        raise UsageError("subject and predicate must be IRIs, prefixed names such as skos:broader, or paths like doc/7")
    readings = [(start[0], start[1], reading) for reading in (_term(value, base), literal(value)) if reading]
    for fact in readings:
        if assertions.present(snapshot, [fact]):
            return _as_stored(snapshot, fact)
    raise NotFoundError(f"the graph does not hold {' '.join(readings[0])}")


def _term(text: str, base: str) -> str | None:
    prefix, colon, local = (text := text.strip()).partition(":")
    if colon and prefix in PREFIXES:
        return iri_or_none(PREFIXES[prefix] + local)
    if re.fullmatch(r'<[^<>]*>|"(?:[^"\\]|\\.)*"(@[\w-]+|\^\^<[^<>]*>|\^\^\w+:\w+)?|[0-9]+|true|false', text):
        declarations = "".join(f"@prefix {name}: <{iri}> ." for name, iri in PREFIXES.items())
        try:
            return str(next(parse(f"{declarations} <a> <b> {text} .", RdfFormat.TURTLE, base_iri=base)).object)
        except SyntaxError:
            return None
    return iri_or_none(text) or ("/" in text and iri_or_none(base + text.lstrip("/"))) or None


def _as_stored(snapshot: Snapshot, fact: Fact) -> Fact:
    triples = (quad.triple for quad in parse(" ".join(fact) + " .", RdfFormat.N_TRIPLES))
    return next(skolemised_facts(triples, snapshot.iris.ledger, snapshot.iris))


def _unfold(snapshot: Snapshot, fact: Fact, proof: Proof) -> Explanation:
    if not (step := proof[fact]):
        return Explanation(fact, _assertions(snapshot, fact))
    premises = [_unfold(snapshot, premise, proof) for premise in step.premises]
    return Explanation(fact, [], step.rule.name, step.rule.purpose, step.rule.file, premises, _unless(step))


def _unless(step: Step) -> list[list[Fact]]:
    return [[atom.ground(step.binding) for atom in (*each.atoms, *each.builtins)] for each in step.rule.body.absent]


def _assertions(snapshot: Snapshot, fact: Fact) -> list[Assertion]:
    if query := count_queries().get(fact[1]):
        return [Assertion(None, query=f"queries/{query}.rq")]
    if grounds := grounds_of_link(snapshot, fact):
        [(_, graph), *_] = assertions.in_named_graphs(snapshot, [fact])
        return [Assertion(None, graph=graph.value, grounds=grounds)]
    graphs = {graph for _, graph in assertions.in_named_graphs(snapshot, [fact])}
    found = _records(snapshot, fact) if assertions.in_core(snapshot, [fact]) else []
    for graph in sorted(graphs, key=str):
        if assertions.is_asserting(graph, snapshot.iris):
            sources = [iri.rpartition("/")[2] for iri in Ledger(snapshot).values(graph, ledger.SOURCE)]
            found += [Assertion(source, graph=graph.value) for source in sources] or [
                Assertion(None, None, graph.value)
            ]
    return found


def _records(snapshot: Snapshot, fact: Fact) -> list[Assertion]:
    """Of a merged document's records, those that have this very triple; if merging renumbered a part, all of them."""
    owner = NamedNode(fact[0][1:-1].partition("#")[0])
    number = snapshot.iris.document_number(owner.value)
    if not (document := read_document(snapshot, number) if number else None):
        return [Assertion(_source_of_resource(snapshot, owner))]
    exact = [origin for origin in document.origins if fact in RECORD.facts(owner, origin.record, snapshot.iris)]
    grounds = grounds_of_document(snapshot, [origin.record_id for origin in document.origins])
    return [Assertion(origin.source, origin.key, grounds=grounds) for origin in exact or document.origins]


def _source_of_resource(snapshot: Snapshot, resource: NamedNode) -> str:
    """A profile or a link names its source or its partner. A source or a partner speaks for itself."""
    rows = snapshot.select("core/statements", subject=resource)
    starts = (f"{snapshot.iris.base}source/", f"{snapshot.iris.base}partner/")
    named = (row["object"].value for row in rows if isinstance(row["object"], NamedNode))
    return str(max((iri for iri in named if iri.startswith(starts)), default=resource.value)).rpartition("/")[2]
