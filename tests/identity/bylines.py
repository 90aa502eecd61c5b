"""Invented papers, and who a store takes their authors and journals for."""

from collections import defaultdict

from mathkg.ingest.decisions import decide
from mathkg.ingest.settings import DecisionSettings
from mathkg.model.decisions import Verdict
from mathkg.model.names import parse_name
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Record
from mathkg.model.venues import Series, StandardNumber
from tests.support.stores import paper


def author(name):
    """``Kite, Ada = kite.ada`` has an author code, and ``Kite, Ada = 0000-...`` an ORCID."""
    name, _, key = name.partition(" = ")
    return (
        Contributor(name, orcid=key)
        if key[:1].isdigit()
        else Contributor(parse_name(name).name, codes=(key,) * bool(key))
    )


def work(number, names, msc="", journal=None, issns=(), **fields):
    """``doc/NUMBER``, by authors that semicolons separate."""
    series = (Series(journal, issns=tuple(StandardNumber(*each.split()) for each in issns)),) if journal else ()
    fields = {"series": series, "classifications": tuple(map(Classification, msc.split()))} | fields
    return paper(number, contributors=tuple(map(author, filter(None, names.split("; ")))), **fields)


def record(names, msc="", **fields) -> Record:
    return work(None, names, msc, key="unused", **fields).record


def persons(store, family=""):
    """The numbers of each person's documents, by the person's path."""
    found = defaultdict(set)
    pattern = (
        f'?document mkg:contributor [ mkg:printedName ?name ; mkg:person ?person ] FILTER(STRSTARTS(?name, "{family}"))'
    )
    for document, _, person in store.rows(pattern):
        found[person].add(int(document.rpartition(":")[2].rpartition("/")[2]))
    return dict(found)


def serials(store):
    found = defaultdict(set)
    for document, serial in store.rows("?document dcterms:isPartOf ?serial"):
        found[serial].add(int(document.rpartition("/")[2]))
    return dict(found)


def clusters(by_path):
    return sorted(map(sorted, by_path.values()))


def path_with(by_path, number):
    [path] = (path for path, numbers in by_path.items() if number in numbers)
    return path


def merge(store, one, other, note=""):
    return decide(store.writer, Verdict.MERGE, str(one), str(other), note, DecisionSettings())


def separate(store, one, other):
    return decide(store.writer, Verdict.SEPARATE, str(one), str(other), "", DecisionSettings())
