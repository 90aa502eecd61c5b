import pytest

import mathkg
from mathkg.model.entries import ClassEntry, msc_source
from mathkg.model.errors import NotFoundError
from mathkg.model.msc.classes import MscClass
from mathkg.model.record import Classification
from mathkg.services.msc.suggest import suggest_classes
from tests.support.stores import HERE, TURTLE_PREFIXES, classes, paper

WORDINGS = {"11N05": "Distribution of primes", "11N35": "Sieves [See also 11N05]", "57K10": "Knot theory"}


@pytest.fixture
def scheme(store):
    store.put(*(ClassEntry(HERE, msc_source("2020"), MscClass("2020", *each)) for each in WORDINGS.items()))
    return store


def codes(store, text, **options):
    return [each.code for each in suggest_classes(store.snapshot, text, **options)]


def test_the_classification_alone_is_enough(scheme):
    (found,) = suggest_classes(scheme.snapshot, "On large sieves")
    assert (found.code, found.label, found.score) == ("11N35", "Sieves", 1)
    assert [(each.code, each.label) for each in found.related] == [("11N05", "Distribution of primes")]
    assert codes(scheme, "zebra") == codes(scheme, '"*(') == []


def test_a_translation_in_another_version_counts(scheme, tmp_path):
    scheme.put(*classes("2010", "11N35"))
    (file := tmp_path / "de.ttl").write_text(TURTLE_PREFIXES + 'msc2010:11N35 skos:prefLabel "Siebmethoden"@de .')
    mathkg.open(tmp_path / "store").load(file)
    assert codes(scheme, "Siebmethoden") == ["11N35"]


def test_documents_teach_words_that_no_label_has(scheme):
    scheme.put(paper(1, title="Jones polynomial", classifications=(Classification("57K10"), Classification("99Z99"))))
    assert codes(scheme, "the Jones polynomial") == ["57K10"]
    assert codes(scheme, "the Jones polynomial", without=1) == []


def test_only_classes_of_the_version_are_offered(scheme):
    scheme.put(*classes("2010", "11N35"))
    assert codes(scheme, "knot sieves", version="2010") == ["11N35"]


def test_a_store_without_classes_says_so(store):
    store.put(paper(1, title="Knots"))
    with pytest.raises(NotFoundError, match="mathkg load msc"):
        codes(store, "knots")
