"""Which titles and ISSNs are one serial."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mathkg
from mathkg.graph.resolve import current_path
from mathkg.identity.rulings import Rulings
from mathkg.identity.serials.grouping import Serial, group_serials
from mathkg.ingest.removal import remove_documents
from mathkg.model.decisions import Subject
from mathkg.model.rdf.iris import slug
from mathkg.model.serial_names import serial_names, split_volume
from mathkg.services.identity.review import doubtful_pairs
from tests.identity.bylines import serials, work
from tests.support.stores import SmallStore

PRINT, ELECTRONIC = "1234-5679", "2049-3630"


def serial(text):
    """``Title | Short title = ISSN medium``."""
    titles, _, issn = text.partition(" = ")
    path = f"serial/{issn.split()[0] if issn else slug(titles)}"
    return Serial(
        path, {path}, {n for title in titles.split(" | ") for n in serial_names(title)}, set(issn.split()[1:])
    )


def count(*texts):
    return len(set(group_serials(map(serial, texts), Rulings(())).values()))


@pytest.mark.parametrize(
    "texts",
    [
        (f"Journal of Kite Theory = {PRINT}", "J. Kite Th.", "J Kite Theory", "The journal of kite theory"),
        (
            "Journal of Kite Theory. Series A",
            "J. Kite Theory Ser. A",
            "J. Kite Th., Ser. A",
            "Journal of Kite Theory A",
        ),
        ("Annals of Kites. Second Series", "Ann. of Kites (2)", "Annals of Kites"),
        ("Notes in Kiteflying", "Notes in Kiteflying, Vol. 119", "Notes in Kitefl., No. 7"),
        ("Kiteflying. An International Journal", "Kiteflying"),
        ("Zeitschrift für Drachenkunde", "Z. Drachenk."),
        ("Annales de l'Institut Cerfvolant", "Ann. Inst. Cerfvolant (Grenoble)"),
        ("Kite Society Student Texts", "Kite Society Student Texts 19"),
        ("Kitologische Zeitschrift", "Kitol Z"),
        ("Japanese Journal of Kites", "Jpn. J. Kites"),
        (f"Kite Letters = {PRINT}", f"Kite Letters = {ELECTRONIC}", "Kite Lett."),
        (f"Kites = {PRINT} print", f"Kites = {ELECTRONIC} electronic"),
    ],
)
def test_these_are_one(texts):
    assert count(*texts) == 1


@pytest.mark.parametrize(
    "texts",
    [
        ("Journal of Kite Theory. Series A", "Journal of Kite Theory. Series B", "Journal of Kite Theory"),
        ("Kite Analysis", "Kite Analysis: Hybrid Systems", f"Kite Analysis: Applications = {PRINT}"),
        ("Journal of the Kite Society: Series B (Methods)", "Journal of the Kite Society: Series C (Applied Kites)"),
        ("Journal of Kites A", "Journal of Kites Applied"),
        ("Sibirskii Matematicheskii Zhurnal", "Siberian Mathematical Journal"),
        ("Journal of Algebra", "Journal of Algebraic"),
        ("Annals of Kites", "Annales Kitesianae", "Ann. Kit."),
        (f"Annals of Kites | Ann. Kit. = {PRINT}", "Annales Kitesianae"),
        (f"Kite Letters = {PRINT} print", f"Kite Letters = {ELECTRONIC} print", "Kite Letters"),
        (f"Kites = {PRINT}", f"Kites = {ELECTRONIC}"),
    ],
)
def test_these_stay_apart(texts):
    assert count(*texts) == len(texts)


def test_two_issns_of_one_title_stay_apart_under_different_publishers():
    one, other = serial(f"Kite Letters = {PRINT}"), serial(f"Kite Letters = {ELECTRONIC}")
    one.publishers, other.publishers = {"lantern press"}, {"university of tails"}
    assert len(set(group_serials([one, other], Rulings(())).values())) == 2


def test_a_misspelling_stays_apart_and_does_not_keep_an_abbreviation_apart():
    assert count(f"Acta Kitologicae = {PRINT}", "Acta Kitologica", "Acta Kitol.") == 2


@given(st.text(max_size=60))
def test_any_title_has_names_of_whole_words(title):
    assert all(name.words and len(name.block) == len(name.words) for name in serial_names(title))
    assert title.startswith(split_volume(title)[0])


def test_links_follow_the_spellings_that_come_and_go(store):
    store.put(work(1, "", journal="Ann. Kit."), work(2, "", journal="Annals of Kites, Vol. 3"))
    store.put(work(3, "", journal="Annals of Kites", issns=[PRINT]))
    assert serials(store) == {f"serial/{PRINT}": {1, 2, 3}}
    assert store.rows("?serial schema:name ?name ; bibo:issn []") == [("Annals of Kites", f"serial/{PRINT}")]
    assert current_path(store.snapshot, "serial/ann-kit") == f"serial/{PRINT}"
    store.put(work(4, "", journal="Annales Kitesianae", issns=[ELECTRONIC]))
    assert serials(store) == {f"serial/{PRINT}": {2, 3}, "serial/ann-kit": {1}, f"serial/{ELECTRONIC}": {4}}
    assert len(list(doubtful_pairs(store.snapshot, Subject.SERIAL))) == 2
    remove_documents(store.writer, ["2", "3"])
    assert serials(store) == {f"serial/{ELECTRONIC}": {1, 4}}


def test_a_title_follows_its_issn_to_a_lower_one(store):
    store.put(work(1, "", journal="Kite Lett."), work(2, "", journal="Kite Letters", issns=[ELECTRONIC]))
    store.put(work(3, "", journal="KL", issns=[PRINT, ELECTRONIC]))
    assert serials(store) == {f"serial/{PRINT}": {1, 2, 3}}


def test_a_series_with_its_volume_is_read_as_both(tmp_path):
    (file := tmp_path / "a.bib").write_text("@book{a, title={Kites}, series={Notes in Kiteflying, Vol. 119}}")
    mathkg.open(tmp_path / "store").load(file)
    found = SmallStore(tmp_path / "store").rows("[] mkg:series [ mkg:printedName ?title ; bibo:volume ?volume ]")
    assert found == [("Notes in Kiteflying", "119")]


def test_inventiones_is_one_journal_with_its_misspellings_up_for_review(real_store):
    store = SmallStore(real_store)
    paths = store.rows(
        'SELECT DISTINCT ?serial { ?serial mkg:spelling ?name ; a schema:Periodical FILTER(REGEX(?name, "^Invent")) }'
    )
    pairs = doubtful_pairs(store.snapshot, Subject.SERIAL)
    in_review = {each.iri for pair in pairs for each in (pair.one, pair.other) if pair.one.iri.endswith("serial/465")}
    assert {store.snapshot.iris.base + path for path in paths} == in_review
    assert len(paths) <= 3
