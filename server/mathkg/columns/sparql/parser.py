"""A SELECT or ASK query as algebra. rdflib's parser would take longer than most of these queries run."""

from dataclasses import replace

from mathkg.columns.kinds import Constant
from mathkg.columns.sparql.algebra import (
    HIDDEN,
    Aggregate,
    Bind,
    Expression,
    Filter,
    Join,
    Minus,
    Optional,
    Pattern,
    Select,
    Triple,
    Union,
    UntranslatableError,
    Values,
    in_scope,
    within,
)
from mathkg.columns.sparql.expressions import ExpressionParser
from mathkg.columns.sparql.reader import Reader
from mathkg.columns.sparql.triples import statement

_CLAUSE_ENDS = ("HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES", "}", "")
_FEW_VALUES = 20
Known = dict[str, tuple[Constant, ...]]


def parse_query(sparql: str, base: str) -> Select:
    """An ASK query selects nothing, once."""
    try:
        return _Parser(Reader(sparql, base)).query()
    except (ValueError, SyntaxError, RecursionError) as error:
        raise UntranslatableError(str(error)) from None


class _Parser:
    def __init__(self, reader: Reader) -> None:
        self.reader, self.expressions = reader, ExpressionParser(reader, self._group)

    def query(self) -> Select:
        reader = self.reader
        while word := reader.take("BASE", "PREFIX"):
            if word == "BASE":
                reader.base = reader.iri().value
            else:
                prefix = reader.next().text.removesuffix(":")
                reader.prefixes[prefix] = reader.iri().value
        if reader.take("ASK"):
            reader.take("WHERE")
            query = Select(self._group(), (), limit=1)
        else:
            query = self._select()
        reader.expect("")
        return query

    def _select(self) -> Select:
        reader, projection = self.reader, []
        reader.expect("SELECT")
        is_distinct = reader.take("DISTINCT", "REDUCED") == "DISTINCT"
        is_all = reader.take("*")
        while reader.word not in ("WHERE", "{"):
            projection.append(self._named_expression())
        reader.take("WHERE")
        query = self._modified(Select(self._group(), tuple(projection), is_distinct))
        if is_all:
            names = in_scope(Join((query.pattern, *filter(None, [query.values]))))
            query = replace(query, projection=tuple((name, name) for name in names if not name.startswith(HIDDEN)))
        used = (*(each for _, each in query.projection), *query.having, *(each for each, _ in query.order))
        has_aggregate = any(isinstance(part, Aggregate) for expression in used for part in within(expression))
        return replace(query, groups=()) if has_aggregate and query.groups is None else query

    def _modified(self, query: Select) -> Select:
        reader, groups, having, order = self.reader, [], [], []
        if reader.take("GROUP") and reader.take("BY"):
            while reader.word not in _CLAUSE_ENDS:
                groups.append(self._named_expression())
        if reader.take("HAVING"):
            while reader.word not in _CLAUSE_ENDS:
                having.append(self.expressions.primary())
        if reader.take("ORDER") and reader.take("BY"):
            while reader.word not in _CLAUSE_ENDS:
                is_descending = reader.take("ASC", "DESC") == "DESC"
                order.append((self.expressions.primary(), is_descending))
        counts = {}
        while word := reader.take("LIMIT", "OFFSET"):
            counts[word] = int(reader.next().text)
        values = self._values() if reader.take("VALUES") else None
        query = replace(query, groups=tuple(groups) or None, having=tuple(having), order=tuple(order), values=values)
        return replace(query, offset=counts.get("OFFSET", 0), limit=counts.get("LIMIT"))

    def _named_expression(self) -> tuple[str, Expression]:
        reader = self.reader
        if reader.take("("):
            expression = self.expressions.expression()
            name = reader.variable() if reader.take("AS") else None
            reader.expect(")")
        else:
            name, expression = None, self.expressions.primary()
        return name or (expression if isinstance(expression, str) else reader.hidden_variable()), expression

    def _group(self) -> Pattern:
        pattern, conditions = self._group_and_filters()
        return Filter(pattern, conditions) if conditions else pattern

    def _group_and_filters(self) -> tuple[Pattern, tuple[Expression, ...]]:
        reader = self.reader
        reader.expect("{")
        parts: list[Pattern] = [self._select()] if reader.word == "SELECT" else []
        conditions = []
        while not reader.take("}"):
            if reader.take("FILTER"):
                conditions.append(self.expressions.primary())
            elif reader.word in ("OPTIONAL", "MINUS", "BIND"):
                parts = [self._applied_to(_joined(parts))]
            elif reader.take("VALUES"):
                parts.append(self._values())
            elif reader.word == "{":
                parts.append(self._union())
            elif not reader.take("."):
                parts += statement(reader)
        return _joined(parts), tuple(conditions)

    def _applied_to(self, pattern: Pattern) -> Pattern:
        if self.reader.take("OPTIONAL"):
            optional, conditions = self._group_and_filters()
            if isinstance(optional, Filter):  # The standard leaves open whether it sees the variables outside.
                raise UntranslatableError("a FILTER in double braces after OPTIONAL")
            return Optional(pattern, optional, conditions)
        if self.reader.take("MINUS"):
            return Minus(pattern, self._group())
        self.reader.expect("BIND")
        return Bind(pattern, *self._named_expression())

    def _union(self) -> Pattern:
        parts = [self._group()]
        while self.reader.take("UNION"):
            parts.append(self._group())
        return Union(tuple(parts)) if len(parts) > 1 else parts[0]

    def _values(self) -> Values:
        reader, variables, rows = self.reader, [], []
        if has_brackets := bool(reader.take("(")):
            while not reader.take(")"):
                variables.append(reader.variable())
        else:
            variables.append(reader.variable())
        reader.expect("{")
        while not reader.take("}"):
            if has_brackets:
                reader.expect("(")
            rows.append(tuple(None if reader.take("UNDEF") else reader.constant() for _ in variables))
            if has_brackets:
                reader.expect(")")
        return Values(tuple(variables), tuple(rows))


def _joined(parts: list[Pattern]) -> Pattern:
    flat = [each for part in parts for each in (part.parts if isinstance(part, Join) else [part])]
    known = {
        name: tuple(filter(None, column))
        for part in flat
        if isinstance(part, Values) and len(part.rows) <= _FEW_VALUES
        for name, column in zip(part.variables, zip(*part.rows, strict=True), strict=False)
        if None not in column
    }
    flat = [_narrowed(part, known) for part in flat] if known else flat
    return flat[0] if len(flat) == 1 else Join(tuple(flat))


def _narrowed(pattern: Pattern, known: Known) -> Pattern:
    """With its triples told of the few values that will be joined to it, so that a scan can look for them."""
    match pattern:
        case Triple(subject, _, value):
            subjects, objects = (known.get(each) if isinstance(each, str) else None for each in (subject, value))
            return replace(pattern, subjects=pattern.subjects or subjects, objects=pattern.objects or objects)
        case Join(parts) | Union(parts):
            return replace(pattern, parts=tuple(_narrowed(part, known) for part in parts))
        case Optional() | Minus() | Filter() | Bind():
            return replace(pattern, pattern=_narrowed(pattern.pattern, known))
    return pattern
