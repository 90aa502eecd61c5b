"""The corpus, mathkg's load of it, and a small load on top."""

import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict
from itertools import pairwise
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import orjson
from pyoxigraph import QuerySolutions

from benchmarks.comparison.work import MATHKG, Results, Work
from benchmarks.corpus import SEED, write_corpus
from benchmarks.measuring import bytes_on_disk, copy_of, machine, run_mathkg
from benchmarks.synthetic.links import link_packages
from benchmarks.synthetic.works import Literature
from mathkg.store.repository import Repository

ADDED = 100
_ADDITIONS = 3


def generate(work: Work) -> Results:
    folder, cores = work.emptied("corpus"), os.cpu_count() or 1
    bounds = sorted({work.documents * part // cores for part in range(cores + 1)})
    with ProcessPoolExecutor(cores, get_context("spawn")) as pool:
        parts = [pool.submit(write_corpus, end - start, folder / str(start), start) for start, end in pairwise(bounds)]
        classes, records, software = zip(*(part.result() for part in parts), strict=True)
    files = classes[0], *records, *software, *_write_links(work.documents, folder / "links.jsonl")
    return {"files": [str(file.relative_to(folder)) for file in files]}


def _write_links(documents: int, file: Path) -> list[Path]:
    packages = link_packages(Literature(SEED), range(documents))
    return [file] if file.write_bytes(b"".join(orjson.dumps(each) + b"\n" for each in packages)) else []


def load(work: Work) -> Results:
    store = work.emptied(MATHKG)
    files = [work.folder / "corpus" / name for name in work.results("corpus")["files"]]
    usage = run_mathkg("load", "--strict", "--store", store, *files)
    return asdict(usage) | {"bytes": bytes_on_disk(store), "triples": _triples(store), "machine": machine()}


def _triples(store: Path) -> int:
    rows = Repository(store).current().store.query("SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }")
    assert isinstance(rows, QuerySolutions)
    return int(next(rows)["triples"].value)


def add(work: Work) -> Results:
    folder = work.emptied("added")
    copy = copy_of(work.store(), folder)
    batches = [write_corpus(ADDED, folder, work.documents + turn * ADDED)[1:] for turn in range(_ADDITIONS)]
    seconds = [run_mathkg("load", "--strict", "--store", copy, *files).seconds for files in batches]
    work.remove("added")
    return {"seconds": median(seconds)}
