"""Crossref, DataCite and ORCID answers of our own making."""

import json
from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.name_comparison import with_orcids
from mathkg.model.names import named, parse_name
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType
from mathkg.model.venues import Series, StandardNumber
from mathkg.readers.crossref import crossref_record
from mathkg.readers.datacite import datacite_record
from mathkg.readers.format import RecordError
from mathkg.readers.orcid import orcids_in_search, person_named

ORCID, OTHER_ORCID = "0000-0000-0000-0001", "0000-0000-0000-001X"
WORK = {
    "DOI": "10.5555/Rings", "type": "journal-article", "title": ["On <i>rings</i>", "Über Ringe"], "language": "de",
    "author": [{"given": "Emmy", "family": "Noether", "ORCID": f"http://orcid.org/{ORCID}"}, {"name": "Ring Circle"}],
    "published": {"date-parts": [[1921, 3]]}, "issued": {"date-parts": [[1922]]}, "created": {"date-parts": [[2005]]},
    "container-title": ["Annals"], "volume": "83", "issue": "1", "page": "24-66",
    "ISSN": ["0025-5831"], "issn-type": [{"value": "0025-5831", "type": "print"}],
    "reference": [{"DOI": "10.5555/Cited"}], "relation": {"has-preprint": [{"id-type": "doi", "id": "10.5555/early"}]},
}  # fmt: skip
ATTRIBUTES = {
    "doi": "10.5555/Rings", "types": {"bibtex": "article", "resourceTypeGeneral": "Text"}, "language": "ger",
    "titles": [{"title": "Über Ringe", "titleType": "TranslatedTitle"}, {"title": "On rings"}],
    "creators": [
        {"givenName": "Emmy", "familyName": "Noether", "nameIdentifiers": [
            {"nameIdentifierScheme": "ISNI", "nameIdentifier": OTHER_ORCID},
            {"nameIdentifierScheme": "ORCID", "nameIdentifier": f"https://orcid.org/{ORCID}"}]},
        {"name": "Ring Circle", "nameType": "Organizational"}],
    "dates": [{"date": "2005", "dateType": "Created"}, {"date": "1921-03", "dateType": "Issued"}],
    "publicationYear": 1922,
    "relatedItems": [
        {"relationType": "Cites", "titles": [{"title": "Elsewhere"}]},
        {"relationType": "IsPublishedIn", "titles": [{"title": "Annals"}], "volume": "83", "issue": "1",
         "firstPage": "24", "lastPage": "66"}],
    "relatedIdentifiers": [
        {"relationType": "References", "relatedIdentifierType": "DOI", "relatedIdentifier": "10.5555/Cited"},
        {"relationType": "IsVersionOf", "relatedIdentifierType": "DOI", "relatedIdentifier": "10.5555/early"},
        {"relationType": "IsPartOf", "relatedIdentifierType": "ISSN", "relatedIdentifier": "0025-5831"}],
    "subjects": [{"subject": "13A15", "subjectScheme": "MSC"}, {"subject": "ideals; chains"}],
    "descriptions": [{"description": "Chains end.", "descriptionType": "Abstract"}],
}  # fmt: skip
CROSSREF = {"status": "ok", "message-type": "work", "message": WORK}
DATACITE = {"data": {"id": "10.5555/rings", "type": "dois", "attributes": ATTRIBUTES}}
SEARCH = {"result": [{"orcid-identifier": {"path": ORCID}}] * 2, "num-found": 2}
PERSON = {"name": {"given-names": {"value": "Emmy"}, "family-name": {"value": "Noether"}, "path": ORCID}}


@pytest.mark.parametrize(
    ("reader", "answer", "bare", "medium"),
    [(crossref_record, CROSSREF, WORK, "print"), (datacite_record, DATACITE, ATTRIBUTES, None)],
)
def test_every_field_is_mapped(reader, answer, bare, medium):
    record = reader(answer)
    assert record == reader(bare)
    assert (record.title, [each.text for each in record.other_titles]) == ("On rings", ["Über Ringe"])
    assert (record.item_type, record.year, record.date, record.pages) == (ItemType.ARTICLE, "1921", "1921-03", "24-66")
    assert (record.identifier("doi"), record.languages) == ("10.5555/rings", ("German",))
    assert [(each.name, each.orcid) for each in record.contributors] == [
        ("Noether, Emmy", ORCID),
        ("Ring Circle", None),
    ]
    assert record.series == (Series("Annals", issns=(StandardNumber("0025-5831", medium),), volume="83", issue="1"),)
    assert [each.identifiers[0].value for each in record.references] == ["10.5555/cited"]
    assert [each.identifiers[0].value for each in record.related] == ["10.5555/early"]


def test_a_missing_date_falls_back_but_never_to_the_registration():
    undated = WORK | {"published": {"date-parts": [[None]]}}
    assert crossref_record(undated).year == "1922"
    assert crossref_record(undated | {"issued": None}).year is None
    assert datacite_record(ATTRIBUTES | {"dates": []}).year == "1922"


def test_the_series_of_a_book_is_not_taken_for_the_book():
    chapter = crossref_record(WORK | {"type": "book-chapter", "container-title": ["Notes", "Algebra"]})
    book = crossref_record(WORK | {"type": "monograph", "container-title": ["Notes"]})
    assert [(each.series[0].title, each.books[0].title) for each in (chapter, book)] == [
        ("Notes", "Algebra"),
        ("Notes", None),
    ]


def test_an_empty_title_gives_way_to_the_original():
    assert crossref_record(WORK | {"title": [], "original-title": ["Ringe"]}).title == "Ringe"


def test_local_numbers_and_addresses_are_not_identifiers():
    local = [{"identifierType": "Local", "identifier": "1"}]
    related = [{"relatedIdentifierType": "URL", "relatedIdentifier": "https://example.org/code"}]
    record = datacite_record(ATTRIBUTES | {"identifiers": local, "relatedIdentifiers": related})
    assert [each.type for each in record.identifiers] == ["doi"]
    assert [each.url for each in record.related] == ["https://example.org/code"]


def test_et_al_is_nobody():
    assert crossref_record(WORK | {"author": [{"name": "et al."}]}).contributors == ()


def test_datacite_subjects_abstracts_and_crowded_names():
    record = datacite_record(ATTRIBUTES | {"creators": [{"name": "Noether, Emmy (Erlangen); Artin, Emil"}]})
    assert [(each.name, each.affiliations) for each in record.contributors] == [
        ("Noether, Emmy", ("Erlangen",)),
        ("Artin, Emil", ()),
    ]
    assert [each.code for each in record.classifications] == ["13A15"]
    assert [each.text for each in record.keywords + record.abstracts] == ["ideals", "chains", "Chains end."]


@pytest.mark.parametrize(
    ("reader", "answer", "cause"),
    [
        (crossref_record, "Resource not found.", "Resource not found"),
        (crossref_record, WORK | {"title": []}, "no title"),
        (crossref_record, WORK | {"DOI": "none"}, "no valid DOI"),
        (datacite_record, {"errors": [{"title": "Gone"}]}, "Gone"),
        (datacite_record, ATTRIBUTES | {"doi": {"a": 1}}, "doi must be text"),
        (orcids_in_search, {}, "no search result"),
        (orcids_in_search, {"user-message": "Too many"}, "Too many"),
        (orcids_in_search, {"result": [{"orcid-identifier": {"path": "../x"}}]}, "not an ORCID iD"),
        (person_named, {"name": None}, "no public name"),
    ],
)
def test_refusals_name_the_cause(reader, answer, cause):
    with pytest.raises(RecordError, match=cause):
        reader(answer)


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize(
    ("source", "answer"),
    [
        ("crossref", CROSSREF),
        ("crossref", WORK | {"indexed": {}}),
        ("crossref", {"message-type": "work-list", "message": {"items": [WORK]}}),
        ("datacite", DATACITE),
        ("datacite", {"data": [DATACITE["data"]]}),
        ("datacite", ATTRIBUTES),
    ],
)
def test_saved_answers_are_recognised(read, source, answer, indent):
    [entry] = read(json.dumps(answer, indent=indent))
    assert (entry.source.name, entry.record.title) == (source, "On rings")


def test_a_bad_answer_in_a_file_is_skipped(read):
    skipped, entry = read(json.dumps(CROSSREF | {"message": WORK | {"title": []}}) + "\n" + json.dumps(CROSSREF))
    assert "no title" in skipped.reason
    assert entry.record == crossref_record(WORK)


def test_orcid_answers():
    assert orcids_in_search(SEARCH) == [ORCID]
    assert orcids_in_search({"result": None, "num-found": 0}) == []
    expected = Contributor("Noether, Emmy", family="Noether", given="Emmy", orcid=ORCID)
    assert person_named(PERSON) == person_named({"person": PERSON}) == expected


@pytest.mark.parametrize(
    ("authors", "people", "expected"),
    [
        (["Cartan, Élie", "Cartan, Henri"], ["Elie CARTAN"], [ORCID, None]),
        (["Cartan, H.", "Weil, A."], ["André Weil", "Henri Paul Cartan"], [OTHER_ORCID, ORCID]),
        (["Bernoulli, J."], ["Jacob Bernoulli", "Johann Bernoulli"], [None]),
        (["Bernoulli, J.", "Bernoulli, Jacob"], ["Jacob Bernoulli"], [None, None]),
        (["Bernoulli, Johann", "Bernoulli"], ["Jacob Bernoulli"], [None, None]),
    ],
)
def test_an_orcid_is_given_only_where_exactly_one_fits(authors, people, expected):
    known = [Contributor(name, orcid=orcid) for name, orcid in zip(people, (ORCID, OTHER_ORCID), strict=False)]
    assert [each.orcid for each in with_orcids(list(map(parse_name, authors)), known)] == expected


def test_an_orcid_is_not_replaced_doubled_or_given_to_an_editor():
    for people in (
        (Contributor("Noether, Emmy", orcid=OTHER_ORCID),),
        (Contributor("Noether, A.", orcid=ORCID), named("Noether", "Emmy")),
        (Contributor("Noether, Emmy", Role.EDITOR),),
    ):
        assert with_orcids(people, [person_named(PERSON)]) == people


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


@pytest.mark.parametrize(
    ("reader", "answer", "is_sound"),
    [
        (crossref_record, CROSSREF, lambda record: record.title and record.identifier("doi")),
        (datacite_record, DATACITE, lambda record: record.title and record.identifier("doi")),
        (orcids_in_search, SEARCH, lambda orcids: all(len(each) == len(ORCID) for each in orcids)),
        (person_named, PERSON, lambda person: person.name and person.orcid),
    ],
)
@given(data=st.data())
def test_a_damaged_answer_is_read_or_refused(reader, answer, is_sound, data):
    box = [deepcopy(answer)]
    places = list(slots(box))
    for index in data.draw(st.lists(st.integers(0, len(places) - 1), min_size=1, max_size=3)):
        holder, key = places[index]
        holder[key] = data.draw(JSON)
    try:
        found = reader(box[0])
    except RecordError:
        return
    assert is_sound(found)
