"""The three query languages, from the text to the hits in an index."""

from contextlib import suppress
from functools import partial

from mathkg.model.errors import QueryError
from mathkg.protocols.eudml.opensearch import search
from mathkg.protocols.eudml.settings import OpenSearchSettings
from mathkg.protocols.zbmath.entities.authors import AUTHOR
from mathkg.protocols.zbmath.entities.classification import CLASSIFICATION
from mathkg.protocols.zbmath.entities.documents import DOCUMENT
from mathkg.protocols.zbmath.entities.serials import SERIAL
from mathkg.protocols.zbmath.entities.software import PROGRAM
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.languages.cql import parse_cql
from mathkg.search.languages.cql_clauses import RELATIONS
from mathkg.search.languages.oai_filter import PROPERTIES, parse_filter
from mathkg.search.languages.parsing import QuerySyntaxError
from mathkg.search.languages.search_string import parse_search, parse_structured
from mathkg.search.languages.settings import DEFAULT_LIMITS
from mathkg.search.text_index import index_of
from mathkg.search.tree import NOTHING, Not
from tests.fuzz.target import AWKWARD, Target

ENTITIES = (DOCUMENT, AUTHOR, SERIAL, PROGRAM, CLASSIFICATION)
_LONGEST = DEFAULT_LIMITS.max_search_length - 200
VALUES = ("a", "ring", "a*", "2002", "1990-2000", "11N05", "11-", "10.2307/", "https://", "Zbl ", "$x^2$", "\\alpha")


def answered(index, parse, text):
    """A query is refused with a place inside it, or it runs, and it and its negation share out the index."""
    try:
        query = parse(text)
    except QuerySyntaxError as error:
        _points_into(error, text)
        return None
    assert index.count(query) + index.count(Not(query)) == index.searcher.num_docs
    with suppress(QuerySyntaxError):  # The limits may be reached, or a sortBy be in the way.
        assert parse(f" {text} ") == query, "space around a query changes it"
    return query


def _points_into(error, text):
    assert 1 <= error.column <= len(text) + 1
    assert str(error).encode().endswith(b"^")


def cql(snapshot, text):
    if answered(index_of(snapshot, DOCUMENTS), _cql_query, text):
        search(snapshot, text, 0, 1, OpenSearchSettings(), DEFAULT_LIMITS)


def search_string(snapshot, text):
    for entity in ENTITIES:
        answered(index_of(snapshot, entity.kind), partial(parse_search, fields=entity.fields), text)


def structured_search(snapshot, text):
    """The text is the value of every parameter in turn."""
    for entity in ENTITIES:
        for field in entity.fields:
            try:
                query = field.name and parse_structured({field.name: text}, entity.fields)
            except QueryError as error:
                assert str(error).startswith(field.name)  # noqa: PT017
            else:
                assert not query or index_of(snapshot, entity.kind).count(query) >= 0


def oai_filter(snapshot, text):
    answered(index_of(snapshot, DOCUMENTS), parse_filter, text)


def _once(snapshot, parse, text):
    with suppress(QueryError):
        index_of(snapshot, DOCUMENTS).count(parse(text) or NOTHING)


def _anywhere(text):
    return parse_structured({"Anywhere": text}, DOCUMENT.fields)


def _cql_query(text):
    return parse_cql(text, lambda _: [1])[0]


def targets(snapshot):
    labels = sorted({f"{field.label}:" for entity in ENTITIES for field in entity.fields})
    relations = (" any ", " all ", " within ", "=", "<>", ">=", "=/exact ", "=/id ", " sortBy ", "/sort.descending")
    return {
        "cql": Target(
            partial(cql, snapshot),
            (
                'defName any "ring field" and published > 2002 sortBy published/sort.descending defName',
                '(id =/id "10.2307/2118559" or language = en) not published within "1900 1950"',
                'authorCoauthorName =/exact "Wiles, Andrew" or elliptic curv*',
            ),
            (*RELATIONS, *relations, " and ", " or ", " not ", *VALUES, *AWKWARD),
            partial(_once, snapshot, _cql_query),
            _LONGEST,
        ),
        "search-string": Target(
            partial(search_string, snapshot),
            (
                'ti:"elliptic curv*" & (au:Wiles | !py:1990-2000) cc:*11G',
                "doi:10.2307/2118559 | an:Zbl 0823.11029 | li:https://example.org/a(b) ci:0171.38503",
                "Fermat's last theorem: a proof, 1995",
            ),
            (*labels, *"&|!", *VALUES, *AWKWARD),
            partial(_once, snapshot, partial(parse_search, fields=DOCUMENT.fields)),
            _LONGEST,
        ),
        "structured-search": Target(
            partial(structured_search, snapshot),
            ('"elliptic curv"*', "1990 - 2000", "10.2307/2118559", "wiles.andrew-j", "mod* ell* 11G05"),
            (*VALUES, *AWKWARD),
            partial(_once, snapshot, _anywhere),
            _LONGEST,
        ),
        "oai-filter": Target(
            partial(oai_filter, snapshot),
            (
                "author:Emmy Noether & !(year:1921 | classification:13)",
                'document_title:"last theo"* and not doi:10.1000/a(b) or language:English ~ keyword:ring',
            ),
            (*(f"{name}:" for name in PROPERTIES), *"&|!~^", " and ", " or ", " not ", *VALUES, *AWKWARD),
            partial(_once, snapshot, parse_filter),
            _LONGEST,
        ),
    }
