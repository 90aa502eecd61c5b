"""The N3 built-ins that rules may use, as SPARQL expressions over the subject ``{0}`` and the object ``{1}``."""

NAMESPACE = "http://www.w3.org/2000/10/swap/"


def _iri(name: str) -> str:
    return f"<{NAMESPACE}{name.replace(':', '#')}>"


IMPLIES, NOT_INCLUDES = _iri("log:implies"), _iri("log:notIncludes")

TESTS = {
    _iri("log:equalTo"): "sameTerm({0}, {1})",
    _iri("log:notEqualTo"): "!sameTerm({0}, {1})",
    _iri("math:equalTo"): "{0} = {1}",
    _iri("math:notEqualTo"): "{0} != {1}",
    _iri("math:lessThan"): "{0} < {1}",
    _iri("math:greaterThan"): "{0} > {1}",
    _iri("math:notLessThan"): "{0} >= {1}",
    _iri("math:notGreaterThan"): "{0} <= {1}",
    _iri("string:lessThan"): "STR({0}) < STR({1})",
    _iri("string:greaterThan"): "STR({0}) > STR({1})",
    _iri("string:notLessThan"): "STR({0}) >= STR({1})",
    _iri("string:notGreaterThan"): "STR({0}) <= STR({1})",
    _iri("string:startsWith"): "STRSTARTS(STR({0}), STR({1}))",
    _iri("string:endsWith"): "STRENDS(STR({0}), STR({1}))",
    _iri("string:contains"): "CONTAINS(STR({0}), STR({1}))",
    _iri("string:containsIgnoringCase"): "CONTAINS(LCASE(STR({0})), LCASE(STR({1})))",
    _iri("string:matches"): "REGEX(STR({0}), STR({1}))",
    _iri("string:notMatches"): "!REGEX(STR({0}), STR({1}))",
}

# These give their object a value. None can make an endless supply of terms, so every rule set has a fixpoint.
FUNCTIONS = {_iri("string:length"): "STRLEN(STR({0}))"}
