"""File names in any script, and with anything in them."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.ingest.removal import remove_source
from mathkg.model.entries import source_name
from tests.ingest.upkeep.shelf import Shelf, bib
from tests.support.commands import exit_status

KITES = bib(a={"title": "Kites over finite fields", "author": "Moss, Ada", "year": 2010})


@pytest.mark.parametrize(
    ("stem", "name"),
    [
        ("Статьи 2020", "stati-2020"),
        ("Βιβλία", "vivlia"),
        ("图书", "tushu"),
        ("Große Bücher", "grosse-bucher"),
        ("Bu\u0308cher", "bucher"),
    ],
)
def test_a_source_is_named_in_latin_letters(stem, name):
    assert source_name(stem) == name


@given(st.text())
def test_any_text_gives_a_name_that_fits_an_oai_set_and_stays_as_it_is(text):
    assert re.fullmatch("[a-z0-9_-]+", name := source_name(text))
    assert source_name(name) == name


def test_a_source_keeps_the_name_that_store_format_1_gave_it(tmp_path):
    shelf = Shelf(tmp_path)
    shelf.load("old.bib", KITES, source="u44fu434")
    assert shelf.load("Яд.bib", KITES).records.unchanged == 1
    assert shelf.load("other.bib", KITES, source="Яд").records.unchanged == 1
    assert remove_source(shelf.writer, "Яд").documents == 0


def test_no_control_character_reaches_the_terminal(tmp_path, capsys):
    shelf = Shelf(tmp_path)
    file = shelf.save("a\x1b[2J\x9b\u202e.bib", KITES + "@book{broken, title = {\n")
    rdf = shelf.save("b.nt", '<urn:a> <urn:b> "\\u001b[2J\\u009b\\u202e" .')
    commands = [
        ("load", file, rdf, "--attribution", "\x1b[2J"),
        ("load", tmp_path / "missing\x1b[2J.bib"),
        ("status",),
        ("status", "--format", "json"),
        ("check", "--all"),
        ("query", "SELECT * { <urn:a> ?p ?o }"),
        ("explain", "urn:a", "urn:b", '"\\u001b[2J\\u009b\\u202e"'),
        ("load", file, "--json"),
    ]
    for command in commands:
        exit_status(*command, "--store", shelf.repository.path)
        printed = capsys.readouterr()
        assert "[2J" in printed.out + printed.err, command
        assert re.findall("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]", printed.out + printed.err) == [], command
    assert json.loads(printed.out)["skipped"][0]["file"] == str(file)
