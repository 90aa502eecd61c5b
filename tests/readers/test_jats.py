import pytest

from mathkg.model.entries import DeletionEntry, Notice, RecordEntry, Skipped
from mathkg.model.identifiers import Identifier
from mathkg.model.people import Role
from mathkg.model.record import ItemType
from mathkg.readers.syntax.xml.entities import with_named_characters

MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'
DOCTYPE = '<!DOCTYPE article PUBLIC "-//NLM//DTD Journal Archiving v3.0//EN" "archivearticle3.dtd">\n'


def article(title="Séries", meta="", back=""):
    return f"""<article xmlns:xlink="http://www.w3.org/1999/xlink" xml:lang="fr"><front><article-meta>
        <title-group><article-title>{title}</article-title></title-group>{meta}
        </article-meta></front><back>{back}</back></article>"""


def oai(*records):
    return (
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{"".join(records)}</ListRecords></OAI-PMH>'
    )


def harvested(number, payload=None):
    identifier = f"<identifier>oai:example.org:{number}</identifier>"
    if payload is None:
        return f'<record><header status="deleted">{identifier}</header></record>'
    return f"<record><header>{identifier}</header><metadata>{payload}</metadata></record>"


@pytest.fixture
def record(read):
    def record(content):
        (entry,) = read(content)
        return entry.record

    return record


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_change_nothing(read, record, encoding, line_end):
    text = '<?xml version="1.0" encoding="UTF-8"?>\n' + article("Séries\n\u2013 entières")
    saved = read(text.replace("\n", line_end).encode(encoding))
    assert [entry.record for entry in saved if not isinstance(entry, Notice)] == [record(text)]
    assert (record(text).title, record(text).languages) == ("Séries \u2013 entières", ("French",))


def test_named_entities_need_no_dtd(record):
    title = "S&eacute;ries &Ropf; &amp; <tex-math><![CDATA[a&pi;]]></tex-math>"
    assert record(DOCTYPE + article(title)).title == "Séries \u211d & $a&pi;$"
    assert record('<!DOCTYPE article [<!ENTITY pi "own">]>' + article("&pi;")).title == "own"


def test_an_unknown_entity_is_kept_and_reported(read):
    entries = {type(entry): entry for entry in read(DOCTYPE + article("a &nosuch; b"))}
    assert entries[RecordEntry].record.title == "a &nosuch; b"
    assert "entity" in entries[Notice].text


def test_an_entity_may_lie_across_two_chunks():
    text = "<a>&pi;<![CDATA[&pi;]]>&pi;<!--&pi;-->&pi;</a>"
    for cut in range(len(text)):
        whole = "".join(with_named_characters(None, [text[:cut], text[cut:]]))
        assert whole == "<a>&#960;<![CDATA[&pi;]]>&#960;<!--&pi;-->&#960;</a>"


def test_a_formula_shows_once_and_keeps_inert_mathml(record):
    linked = MATH.format('<mi href="https://example.org/">x</mi>')
    square = MATH.format("<msup><mi>y</mi><mn>2</mn></msup>")
    found = record(article(f"<inline-formula>{linked}<tex-math>$x$</tex-math></inline-formula> et {square}"))
    assert found.title == "$x$ et $y^{2}$"
    assert [formula.mathml for formula in found.formulas] == [MATH.format("<mi>x</mi>"), square]


def test_ids_are_parted_from_the_citation(record):
    ids = '<ext-link ext-link-type="zbl-item-id">0001.00002</ext-link>'
    ids += '<ext-link ext-link-type="mr-item-id">12,345a</ext-link>'
    refs = f"""<ref><mixed-citation>[1] A. Author, <year>1950</year>.{ids}</mixed-citation></ref>
        <ref><label>B</label><element-citation><source>Tables</source><year>1814</year></element-citation></ref>"""
    first, second = record(article(back=f"<ref-list>{refs}</ref-list>")).references
    assert (first.text, first.label, first.fields.year) == ("A. Author, 1950.", None, "1950")
    assert first.identifiers == (Identifier("mr", "12,345a"), Identifier("zbl", "0001.00002"))
    assert (second.text, second.label) == ("Tables 1814", "B")


def test_addresses_and_restricted_links_are_not_read(record):
    meta = """<contrib-group content-type="editors"><contrib><string-name>Author, A.</string-name>
        <email>secret@example.org</email><xref ref-type="aff" rid="a"/></contrib>
        <aff id="a"><label>1</label>Institute <email>secret@example.org</email></aff></contrib-group>
        <self-uri specific-use="restricted" xlink:href="https://example.org/secret.pdf"/>
        <self-uri xlink:href="mailto:secret@example.org"/><self-uri xlink:href="https://example.org/open"/>"""
    found = record(article(meta=meta))
    assert "secret" not in repr(found)
    assert [(p.family, p.role, p.affiliations) for p in found.contributors] == [("Author", Role.EDITOR, ("Institute",))]
    assert [link.url for link in found.links] == ["https://example.org/open"]


def test_a_harvest_goes_on_after_a_broken_record(read):
    good, bad, gone, last = read(
        oai(harvested(1, article()), harvested(2, "<article/>"), harvested(1), harvested(3, article())),
        "My Library.xml",
    )
    assert (good.source.name, good.key, last.key) == ("my-library", "oai:example.org:1", "oai:example.org:3")
    assert isinstance(bad, Skipped)
    assert gone == DeletionEntry(gone.place, good.source, good.key)


def test_namesakes_without_identifiers_have_their_own_keys(read):
    both = "".join(article("Editorial", f"<issue>{number}</issue>") for number in (1, 2))
    assert len({entry.key for entry in read(f"<articles>{both}</articles>")}) == 2


@pytest.mark.parametrize(
    ("root", "inside", "body", "kinds"),
    [
        ("book", "", "<book-part><book-part-meta><title>I</title></book-part-meta></book-part>",
         [ItemType.BOOK, ItemType.BOOK_PART]),
        ("book", "<conference><conf-name>C</conf-name></conference>", "<book-part><title>I</title></book-part>",
         [ItemType.PROCEEDINGS, ItemType.CONFERENCE_PAPER]),
        ("mbook", "<mbook-list><mbook-volume><title>I</title></mbook-volume></mbook-list>", "",
         [ItemType.MULTIVOLUME, ItemType.BOOK]),
    ],
)  # fmt: skip
def test_parts_are_documents_that_name_their_whole(read, root, inside, body, kinds):
    whole, part = read(f"""<{root}><{root}-meta><book-id pub-id-type="eudml-id">urn:eudml:doc:5</book-id>
        <book-title-group><book-title>Works</book-title></book-title-group>{inside}</{root}-meta>
        <body>{body}</body></{root}>""")
    assert [whole.record.item_type, part.record.item_type] == kinds
    assert (whole.key, part.key, part.record.title) == ("eudml:5", "eudml:5#1", "I")
    assert (part.record.books[0].title, part.record.books[0].identifiers) == ("Works", (Identifier("eudml", "5"),))


def test_a_mathdoc_id_is_the_numdam_id_that_others_cite(record):
    found = record(article(meta='<article-id pub-id-type="mathdoc-id">ABC_1900__1__1_0</article-id>'))
    assert found.identifier("numdam") == "ABC_1900__1__1_0"
