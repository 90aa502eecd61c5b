import json

import pytest

from mathkg.model.record import Classification
from mathkg.services.check import check
from mathkg.store.repository import Repository
from tests.support.overlays import overlay
from tests.support.running import mathkg
from tests.support.stores import classes, paper


def errors(snapshot):
    return {outcome.check for outcome in check(snapshot, ["skos", "hierarchy", "ledger"]) if outcome.findings}


@pytest.mark.parametrize(
    ("name", "planted"),
    [
        ("skos-s9", "msc2020: a skos:Concept ."),
        ("skos-s13", 'msc2020:11N05 skos:altLabel "Class 11N05"@en .'),
        ("skos-s13", 'msc2020:11N05 skos:altLabel "x" ; skos:hiddenLabel "x" .'),
        ("skos-s14", 'msc2020:11N05 skos:prefLabel "Primes"@en .'),
        ("skos-s27", "msc2020:11-XX skos:related msc2020:11N05 ."),
        ("skos-s27", "ex:a skos:broadMatch msc2020:11N05 ; skos:relatedMatch msc2020:11-XX ."),
        ("skos-s37", "msc2020:11N05 a skos:Collection ."),
        ("skos-s37", "ex:a a skos:Collection . msc2020:11N05 skos:related ex:a ."),
        ("skos-s46", "ex:a skos:exactMatch ex:b . ex:b skos:exactMatch ex:c . ex:c skos:narrowMatch ex:a ."),
        ("skos-s52", "ex:a a skosxl:Label ."),
        ("hierarchy-cycle", "msc2020:11N05 skos:narrower msc2020:11-XX ."),
    ],
)
def test_a_planted_breach_is_found(store, name, planted):
    store.put(*classes("2020", "11-XX", "11Nxx", "11N05"), overlay(planted))
    assert errors(store.snapshot) == {name}


def test_the_sample_is_consistent(sample_store):
    assert errors(Repository(sample_store).current()) == set()


def test_the_real_data_is_consistent(real_store):
    assert errors(Repository(real_store).current()) == set()


def test_a_historical_code_needs_a_class_from_section_01(store):
    codes = {1: ["11-03"], 2: ["11-03", "01A55"], 3: ["11N05"]}
    papers = [paper(de, classifications=tuple(map(Classification, listed))) for de, listed in codes.items()]
    store.put(*classes("2020", "01-XX", "01A55", "11-XX", "11-03", "11N05"), *papers)
    path = store.repository.path
    (outcome,) = json.loads(mathkg("check", "co-classification", "--format", "json", "--store", path).stdout)
    detail = "11-03 requires a class from section 01"
    (found,) = outcome["findings"]
    assert (found["subject"], found["detail"], found["sources"]) == ("http://localhost:8000/doc/1", detail, ["test"])
    strict = mathkg("check", "co-classification", "--strict", "--store", path, check=False)
    assert (strict.returncode, detail in strict.stdout) == (1, True)
