"""The filter of zbMATH's extension to OAI-PMH: ``author:Emmy Noether & !(year:1921 | classification:13)``."""

from lark import Token

from mathkg.model.errors import QueryError
from mathkg.search.languages import document_values as values
from mathkg.search.languages.fields import Builder, Term, all_of, any_of, between, either, key, language, words
from mathkg.search.languages.parsing import Grammar, Syntax, pointing_at
from mathkg.search.languages.settings import DEFAULT_LIMITS, SearchLimits
from mathkg.search.tree import Node, Not

_GRAMMAR = Grammar(r"""
    start: any
    ?any: all (_OR all)*
    ?all: factor (_AND factor | negation)*
    ?factor: negation | "(" any ")" | NAME ":" (PHRASE | VALUE) -> term
    negation: _NOT factor

    _OR.2: /\||or(?=[\s(])/i
    _AND.2: /&|and(?=[\s(])/i
    _NOT.2: /[!~^]|not(?=[\s(])/i
    NAME: /[a-z_]+/i
    PHRASE: /"[^"]*"\*?/
    // A value keeps its own brackets. It runs to an operator; "and", "or" and "not" are ones only before a property.
    VALUE: /(?=\S)(?:(?!NEXT)[^&|()"]|\([^&|()"]*\))+/i
    %ignore /\s+/
""".replace("NEXT", r"(?:\s(?:and|or|not)\b|[!~^])(?:[\s(!~^]|not\b){0,99}[a-z_]+:"))  # fmt: skip

_PROPERTIES: dict[tuple[str, ...], Builder] = {
    ("document_type",): key("zbmath_type"),
    ("year", "publication_year"): between("year"),
    ("document_author", "author"): words("author"),
    ("classification", "classifications"): values.classification,
    ("keyword", "keywords"): words("keyword"),
    ("document_language", "language"): language("language"),
    ("author_variation", "spelling"): words("spelling", "author"),
    ("author_reference",): words("author_reference"),
    ("biographic_reference",): words("about"),
    ("software", "softwares"): either(words("software"), key("software_id")),
    ("review_type",): key("review_type"),
    ("review_language",): language("review_language"),
    ("reviewer",): either(words("reviewer"), key("reviewer_id")),
    ("serial_publisher",): words("publisher"),
    # The remaining elements of a record.
    ("author_id", "author_ids"): key("author_code"),
    ("document_id", "zbl_id"): values.document_id,
    ("document_title",): words("title"),
    ("doi",): values.identifier("doi"),
    ("link", "links"): values.url,
    ("ref_id",): values.identifier("de", field="cited_id"),
    ("reference", "references"): words("reference"),
    ("review_sign",): words("reviewer"),
    ("review_text",): words("abstract"),
    ("reviewer_id",): key("reviewer_id"),
    ("serial_title",): words("journal"),
    ("software_name",): words("software"),
    ("source",): words("venue"),
    ("swmath_id",): key("software_id"),
}
PROPERTIES = {name: build for names, build in _PROPERTIES.items() for name in names}


def parse_filter(text: str, limits: SearchLimits = DEFAULT_LIMITS) -> Node:
    return _node(text, _GRAMMAR.parse(text, limits))


def _node(text: str, part: Syntax) -> Node:
    assert not isinstance(part, Token)
    match part.data, part.children:
        case "term", [Token() as name, Token() as value]:
            return _term(text, name, value)
        case "negation", [unwanted]:
            return Not(_node(text, unwanted))
    return (any_of if part.data == "any" else all_of)(_node(text, child) for child in part.children)


def _term(text: str, name: Token, value: Token) -> Node:
    with pointing_at(text, name):
        if not (build := PROPERTIES.get(name.lower())):
            raise QueryError(f"there is no property {name[:40]!r}; the properties are {', '.join(sorted(PROPERTIES))}")
    with pointing_at(text, value):
        return build(Term.written(value))
