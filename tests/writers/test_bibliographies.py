import json
from dataclasses import replace

import bibtexparser
from hypothesis import given, settings
from hypothesis import strategies as st

from mathkg.model.identifiers import Identifier
from mathkg.model.names import named
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, Record
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.readers.bibtex import bibtex_records
from mathkg.readers.csl import csl_record
from mathkg.writers.bibtex import bibtex_entry
from mathkg.writers.csl import csl_item
from tests.support.records import arbitrary

WORDS = ["Erdős", "ß", "Жук", "and", "a", " ", "%", "&", "#", "_", "@book(x,", '"', ";", "<", "\u2013"]
TEX = [*"{}^'|>", r"\(x^{2}\)", r"\[\{a\}\]"]
MARKUP = [*"~-`", r"\input ", "\\", "$", r"\(", r"\)", r"\{", "\n@book{x,"]
HOSTILE = st.lists(st.sampled_from(WORDS + TEX + MARKUP)).map("".join)


def texts(pieces):
    return st.lists(st.sampled_from(pieces), min_size=1).map(lambda each: " ".join("".join(each).split())).filter(bool)


@st.composite
def records(draw, text):
    kind = draw(st.sampled_from([ItemType.ARTICLE, ItemType.BOOK, ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER]))
    book = Book((StandardNumber("0-8218-0494-4"),), draw(text), title=None if kind is ItemType.BOOK else draw(text))
    return Record(
        identifiers=(Identifier("de", "42"), Identifier("doi", "10.5555/a_<b>#%"), Identifier("mr", "58#1234")),
        item_type=kind,
        title=draw(text),
        contributors=tuple(draw(st.lists(st.builds(named, texts(WORDS), texts(WORDS)), max_size=2))),
        year=draw(st.sampled_from([None, "1931", "1994"])),
        languages=("German",),
        pages="1-4",
        series=(Series(draw(text), volume="3", issns=(StandardNumber("0003-486X"),)),),
        books=() if kind is ItemType.ARTICLE else (book,),
        classifications=(Classification("11A41"), Classification("03-01")),
    )


@given(records(texts(WORDS + TEX)))
def test_bibtex_round_trip(record):
    assert list(bibtex_records(bibtex_entry(record))) == [("zbMATH00000042", record)]


@given(records(texts([word for word in WORDS if word not in "<&"])))
def test_csl_round_trip(record):
    assert csl_record(json.loads(json.dumps(csl_item(record, "a")))) == record


@settings(max_examples=40)
@given(arbitrary(Record), HOSTILE)
def test_any_record_is_one_entry_for_another_parser(record, text):
    record = replace(
        record, title="T" + text, contributors=(Contributor(text),), identifiers=(Identifier("doi", text),)
    )
    written = bibtex_entry(record, text)
    library = bibtexparser.parse_string(written + "@book{next, title = {Next}}")
    assert (len(library.blocks), len(library.entries), len(list(bibtex_records(written)))) == (2, 2, 1)
    assert "\\input" not in written
    assert None not in csl_item(record, "a").values()


def test_the_layout_is_zbmaths():
    record = Record(
        (Identifier("de", "42"), Identifier("zbl", "0015.10000")),
        ItemType.ARTICLE,
        r"On \(p\)-adic Lie groups",
        contributors=(Contributor("Cartan, Élie"), Contributor(withheld=frozenset({"name"}))),
        pages="1-4",
        series=(Series("Journal of Examples", "J. Exam."),),
    )
    assert bibtex_entry(record).splitlines() == [
        "@article{zbMATH00000042,",
        r" author = {Cartan, {\'E}lie},",
        r" title = {On {{\(p\)}}-adic {Lie} groups},",
        " fjournal = {Journal of Examples},",
        " journal = {J. Exam.},",
        " pages = {1--4},",
        " zbMATH = {42},",
        " Zbl = {0015.10000}",
        "}",
    ]
    assert csl_item(record, "a")["title"] == "On p-adic Lie groups"


def test_an_old_review_number_is_escaped_for_tex():
    assert r"mrnumber = {58\#1234}" in bibtex_entry(Record((Identifier("mr", "58#1234"),), title="Kites"))
