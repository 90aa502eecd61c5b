"""Matching the stored references that no identifier resolves. rules/matches.n3 turns the matches into citations."""

from collections.abc import Iterator
from dataclasses import dataclass

from mathkg.graph.sources import claim_graph, graphs_of, write_source
from mathkg.ingest.transaction import Progress, Writer
from mathkg.model.entries import Source
from mathkg.model.rdf.ntriples import Fact, name, typed
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import Matcher
from mathkg.store.snapshot import Snapshot

SOURCE = Source("matches")


@dataclass(frozen=True)
class ReferenceReport:
    tried: int
    matched: int
    changed: bool


def match_references(writer: Writer, threshold: float) -> ReferenceReport:
    """Earlier matches are made anew. The slow part holds no lock: the rule ignores what is out of date by then."""
    snapshot = writer.repository.current()
    outcomes = list(_outcomes(snapshot, threshold, writer.progress))
    facts, changed = [fact for outcome in outcomes for fact in outcome], False
    if facts or graphs_of(snapshot, SOURCE.name):
        with writer.transaction("match references") as transaction:
            graph = transaction.draft.iris.graph("matches")
            write_source(transaction.editor, SOURCE)
            claim_graph(transaction.editor, graph, SOURCE.name)
            changed = transaction.editor.replace_graph(graph, facts)
    return ReferenceReport(len(outcomes), sum(map(bool, outcomes)), changed)


def _outcomes(snapshot: Snapshot, threshold: float, progress: Progress) -> Iterator[list[Fact]]:
    matcher, rows = Matcher(snapshot), list(snapshot.select("match/unlinked-references"))
    for done, row in enumerate(rows):
        progress("Matching", done, len(rows))
        year, codes = row["year"].value[:4] if row["year"] else "", tuple(sorted(row["codes"].value.split()))
        citation = Citation(row["text"].value, citing_year=int(year) if year.isdecimal() else None, citing_msc=codes)
        citing = snapshot.iris.document_number(row["document"].value)
        best = matcher.match(citation, 1, exclude=[citing or 0])
        if not best or best[0].probability < threshold:
            yield []
            continue
        reference, probability = str(row["reference"]), str(round(best[0].probability, 3))
        yield [
            (reference, name("mkg:matchedText"), str(row["text"])),
            (reference, name("mkg:matchedDocument"), str(snapshot.iris.document(best[0].number))),
            (reference, name("mkg:matchProbability"), typed(probability, name("xsd:double"))),
        ]
