import csv
import gzip
from functools import cache

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse
from typer.testing import CliRunner

import mathkg
from mathkg.cli.commands.msc import app
from mathkg.graph.mapping.scheme import read_scheme, scheme_facts
from mathkg.model.entries import ClassEntry, Skipped
from mathkg.model.errors import MathkgError
from mathkg.model.msc.classes import VERSIONS, MscClass
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.services.msc.export import export_scheme
from mathkg.services.output_file import write_output_file
from mathkg.store.repository import Repository
from mathkg.writers import rdf
from mathkg.writers.msc import kwic, skos, table, tex
from mathkg.writers.msc.edition import Edition

PIECES = [
    *"\\{}[]%#&$ '\"=+-,;\n\t\xa0éa向",
    *("[See also ", "[See mainly ", "[For ", r"\{For ", r"\}", ", see ", "57Rxx", "53-XX", "11E10", "53-++", "..."),
    *(r"\(C^\infty\)", r"\SbjNo ", r"\SeeAlso{", r"\ThirdLvl", r"\SubTitle{", r"\Char{65}", r"\bye", r"\par", " "),
]
TEXTS = st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join).map(str.strip).filter(bool)
CODES = st.sampled_from(["03-XX", "03-01", "11Exx", "11E10", "53A45"])
WORDINGS = st.dictionaries(CODES, st.tuples(TEXTS, st.none() | TEXTS), min_size=1)


def as_skos(edition):
    facts = scheme_facts(edition.version, {each.code: each for each in edition.classes})
    quads = parse("".join(" ".join(fact) + " .\n" for fact in facts), RdfFormat.N_TRIPLES)
    return skos.write((quad.triple for quad in quads), rdf.TURTLE, {})


@cache
def classes_in(path):
    entries = list(read_inputs([path], ReadOptions()))
    assert not [entry for entry in entries if isinstance(entry, Skipped) and "Transformation" not in str(entry)]
    return [entry.msc_class for entry in entries if isinstance(entry, ClassEntry)]


def reloaded(write, edition, folder):
    (folder / "export").write_bytes(write(edition))
    return set(classes_in.__wrapped__(folder / "export"))


def core(store, version):
    view = Repository(store).current()
    return {quad.triple for quad in view.store.quads_for_pattern(None, None, None, view.iris.scheme_graph(version))}


@pytest.mark.parametrize("write", [tex.write, table.write, as_skos])
@given(version=st.sampled_from(VERSIONS), wordings=WORDINGS)
@example(version="2020", wordings={"53A45": (r"A \{For b, see 57Rxx", "'=1")})
@example(version="2010", wordings={"53A45": (r"A [For b [See also 57Rxx] c] \(x\)[See also 53-XX]", "B [For c]")})
def test_any_classes_come_back_the_same(write, tmp_path, version, wordings):
    classes = [MscClass(version, code, *texts) for code, texts in wordings.items()]
    assert reloaded(write, Edition(version, classes), tmp_path) == set(classes)


@pytest.mark.slow
@pytest.mark.parametrize("write", [tex.write, table.write])
@pytest.mark.parametrize(("name", "version"), [("MSC.xlsx", "2010"), ("MSC.xlsx", "2020"), ("MSC_2020.csv", "2020")])
def test_real_classes_come_back_the_same(real_data, tmp_path, write, name, version):
    classes = [each for each in classes_in(real_data / "msc" / name) if each.version == version]
    assert len(classes) > 6000
    assert reloaded(write, Edition(version, classes), tmp_path) == set(classes)


@pytest.mark.slow
def test_a_real_store_comes_back_with_the_same_core(real_data, tmp_path):
    mathkg.open(tmp_path / "first").load(real_data / "msc" / "MSC_2020.csv")
    write_output_file([export_scheme(Repository(tmp_path / "first").current(), "skos")], tmp_path / "export.ttl")
    report = mathkg.open(tmp_path / "second").load(tmp_path / "export.ttl")
    assert (report.skipped, report.notices) == ([], [])
    assert core(tmp_path / "second", "2020") == core(tmp_path / "first", "2020")


@pytest.mark.parametrize("name", ["a.tex", "a.csv", "a.ttl", "a.rdf", "a.jsonld", "a.nt.gz"])
def test_the_command_writes_what_loads_as_the_same_core(sample_store, tmp_path, name):
    result = CliRunner().invoke(app, ["export", "--store", str(sample_store), "-o", str(tmp_path / name)])
    assert result.exit_code == 0
    report = mathkg.open(tmp_path / "store").load(tmp_path / name)
    assert (report.skipped, report.notices) == ([], [])
    assert core(tmp_path / "store", "2020") == core(sample_store, "2020") != set()


@pytest.mark.parametrize("format", ["skos", "tex", "csv"])
def test_a_translation_comes_back_as_an_overlay(store, tmp_path, format):
    (tmp_path / "msc2010.csv").write_text("code,description\n26E10,Smooth functions\n26E15,Calculus\n")
    (tmp_path / "it.tex").write_text("% MSC2010\n% language: it\n\\ThirdLvl 26E10\\SubText Funzioni $C^\\infty$\n")
    mathkg.open(tmp_path / "store").load(tmp_path / "msc2010.csv", tmp_path / "it.tex")
    write_output_file([export_scheme(store.snapshot, format, language="IT")], tmp_path / "export")
    mathkg.open(tmp_path / "again").load(tmp_path / "msc2010.csv", tmp_path / "export")
    again = Repository(tmp_path / "again").current()
    assert read_scheme(again, "2010")["26E10"].wording == "Smooth functions"
    assert export_scheme(again, "csv", language="it").splitlines()[1:] == [rb'''"'26E10","it","Funzioni $C^\infty$"''']


def test_tex_marks_references_and_every_code():
    wording = "Geometry (except 53-XX) [See also 57Rxx, 03-01] [For knots, see 57M25]"
    assert tex.write(Edition("2010", [MscClass("2010", "51-XX", wording)])).decode().splitlines()[-4:-1] == [
        r"\MajorSub 51-++\SubText Geometry (except \SbjNo 53-++)",
        r"  \SeeAlso{See also \SbjNo 57Rxx, \SbjNo 03-01}",
        r"  \SeeFor{For knots, see \SbjNo 57M25}",
    ]


def test_cells_stay_text_in_a_spreadsheet():
    classes = [MscClass("2020", "03-01", "=1+1", "@a"), MscClass("2020", "11E10", "-b"), MscClass("2020", "53A45", "c")]
    rows = list(csv.reader(table.write(Edition("2020", classes)).decode().splitlines()))
    assert rows[1:] == [["'03-01", "'@a", "'=1+1"], ["'11E10", "", "'-b"], ["53A45", "", "c"]]


def test_the_index_is_sorted_by_folded_keywords_without_stop_words():
    classes = [
        MscClass("2020", "14F20", r"\'Etale and other topologies"),
        MscClass("2020", "14F22", "x " * 40 + "Fans"),
    ]
    lines = [line for line in kwic.write(Edition("2020", classes)).decode().splitlines()[2:] if line]
    assert [line[67:] for line in lines] == ["Étale and other topologies", "Fans /" + " x" * 40, "topologies"]
    assert lines[2].split() == ["14F20", "Étale", "and", "other", "topologies"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("pdf",), "no format pdf"),
        (("csv", "1991"), "no MSC version 1991"),
        (("kwic", None, "tlh"), "no labels in tlh"),
    ],
)
def test_what_cannot_be_exported_is_named(sample_store, arguments, cause):
    with pytest.raises(MathkgError, match=cause):
        export_scheme(Repository(sample_store).current(), *arguments)


def test_saving_compresses_and_names_a_missing_folder(tmp_path):
    write_output_file([b"text"], tmp_path / "a.gz")
    assert gzip.decompress((tmp_path / "a.gz").read_bytes()) == b"text"
    with pytest.raises(MathkgError, match="cannot be written"):
        write_output_file([b"text"], tmp_path / "missing" / "a")
