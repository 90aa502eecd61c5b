import orjson
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.zbmath_terms import PLACEHOLDER
from mathkg.readers.zbmath.rest import rest_record
from mathkg.writers.zbmath.rest import rest_document

WORD = st.text(min_size=1, max_size=8).filter(lambda text: text.strip() == text != "None")
SAID = WORD | st.just(PLACEHOLDER)
TEXT, TEXTS, NUMBER = st.none() | SAID, st.lists(SAID, max_size=3), st.none() | st.integers(1, 10**8)


def having(texts="", **others):
    return st.fixed_dictionaries(dict.fromkeys(texts.split(), TEXT) | others)


def some(texts="", **others):
    return st.lists(having(texts, **others), max_size=2)


PEOPLE, NUMBERS = some("checked name", aliases=TEXTS, codes=TEXTS), some("type", number=WORD)
SERIES = "acronym issue parallel_title part publisher short_title title volume year"
MATCH = having("prefix year", author_codes=TEXTS, document_id=NUMBER, msc=TEXTS, series_id=st.integers(0, 99))
DOCUMENTS = having(
    "database datestamp year",
    biographic_references=PEOPLE,
    contributors=having(authors=PEOPLE, author_references=PEOPLE, editors=PEOPLE),
    document_type=having("code description"),
    editorial_contributions=some(
        "language text contribution_type", reviewer=having("author_code reviewer_id name sign")
    ),
    id=st.integers(1, 10**8),
    identifier=TEXT | st.sampled_from(["0001.00001", "42.0236.01", "arXiv:1234.56789"]),
    keywords=TEXTS,
    language=having(languages=TEXTS, addition=st.lists(TEXT, max_size=2)),
    license=TEXTS,
    links=some("identifier type url"),
    msc=some("text", code=st.sampled_from(["11N05", "53-01"]), scheme=st.sampled_from(["msc2020", None, PLACEHOLDER])),
    references=some("text", position=SAID, doi=TEXT | st.just("10.5555/ABC"), zbmath=MATCH),
    source=having(
        "pages source",
        book=some("publisher year", book_id=NUMBER, isbn=NUMBERS),
        series=some(SERIES, issn=NUMBERS, issue_id=NUMBER, series_id=NUMBER),
    ),
    states=st.lists(st.lists(WORD, min_size=2, max_size=2), max_size=2),
    title=having("addition original subtitle title"),
)


@given(DOCUMENTS)
def test_a_document_survives_the_round_trip(document):
    record = rest_record(document)
    written = orjson.loads(orjson.dumps(rest_document(record, document["id"], "")))
    assert rest_record(written) == record
    assert written == document | {"zbmath_url": f"https://zbmath.org/{document['id']}"}
