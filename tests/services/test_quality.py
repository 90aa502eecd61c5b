from dataclasses import replace

import pyshacl
import pytest
from rdflib import SH, Graph

from mathkg.model.assets import ONTOLOGY
from mathkg.model.errors import MathkgError
from mathkg.model.identifiers import Identifier
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, Record, Review
from mathkg.services.check import check
from mathkg.services.check.places import Locator
from mathkg.services.check.shapes import requirements
from mathkg.store.repository import Repository
from tests.support.running import mathkg
from tests.support.stores import SmallStore, classes, paper

LEVELS = {SH.Violation: "missing-obligatory", SH.Warning: "missing-fundamental", SH.Info: "missing-supplemental"}
ORCID = "0000-0002-1825-0097"


def with_ids(key, *texts):
    return replace(paper(key=key), record=Record(tuple(Identifier(*text.split(":", 1)) for text in texts)))


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("faulty") / "store")
    codes = (Classification("11N05"), Classification("11N05", "2010"), Classification("99Z99"))
    store.put(
        *classes("2020", "11-XX", "11N05"),
        *(paper(key=kind.value, item_type=kind, source="bare") for kind in ItemType),
        paper(1, withheld=frozenset({"title", "keywords.0"}), reviews=(Review(withheld=frozenset({"text"})),)),
        paper(2, doi="10.1000/twice", classifications=codes, contributors=(Contributor(codes=("a",), orcid=ORCID),)),
        paper(3, doi="10.1000/twice", contributors=(Contributor(codes=("b",), orcid=ORCID),)),
        with_ids("two", "de:4", "mr:18,511a", "mr:5", "zbl:0001.00001", "zbl:0001.00002"),
    )
    return store.repository.path


def found(store, *names):
    return [(o.check, f.subject, f.detail) for o in check(Repository(store).current(), names) for f in o.findings]


def by_pyshacl(store):
    shapes, data = Graph().parse(ONTOLOGY / "shapes.ttl"), mathkg("dump", "--store", store).stdout
    report = pyshacl.validate(Graph().parse(data=data, format="nt"), shacl_graph=shapes)[1]
    for result, shape in report.subject_objects(SH.sourceShape):
        level, document = LEVELS[report.value(result, SH.resultSeverity)], report.value(result, SH.focusNode)
        yield level, str(document), str(shapes.value(shape, SH.name))


def test_pyshacl_finds_the_same_and_every_shape_can_fail(faulty, sample_store):
    for store in (sample_store, faulty):
        ours = [(level, iri, detail.removesuffix(" (withheld)")) for level, iri, detail in found(store, "missing")]
        assert sorted(ours) == sorted(by_pyshacl(store))
    assert {name for *_, name in ours} == {each.name for each in requirements()}


def test_a_shape_that_would_not_run_is_refused(tmp_path):
    text = (ONTOLOGY / "shapes.ttl").read_text() + "mkg:TitleShape sh:maxCount 1 ."
    (tmp_path / "shapes.ttl").write_text(text)
    with pytest.raises(MathkgError, match="TitleShape"):
        requirements(tmp_path / "shapes.ttl")


def test_withheld_values_are_said_to_be_withheld(faulty):
    withheld = {(iri[-2:], detail) for _, iri, detail in found(faulty, "missing") if "withheld" in detail}
    assert withheld == {("/1", f"{name} (withheld)") for name in ("title", "keywords", "abstract or review")}


def test_conflicts_and_unknown_codes(faulty):
    assert [detail for *_, detail in found(faulty, "unknown-msc")] == ["11N05 in MSC2010", "99Z99"]
    assert [(name, iri.rpartition("/")[2]) for name, iri, _ in found(faulty, "id-")] == [
        ("id-claimed-twice", ORCID), ("id-several", "4"), ("id-shared", "2"), ("id-shared", "3"),
    ]  # fmt: skip


def test_the_command_summarises_by_source_and_lists_on_request(faulty):
    brief = mathkg("check", "missing", "--store", faulty).stdout
    assert [text in brief for text in ("bare, of 10 documents", "10  title\n", "doc/")] == [True, True, False]
    full = mathkg("check", "missing-supp", "--all", "--strict", "--source", "test", "--store", faulty).stdout
    assert ("doc/1  DOI  [test]" in full, "bare" in full) == (True, False)


def test_a_conflict_of_identifiers_leads_to_the_record_that_has_them(store):
    store.put(
        with_ids("plain", "de:4"),
        with_ids("two", "de:4", "zbl:0001.00001", "zbl:0001.00002"),
        with_ids("shares", "de:4", "doi:10.1000/twice"),
        with_ids("other", "de:5", "doi:10.1000/twice"),
    )
    locator, outcomes = Locator(store.snapshot), check(store.snapshot, ["id-s"])
    keys = [[each.key for each in locator.locate(f).records] for outcome in outcomes for f in outcome.findings]
    assert keys == [["two"], ["shares"], ["other"]]
