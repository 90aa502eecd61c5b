import pytest

import mathkg
from mathkg.graph.mapping.scheme import read_scheme
from mathkg.model.entries import ClassEntry, GraphEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.services.dumps.dump import Dump, save_dump
from mathkg.store.repository import Repository
from mathkg.writers.rdf import N_TRIPLES

MASTER = r"""% MSC2010
\def\MajorSub#1\SubText{\bigbreak #1}
\MajorSub 53-++\SubText Differential geometry
  \SeeFor{For differential topology, see \SbjNo 57Rxx.
    For foundational questions of differentiable manifolds, see \SbjNo 58Axx}
...
\SecndLvl 53A++\SubText Classical % a comment
% and another
  geometry, 100\% \SeeMainly{\SbjNo 51-++}

\ThirdLvl 53A45 \SubText Tensors\SeeAlso{See also \SbjNo{15A69}} \ThirdLvl 53A55\SubText Invariants
\SecndLvl 57Rxx\SubText Topology
\SecndLvl 58Axx\SubText Manifolds
\bye
"""
PREFIXES = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
EDITION_2010 = (
    PREFIXES
    + r"""@prefix : <http://msc2010.org/resources/MSC/2010/msc2010/> .
@prefix v: <http://msc2010.org/resources/MSC/2010/mscvocab#> .
:26E10 a skos:Concept ; skos:notation "26E10" ; skos:broader :26Exx, :53Axx ; skos:editorialNote "Checked" ;
  skos:prefLabel "Smooth maps"@en, "Mappe lisce"@it,
    "<m:math xmlns:m='urn:m' alttext='$C^\\infty$'><m:mi>C</m:mi></m:math> maps &amp; more"^^rdf:XMLLiteral ;
  v:seeAlso :58C25, :26E05 ; v:seeMainly :26E15 ; v:seeConditionally :57Rxx ;
  v:seeFor [ v:forTarget :57Rxx ; v:scope "for knots" ] .
"""
)
EDITION_2020 = (
    PREFIXES
    + """@prefix : <http://msc2020.org/resources/MSC/msc2020/> .
@prefix v: <http://msc2020.org/resources/MSC/msc2020/mscvocab#> .
:03B45 skos:inScheme : ; skos:notation "03B45" ; skos:prefLabel "Modes"@en ; v:seeConditionally :03B44 ;
  skos:scopeNote :link .
:link a v:seeForStatement ; rdf:subject :03B45 ; rdf:predicate v:seeConditionally ; rdf:object :03B44 ;
  v:scope "For time"@en .
"""
)


def wordings(entries):
    return {each.msc_class.code: each.msc_class.wording for each in entries if isinstance(each, ClassEntry)}


@pytest.mark.parametrize("content", [MASTER, MASTER.replace("\n", "\r\n").encode("utf-16"), MASTER.replace("\n", "\r")])
def test_the_master_gives_official_wordings(read, content):
    entries = read(content)
    assert len(entries) == 6
    assert wordings(entries)["53Axx"] == r"Classical geometry, 100\% [See mainly 51-XX]"
    assert wordings(entries)["53A45"] == "Tensors [See also 15A69]"


def test_the_master_gives_conditional_links(store, tmp_path):
    (tmp_path / "master.tex").write_text(MASTER)
    mathkg.open(tmp_path / "store").load(tmp_path / "master.tex")
    assert store.rows("msc2010:53-XX mscvocab:seeConditionally ?target") == ["msc2010:57Rxx", "msc2010:58Axx"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (r"\ThirdLvl 5A45\SubText A", "not an MSC code"),
        (r"\ThirdLvl 53A45 A", r"\SubText"),
        (r"\ThirdLvl 53A45\SubText A \SeeAlso{b", "braces"),
        (r"\ThirdLvl 53A45\SubText", "no description"),
        (r"\MajorSub 53-++\SubText B", "listed again"),
        ("A stray remark", "A stray remark"),
    ],
)
def test_a_bad_entry_is_named_by_its_line(read, line, cause):
    _, skipped, last = read(f"\\MajorSub 53-++\\SubText A\n\n{line}\n\\MajorSub 54-++\\SubText C", scheme="2010")
    assert (skipped.place.position, last.msc_class.code) == ("line 3", "54-XX")
    assert cause in skipped.reason


def test_the_version_is_never_guessed(read):
    with pytest.raises(InputError, match="--scheme"):
        read(r"\MajorSub 53-++\SubText A")
    with pytest.raises(InputError, match="holds MSC2020"):
        read(EDITION_2020, scheme="2010")


def test_a_skos_edition_becomes_core_translation_and_extras(store, tmp_path):
    (tmp_path / "edition.ttl").write_text(EDITION_2010)
    report = mathkg.open(tmp_path / "store").load(tmp_path / "edition.ttl")
    assert read_scheme(store.snapshot, "2010")["26E10"].wording == (
        r"\(C^\infty\) maps & more [See mainly 26E15] [See also 26E05, 58C25] [For knots, see 57Rxx]"
    )
    assert store.rows("msc2010:26E10 skos:prefLabel ?label FILTER(LANG(?label) = 'it')") == ["Mappe lisce"]
    assert store.rows("msc2010:26E10 skos:editorialNote ?note") == ["Checked"]
    assert [each.reason for each in report.skipped] == ["the link skos:broader 53Axx contradicts the codes"]
    assert "msc2010-extras" in report.notices[-1].text


def test_extras_give_the_scheme_no_second_label(store, tmp_path):
    scheme = '<http://msc2010.org/resources/MSC/2010/> skos:prefLabel "Subjects"@en .'
    (tmp_path / "edition.ttl").write_text(EDITION_2010 + scheme)
    report = mathkg.open(tmp_path / "store").load(tmp_path / "edition.ttl")
    assert "Subjects" in report.skipped[-1].reason
    assert store.rows("msc2010: skos:prefLabel ?label") == ["Mathematics Subject Classification 2010"]


def test_reified_links_are_understood(read):
    found, extras = read(EDITION_2020)
    assert (found.msc_class.wording, extras.triples) == (r"Modes \{For time, see 03B44\}", [])


@pytest.mark.parametrize(
    ("addition", "cause"),
    [
        (':03B45 skos:prefLabel "Moods"@en .', "second preferred label"),
        (':03B45 <https://w3id.org/mathkg/ns#wording> "Moods" .', "mkg:wording"),
    ],
)
def test_a_label_that_is_not_used_is_reported(read, addition, cause):
    (skipped,) = [entry for entry in read(EDITION_2020 + addition) if isinstance(entry, Skipped)]
    assert cause in skipped.reason


def test_other_rdf_stays_an_overlay(read, sample_store, tmp_path):
    save_dump(Repository(sample_store).current(), Dump(N_TRIPLES, core=True), tmp_path / "dump.nt")
    for entries in (
        read((tmp_path / "dump.nt").read_bytes()),
        read(EDITION_2020.replace('skos:notation "03B45" ;', "")),
        read(EDITION_2020, format="rdf"),
    ):
        assert [type(entry) for entry in entries] == [GraphEntry]
