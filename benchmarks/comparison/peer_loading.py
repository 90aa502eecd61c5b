"""The peers' loads of the triples that mathkg's load gave."""

import os
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from pyoxigraph import RdfFormat, Store

from benchmarks.comparison.engines import GRAPH, running_virtuoso
from benchmarks.comparison.work import OXIGRAPH, VIRTUOSO, Results, Work
from benchmarks.measuring import bytes_on_disk, run_mathkg, seconds_of
from benchmarks.peers.virtuoso import Virtuoso
from mathkg.model.rdf.vocabulary import term

DUMP = "dump"
_PARTS, _LOADERS = 32, 2
_SEARCHED = "dcterms:title", "dcterms:bibliographicCitation", "schema:reviewBody", "schema:name", "skos:prefLabel"


def load_oxigraph(work: Work) -> Results:
    """In a process of its own, which gives back its memory and the store's lock. RocksDB would hang in a forked one."""
    store = work.emptied(OXIGRAPH)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        seconds = pool.submit(_bare_load, _dump(work), store).result()
    return {"seconds": seconds, "bytes": bytes_on_disk(store)}


def _bare_load(dump: Path, folder: Path) -> float:
    store = Store(folder)
    return seconds_of(lambda: store.bulk_load(path=dump, format=RdfFormat.N_TRIPLES)) + seconds_of(store.optimize)


def load_virtuoso(work: Work) -> Results:
    store, parts = work.emptied(VIRTUOSO), _split(_dump(work))
    with running_virtuoso(work) as server:
        seconds = seconds_of(lambda: _bulk_load(server, parts))
        counted = server.sql(f"SPARQL SELECT (COUNT(*) AS ?triples) FROM <{GRAPH}> {{ ?s ?p ?o }};")
    held, triples = int(re.findall(r"^(\d+)\s*$", counted, re.M)[0]), work.results("load")["triples"]
    if held != triples:
        raise SystemExit(f"DISAGREEMENT: Virtuoso holds {held:,} triples, and mathkg {triples:,}")
    return {"seconds": seconds, "bytes": bytes_on_disk(store)}


def _bulk_load(server: Virtuoso, parts: Path) -> None:
    """Its text index covers what the named queries search. A new database would index every literal."""
    server.sql("DB.DBA.RDF_OBJ_FT_RULE_DEL(null, null, 'ALL');")
    _text_rules(server, "ADD")
    server.sql(f"ld_dir('{parts}', 'part-*.nt', '{GRAPH}');")
    with ThreadPoolExecutor(_LOADERS) as loaders:
        list(loaders.map(server.sql, ["rdf_loader_run();"] * _LOADERS))
    # The load misses a literal that it first met under another property, and a later rule misses the long ones.
    _text_rules(server, "DEL")
    _text_rules(server, "ADD")
    server.sql("DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ();\ncheckpoint;")


def _text_rules(server: Virtuoso, change: str) -> None:
    for name in _SEARCHED:
        server.sql(f"DB.DBA.RDF_OBJ_FT_RULE_{change}('{GRAPH}', '{term(name).value}', 'search');")


def _dump(work: Work) -> Path:
    """Both peers read the one dump. The run deletes it."""
    dump = work.folder / DUMP / "all.nt"
    if not dump.exists():
        with (work.emptied(DUMP) / dump.name).open("wb") as output:
            run_mathkg("dump", "--format", "nt", "--store", work.store(), output=output)
            os.fsync(output.fileno())  # Or else the next load would pay for writing it.
    return dump


def _split(dump: Path) -> Path:
    """A loader takes one file at a time."""
    size = dump.stat().st_size // _PARTS + 1
    with dump.open("rb") as lines:
        for number, part in enumerate(iter(lambda: lines.read(size) + lines.readline(), b"")):
            dump.with_name(f"part-{number}.nt").write_bytes(part)
    return dump.parent
