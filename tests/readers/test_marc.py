"""MARC 21, as MARCXML and in ISO 2709."""

from xml.sax.saxutils import escape

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import DeletionEntry, RecordEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.model.people import Role
from mathkg.model.record import ItemType

BOOK, PART = "00000nam a2200000 a 4500", "00000naa a2200000 a 4500"
WITHOUT_PUNCTUATION, INVENIO = "00000nam a2200000 c 4500", "00000coc  2200000uu 4500"
TITLE = "245 10$aKnots."


def marc(*lines, leader=BOOK):
    """A record from lines such as ``245 10$aKnots``."""
    record = pymarc.Record(leader=leader)
    for line in lines:
        subfields = [pymarc.Subfield(each[0], each[1:]) for each in line.split("$")[1:]]
        indicators = pymarc.Indicators(*line[4:6].ljust(2))
        record.fields.append(pymarc.Field(line[:3], indicators, subfields, data=None if subfields else line[4:]))
    return record


def xml(*lines, leader=BOOK):
    return pymarc.record_to_xml(marc(*lines, leader=leader), namespace=True).decode()


def binary(*lines):
    return marc(*lines).as_marc()


def records(entries):
    return [entry.record for entry in entries if isinstance(entry, RecordEntry)]


def place(record):
    (series,) = record.series
    return series.title or series.short_title, series.volume, series.issue, record.pages, record.year


@pytest.mark.parametrize("saved", [xml, binary])
def test_a_book(read, saved):
    (entry,) = read(
        saved(
            "001 b17",
            "020   $a9780306406157 (pbk.) :$c12.00",
            "084   $a57K10$2msc",
            "100 1 $aRøe, Ida,$d1950-$eauthor.",
            "245 10$aKnots :$ba primer /$cIda Røe ; translated by Al Poe.",
            "260   $aBonn :$bTangle Press,$cc1999.",
            "490 1 $aString studies ;$vv. 12",
            "700 1 $aPoe, Al.",
            "852   $hQA612$i.R6",
        )
    )
    record, (book,) = entry.record, entry.record.books
    assert (entry.key, record.item_type, record.title, record.subtitle) == ("b17", ItemType.BOOK, "Knots", "a primer")
    assert [(each.name, each.role) for each in record.contributors] == [
        ("Røe, Ida", Role.AUTHOR),
        ("Poe, Al", Role.TRANSLATOR),
    ]
    assert (book.publisher, book.publisher_location, book.isbns[0].number) == ("Tangle Press", "Bonn", "9780306406157")
    assert place(record) == ("String studies", "12", None, None, "1999")
    assert (record.classifications[0].code, record.shelf_marks) == ("57K10", ("QA612 .R6",))


@pytest.mark.parametrize(
    ("imprint", "leader", "publisher"),
    [
        ("$aBonn :$bTangle Publ.,$c1999.", BOOK, "Tangle Publ."),
        ("$aBonn$bTangle Publ.$c1999", BOOK, "Tangle Publ."),
        ("$aBonn$bTangle Publ.$c1999", WITHOUT_PUNCTUATION, "Tangle Publ."),
        ("$aBonn :$bAkad. Verlagsges.", BOOK, "Akad. Verlagsges."),
        ("$aBonn :$bTangle Pr.", BOOK, "Tangle Pr."),
        ("$aBonn :$bTangle Press.", BOOK, "Tangle Press"),
    ],
)
def test_an_abbreviation_keeps_its_stop(read, imprint, leader, publisher):
    assert read(xml(TITLE, f"260   {imprint}", leader=leader))[0].record.books[0].publisher == publisher


def test_a_stop_ends_a_title_only_where_the_catalogue_adds_no_punctuation(read):
    lines = "245 10$aTables of the Geol. Surv.", "250   $a2., verb. Ausg."
    assert read(xml(*lines, leader=WITHOUT_PUNCTUATION))[0].record.title == "Tables of the Geol. Surv."
    record = read(xml("245 10$aAlgebra. Part one.", lines[1]))[0].record
    assert (record.title, record.books[0].edition) == ("Algebra. Part one", "2., verb. Ausg.")


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        ("$tKnot letters.$gVol. 4, no. 2 (Feb. 1999), p. 5-9", ("Knot letters", "4", "2", "5-9", "1999")),
        ("$tKnot letters. -$gv. 4 (1999), pp. [5]-9.", ("Knot letters", "4", None, "5-9", "1999")),
        ("$tAnn. Knot Theor.$g4 (1999), 2, Seite 5-9", ("Ann. Knot Theor.", "4", "2", "5-9", "1999")),
        ("$tKnoten$dBonn : Tangle, 1950$gJg. 4 (1999), H. 2, S. 5 - 9", ("Knoten", "4", "2", "5-9", "1999")),
        ("$tKnoten$g4.1999, 2, S. 5-9", ("Knoten", "4", "2", "5-9", "1999")),
        ("$tNœuds$gT. IV, fasc. 2, 1999, p. 1801-1809", ("Nœuds", "IV", "2", "1801-1809", "1999")),
        ("$tKnots$g4(2), 1801-1809", ("Knots", "4", "2", "1801-1809", None)),
        ("$tУзлы$g1999, № 2, С. 5-9", ("Узлы", None, "2", "5-9", "1999")),
        ("$pKnot Lett.$q4:2<5", ("Knot Lett.", "4", "2", "5", None)),
    ],
)
def test_an_article_has_its_place_in_the_journal(read, host, expected):
    record = read(xml(TITLE, f"773 0 {host}", leader=PART))[0].record
    assert (record.item_type, place(record)) == (ItemType.ARTICLE, expected)


def test_a_union_catalogue_gives_the_place_in_a_field_of_its_own(read):
    hosts = "773 18$gvolume:4$gyear:1999$gnumber:2$gpages:5-9", "773 08$iEnthalten in$tKnoten$x1234-5679"
    assert place(read(xml(TITLE, *hosts, leader=PART))[0].record) == ("Knoten", "4", "2", "5-9", "1999")


@pytest.mark.parametrize("tag", ["773   ", "909 C4"])
@pytest.mark.parametrize("leader", [INVENIO, " " * 24])
def test_invenio_has_a_subfield_for_each_part(read, tag, leader):
    others = "773   $nurl$iisSupplementTo$ahttps://example.org/", "773   $mErratum$pKnot Lett.$v5$c1"
    lines = "037   $aarXiv:1903.00007", "100   $aRoe, Ida$jORCID:0000-0002-1825-0097"
    record = read(xml(TITLE, *lines, *others, f"{tag}$pKnot Lett.$vB4$n2$c5-9$y1999", leader=leader))[0].record
    assert (record.item_type, place(record)) == (ItemType.ARTICLE, ("Knot Lett.", "B4", "2", "5-9", "1999"))
    assert (record.identifier("arxiv"), record.contributors[0].orcid) == ("1903.00007", "0000-0002-1825-0097")


@pytest.mark.parametrize("sign", ["$z9780306406157", "$7nnam", ""])
def test_a_chapter_names_its_book(read, sign):
    host = f"773 0 $tBraids / ed. by Al Poe.$dBonn : Tangle, 1999.$gp. 5-9{sign}"
    record = read(xml(TITLE, host, leader=PART))[0].record
    assert (record.item_type, record.pages, record.year) == (ItemType.BOOK_PART, "5-9", "1999")
    assert (record.books[0].title, record.books[0].publisher) == ("Braids", "Tangle")


@pytest.mark.parametrize("host", ["$tTangle eBooks", "$tCollected works$gBd. 2", "$tString studies$x1234-5679"])
def test_a_book_in_a_package_set_or_series_stays_a_book(read, host):
    assert read(xml(TITLE, "020   $a9780306406157", f"773 0 {host}"))[0].record.item_type is ItemType.BOOK


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (xml("100 1 $aRoe, Ida", leader="00000nz  a2200000n  4500"), "an authority record"),
        (xml("200 1 $aNœuds"), "UNIMARC"),
        (xml("100 1 $aRoe, Ida"), "no title"),
    ],
)
def test_what_is_no_publication_is_skipped(read, text, reason):
    assert reason in read(text)[0].reason


def test_a_record_marked_as_deleted(read):
    (entry,) = read(xml("001 b17", TITLE, leader=BOOK.replace("nam", "dam")))
    assert (type(entry), entry.key) == (DeletionEntry, "b17")


def test_marc_8(read):
    data = binary("245 10$aM#obius bands").replace(b"#", b"\xe8")
    assert read(data[:9] + b" " + data[10:])[0].record.title == "Möbius bands"


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data.replace(b"Links", b"Li\x1eks"),
        lambda data: data.replace(b"245001000000", b"2450010?0000"),
        lambda data: data.replace(b"Links", b"L\xffnks"),
        lambda data: data[:30] + data[-1:],
        lambda data: data[:-1] + data,
    ],
)
def test_a_damaged_record_costs_only_itself(read, damage):
    entries = read(binary(TITLE) + damage(binary("245 10$aLinks")) + b"\r\n" + binary("245 10$aBraids"))
    assert [record.title for record in records(entries)] == ["Knots", "Braids"]
    assert [entry.place.position for entry in entries if isinstance(entry, Skipped)] == ["record 2"]


def test_a_damaged_first_record_does_not_hide_the_format(read):
    skipped, entry = read(binary(TITLE).replace(b"245", b"2?5") + binary(TITLE))
    assert ("damaged" in skipped.reason, entry.record.title) == (True, "Knots")


def test_a_record_that_was_edited_as_text_is_read_with_a_notice(read):
    entry, notice = read(binary("100 1 $aRoe, Ida.", TITLE).replace(b"Roe", "Røed".encode()))
    assert (entry.record.contributors[0].name, entry.record.title) == ("Røed, Ida", "Knots")
    assert "end marks" in notice.text


def test_a_file_that_is_cut_short_is_refused(read):
    with pytest.raises(InputError, match=r"record 2.*cut short"):
        read(binary(TITLE) + binary(TITLE)[:-4])


def test_a_field_with_an_odd_tag_is_passed_over(read):
    text = xml(TITLE, "500   $aLocal", "590   $aLocal").replace('"500"', '""').replace('"590"', '"ITEM"')
    assert read(text) == read(xml(TITLE))


@pytest.mark.filterwarnings("ignore::pymarc.exceptions.BadSubfieldCodeWarning")
def test_a_subfield_code_that_is_no_letter_gives_a_notice(read):
    assert "subfield's code" in read(binary(TITLE, "500   $aaNote").replace(b"aaN", "áN".encode()))[-1].text


@pytest.mark.filterwarnings("ignore::pymarc.exceptions.BadSubfieldCodeWarning")
@given(st.data())
def test_no_damaged_byte_stops_the_reading(read, data):
    whole = binary("001 b17", "008 990101s1999", "100 1 $aRøe, Ida.", TITLE, "773 0 $tBraids$gp. 5-9")
    index, byte = data.draw(st.integers(0, len(whole) - 2)), data.draw(st.binary(max_size=2))
    entries = read(binary("245 10$aFirst") + whole[:index] + byte + whole[index + 1 :] + binary("245 10$aLast"))
    first, *_, last = records(entries)
    assert (first.title, last.title, len(entries) > 2) == ("First", "Last", True)


@given(st.lists(st.text("aeéøЖ数&", min_size=2, max_size=6), min_size=1, max_size=4).map(" ".join))
def test_both_forms_give_the_title_that_was_written(read, title):
    lines = [f"245 10$a{title} /$cIda Roe."]
    (record,) = records(read(binary(*lines)))
    assert (record.title, [record]) == (title, records(read(xml(*lines))))
    bare = f'<record><datafield tag="245"><subfield code="a">{escape(title)}</subfield></datafield></record>'
    assert read(bare)[0].record.title == title


def test_real_catalogues(read, real_data):
    found = {path.name: records(read(path.read_bytes())) for path in (real_data / "formats/marc").iterdir()}
    assert all(record.title and record.year and record.shelf_marks for each in found.values() for record in each)
    assert (len(found["test.dat"]), len(found["batch.xml"])) == (10, 2)
    assert len(found["multi_isbn.dat"][0].books[0].isbns) == 3
