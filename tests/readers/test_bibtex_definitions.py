"""Strings, macros and parent entries, within a file and across the files of a load."""

import zipfile
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import EmptyInput, Notice, RecordEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.readers.bibtex import bibtex_records
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions

FILES = {
    "a.bib": r"@incollection{part, title = {On \knots}, crossref = {whole}, series = notes}",
    "b.bib": '@string{notes = house # " Notes"}',
    "c.bib": "@book{whole, title = {Whole}, publisher = house, year = 1999}",
    "d.bib": '@string{house = "Elm"}\n@preamble{"\\def\\knots{wild knots}"}',
}


def saved(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    return [folder / name for name in files]


def records(entries):
    return {entry.key: entry.record for entry in entries if isinstance(entry, RecordEntry)}


def notices(entries):
    return " | ".join(entry.text for entry in entries if isinstance(entry, Notice))


def assert_complete(entries):
    part = records(entries)["part"]
    assert (part.title, part.year, part.series[0].title) == ("On wild knots", "1999", "Elm Notes")
    assert (part.books[0].title, part.books[0].publisher) == ("Whole", "Elm")
    assert not any(isinstance(entry, Skipped | EmptyInput) for entry in entries)


def test_files_share_their_definitions_in_any_order(tmp_path):
    for paths in permutations(saved(tmp_path, FILES)):
        assert_complete(list(read_inputs(paths, ReadOptions())))


def test_so_do_the_files_in_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, text in FILES.items():
            archive.writestr(name, text)
    assert_complete(list(read_inputs([tmp_path / "all.zip"], ReadOptions())))


def test_a_file_keeps_its_own_string_and_is_told_of_a_dispute(tmp_path):
    uses = "@article{%s, title = {T}, journal = j}"
    files = {"c.bib": uses % "c", "b.bib": '@string{j = "B"}' + uses % "b", "a.bib": '@string{j = "A"}'}
    entries = list(read_inputs(saved(tmp_path, files), ReadOptions()))
    assert {key: record.series[0].title for key, record in records(entries).items()} == {"b": "B", "c": "A"}
    assert notices(entries).count("differ on the string 'j'") == 1


def test_strings_alone_are_no_records(read):
    assert [type(entry) for entry in read(FILES["d.bib"], "d.bib")] == [EmptyInput]


def test_an_undefined_string_costs_only_its_field(read):
    entries = read('@article{a, title = {T}, journal = "The " # gone, year = 2001, month = sept}')
    assert (records(entries)["a"].series, records(entries)["a"].date) == ((), "2001-09")
    assert "'gone' in journal is not defined" in notices(entries)


@pytest.mark.parametrize(
    ("preamble", "title", "expected"),
    [
        (r'{"\newcommand{\swap}[2]{#2#1}" # "\def\x#1{<#1>}"}', r"\swap{a}{\x b}", "<b>a"),
        (r'("\providecommand*\hi[2][Dear]{#1 #2}")', r"\hi{A}, \hi[Old]{B}", "Dear A, Old B"),
        (r"{\def\H{\mathbb H}\DeclareMathOperator{\Sp}{Sp}}", r"$\Sp\H$", r"\(\operatorname{Sp}\mathbb H\)"),
        (
            r'{"\let\say=\emph \def\cprime{$1$} \def\polhk#1{\setbox0=\hbox{#1}}"}',
            r"\say{l\cprime\polhk a}",
            "l\u02b9ą",
        ),
    ],
)
def test_a_preamble_defines_macros(read, preamble, title, expected):
    [entry] = read(f"@book{{a, title = {{{title}}}}}\n@preamble{preamble}")
    assert entry.record.title == expected


def test_an_unknown_or_circular_macro_gives_a_notice(read):
    entries = read(r'@preamble{"\def\loop{\loop\loop}"} @book{a, title = {A \loop B \odd{C}}, url = {http://a/\b}}')
    assert records(entries)["a"].title == "A B C"
    assert notices(entries).count("is unknown") == 2


def test_macros_cannot_grow_without_bound(read):
    with pytest.raises(InputError, match="max-nesting-depth"):
        read(r'@preamble{"\def\a#1{#1#1}"} @book{a, title = {\a\a}}')
    with pytest.raises(InputError, match="max-record-chars"):
        read(r'@preamble{"\def\a#1{#1#1}"} @book{a, title = {' + r"\a{" * 30 + "x" + "}" * 32, max_record_chars=5000)


def test_a_conditional_does_not_cut_a_name():
    [(_, record)] = bibtex_records(r"@book{a, author = {Jan \ifmmode \check{Z}\else \v{Z}\fi{}ak}, title = {T}}")
    assert (record.contributors[0].family, record.contributors[0].given) == ("Žak", "Jan")


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        (r"<i>k</i>-sets \&amp; H<sub>2</sub> in $$x$$", r"k-sets & H\(_{2}\) in \(x\)"),
        (r"$\less$i$\greater$k$\less$/i$\greater$ {\&}amp$\mathsemicolon$ {\textless}b{\textgreater}n</b>", "k & n"),
        ("$a<b>c$ and R&D; x", r"\(a<b>c\) and R&D; x"),
    ],
)
def test_html_in_a_field(title, expected):
    assert dict(bibtex_records(f"@book{{a, title = {{{title}}}}}"))["a"].title == expected


@pytest.mark.parametrize(
    ("written", "year", "notes"),
    [("1975/76", "1975", ("year: 1975/76",)), (r"[2011] \copyright 2011", "2011", ()), ("in press", "in press", ())],
)
def test_a_year_is_a_year(written, year, notes):
    [(_, record)] = bibtex_records(f"@book{{a, title = {{T}}, year = {{{written}}}}}")
    assert (record.year, record.notes) == (year, notes)


@given(st.lists(st.sampled_from([r"\zork ", r"\zork{x}", r"\mine{y}", r"\emph{z}", r"\'e", " ", r"\href{u}{v}"])))
def test_no_name_of_a_macro_becomes_text(parts):
    text = r'@preamble{"\def\mine#1{\zork{#1}}"} @book{a, title = {T ' + "".join(parts) + "}}"
    assert set(dict(bibtex_records(text))["a"].title) <= set("Txyzév ")
