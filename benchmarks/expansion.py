"""Time the expansion of one MSC version by our rules against owlrl on the same core."""

from argparse import ArgumentParser
from contextlib import closing
from pathlib import Path

from owlrl import DeductiveClosure, OWLRL_Semantics
from pyoxigraph import DefaultGraph
from rdflib import Graph

import mathkg
from benchmarks.measuring import machine, scratch_folder, seconds_of, table
from mathkg.graph.inference.reasoner import Reasoner
from mathkg.ingest.transaction import Writer
from mathkg.model.assets import ONTOLOGY
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.rdf.ntriples import Fact, fact_of, lines
from mathkg.store.repository import Repository
from mathkg.store.snapshot import Snapshot

_AXIOMS = ("mscvocab.ttl", "skos-mappings.ttl")


def measure(file: Path, version: str, folder: Path) -> list[tuple[str, str]]:
    mathkg.open(folder / "store").load(file, scheme=version)
    loaded = Repository(folder / "store").current()
    core = list(map(fact_of, loaded.store.quads_for_pattern(None, None, None, loaded.iris.scheme_graph(version))))
    our_seconds, our_triples = _by_rules(core, loaded, version, folder)
    owl_seconds, owl_triples = _by_owlrl(core)
    return [
        ("Core triples", f"{len(core):,}"),
        ("Our rules, on disk", f"{our_seconds:.2f} s, to {our_triples:,} triples"),
        ("owlrl, in memory", f"{owl_seconds:.1f} s, to {owl_triples:,} triples"),
        ("Ratio", f"{owl_seconds / our_seconds:.0f}"),
    ]


def _by_rules(core: list[Fact], loaded: Snapshot, version: str, folder: Path) -> tuple[float, int]:
    """Both sides start the clock with the core in their store."""
    with closing(Writer(Repository(folder / "store")).begin(folder, loaded.manifest, None)) as transaction:
        editor = transaction.editor
        editor.replace_graph(editor.iris.scheme_graph(version), core)
        seconds = seconds_of(lambda: Reasoner(editor, None).run(transaction.program.stages))
        return seconds, sum(1 for _ in editor.view.store.quads_for_pattern(None, None, None, DefaultGraph()))


def _by_owlrl(core: list[Fact]) -> tuple[float, int]:
    graph = Graph().parse(data=lines(core), format="nt")
    for file in _AXIOMS:
        graph.parse(ONTOLOGY / file)
    return seconds_of(lambda: DeductiveClosure(OWLRL_Semantics).expand(graph)), len(graph)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a list of classes, such as MSC.xlsx")
    parser.add_argument("--scheme", choices=VERSIONS, default="2010", help="the version to expand (default 2010)")
    arguments = parser.parse_args()
    with scratch_folder() as folder:
        print(table((f"Expanding MSC{arguments.scheme}", machine()), measure(arguments.file, arguments.scheme, folder)))


if __name__ == "__main__":
    main()
