import io
import re

import pytest
import requests

import mathkg
from mathkg.graph.mapping.labels import readable_label
from mathkg.ingest.removal import remove_source
from mathkg.model.entries import ClassEntry, DeweyEntry, LabelEntry
from mathkg.model.errors import InputError, UsageError
from mathkg.model.languages import without_references
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.services.dumps.dump import Dump, write_dump
from mathkg.writers.rdf import GRAPH_SYNTAXES
from tests.support.running import serving
from tests.support.stores import TURTLE_PREFIXES

ENGLISH = "code,description\n53-XX,Shapes\n53A45,Arrows\n26E10,$C^\\infty$-maps\n"
GERMAN = 'code,label\n53-XX,Formen\n53A45,"Pfeile, gro\\ss e [Siehe auch 26E10]"\n26E10,$C^\\infty$-Abbildungen\n'
GERMAN_LABELS = ["C^∞-Abbildungen", "Formen", "Pfeile, große"]


@pytest.fixture
def load(store, tmp_path):
    """Loads text as a file, into a store that has three classes."""

    def load(text, name="list.txt", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return mathkg.open(tmp_path / "store").load(tmp_path / name, **{"scheme": "2010"} | options)

    load(ENGLISH)
    return load


def labels(store, language):
    return store.rows(f'[] skos:notation [] ; skos:prefLabel ?label FILTER(lang(?label) = "{language}")')


def core_dump(store):
    output = io.BytesIO()
    write_dump(store.snapshot, Dump(GRAPH_SYNTAXES[0], core=True, scheme="2010"), output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("text", "name", "lang"),
    [
        (GERMAN, "list.csv", "DE"),
        (GERMAN, "list.de.csv", None),
        (GERMAN.partition("\n")[2], "list.csv", "de"),
        ("lang;code;text\nde;53-XX;Formen\nde;53A45;Pfeile, große\nde;26E10;$C^\\infty$-Abbildungen", "list.csv", None),
        (
            "(53-XX) Formen\n\n(53A45) Pfeile, große {Für X,\n... 26E10}\n26E10\t $C^\\infty$-Abbildungen\t",
            "a.txt",
            "de",
        ),
    ],
)
def test_labels_are_read_in_each_layout(store, load, text, name, lang):
    report = load(text, name, lang=lang)
    assert (labels(store, "de"), report.labels.added, report.skipped) == (GERMAN_LABELS, 3, [])


def test_sparql_sees_the_language_of_tex_and_mathml(store, load):
    load(GERMAN, lang="de")
    [(mathml, tex)] = store.rows(
        'msc2010:26E10 skosxl:prefLabel [ mkg:texForm ?tex ; mkg:mathmlForm ?mathml ] FILTER(lang(?tex) = "de")'
    )
    assert tex == r"$C^\infty$-Abbildungen"
    assert re.search("<msup>.*</math>-Abbildungen", mathml)


def test_overlays_leave_the_core_alone_and_can_be_removed(store, load):
    facts, dump = store.facts(), core_dump(store)
    load(GERMAN, lang="de")
    load("53A45\t arrows   515.63   516\n")
    load(TURTLE_PREFIXES + 'msc2010:53A45 a skos:Concept ; skos:prefLabel "Βέλη"@el .', "own.ttl", source="own")
    assert (labels(store, "el"), core_dump(store)) == (["Βέλη"], dump)
    for source in ("msc2010-de", "msc2010-dewey", "own"):
        remove_source(store.writer, source)
    assert (store.facts(), core_dump(store)) == (facts, dump)


def test_a_later_load_replaces_only_the_labels_that_it_lists(store, load):
    load(GERMAN, lang="de")
    report = load('26E10\tGlattes\n53-XX\tFormen\n53-XX\tAnderes\n99Z99\tNichts\n53A45\t"cut\nstray\n', lang="de")
    assert labels(store, "de") == ["Formen", "Glattes", "Pfeile, große"]
    assert store.rows('[] mkg:texForm ?tex FILTER(lang(?tex) = "de")') == []
    assert (report.labels.changed, report.labels.unchanged) == (1, 1)
    assert sorted(each.place.position for each in report.skipped) == ["line 3", "line 4", "line 5", "line 6"]


def test_the_first_overlay_in_a_language_stands(store, load):
    load(GERMAN, lang="de")
    table = load("53-XX\tGestalten\n", lang="de", source="other")
    rdf = load(TURTLE_PREFIXES + 'msc2010:53-XX skos:prefLabel "Gestalten"@de .', "own.ttl")
    assert labels(store, "de") == GERMAN_LABELS
    assert ["msc2010-de" in each.reason for each in table.skipped + rdf.skipped] == [True, True]


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        (GERMAN.replace("$C^\\infty$-", ""), {}, InputError, "--lang"),
        ("53-XX\tFormen\n", {}, InputError, "--lang"),
        (GERMAN, {"lang": "german"}, UsageError, "not a language tag"),
        (GERMAN, {"lang": "de", "scheme": "2020"}, InputError, "no MSC2020: load its classes first"),
        ("53A45\t515.63\n", {"scheme": None}, InputError, "--scheme"),
    ],
)
def test_an_unclear_load_changes_nothing(store, load, text, options, error, message):
    facts = store.facts()
    with pytest.raises(error, match=message):
        load(text, **options)
    assert store.facts() == facts


def test_one_reworded_class_is_noticed(load):
    assert "--lang" in load("code,label\n53-XX,Formen\n").notices[0].text


def test_dewey_placeholders_dereference(store, load, tmp_path):
    load("53A45\t arrows in 3 dimensions   515.63   516\n53-XX\t516\n")
    assert load("53A45,515.63\n").dewey_links.removed == 1
    assert store.rows("msc2010:53A45 skos:relatedMatch ?match") == ["dewey/515.63"]
    with serving(tmp_path / "store") as server:
        answer = requests.get(server.url.rstrip("/") + "/dewey/515.63", headers={"Accept": "text/turtle"}, timeout=20)
    assert '"515.63"^^<http://dewey.info/schema/terms/Notation>' in answer.text


def read_real(real_data, name, kind, **options):
    return [each for each in read_inputs([real_data / "msc" / name], ReadOptions(**options)) if isinstance(each, kind)]


@pytest.mark.parametrize(
    ("name", "lang", "count"),
    [("MSC2010-Chinese.tsv", "zh", 6199), ("MSC2000-Italian2.tsv", "it", 5520), ("russianMSC2000.txt", "ru", 226)],
)
def test_the_real_translations_give_clean_labels(real_data, name, lang, count):
    entries = read_real(real_data, name, LabelEntry, lang=lang)
    found = [readable_label(without_references(entry.wording)) for entry in entries]
    assert len(found) == count
    assert [label for label in found if re.search(r"[\\${}]|[Vv]edi |参见", label)] == []


def test_the_real_dewey_links_are_all_read(real_data):
    entries = read_real(real_data, "MSC-to-Dewey.txt", DeweyEntry, scheme="2000")
    assert (len(entries), sum(len(entry.notations) for entry in entries)) == (682, 841)


def test_the_examples_of_the_paper(real_data, store):
    classes = read_real(real_data, "MSC.xlsx", ClassEntry, scheme="2010")
    chinese = read_real(real_data, "MSC2010-Chinese.tsv", LabelEntry, lang="zh")
    store.put(*chinese, *(entry for entry in classes if entry.msc_class.code in ("53A45", "26E10")))
    assert store.rows("msc2010:53A45 skos:prefLabel ?label") == ["Vector and tensor analysis", "向量与张量分析"]
    assert "C^∞-functions, quasi-analytic functions" in store.rows(
        "msc2010:26E10 skosxl:prefLabel/skosxl:literalForm ?l"
    )
