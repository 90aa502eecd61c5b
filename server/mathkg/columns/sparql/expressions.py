"""The grammar of expressions."""

from collections.abc import Callable

from mathkg.columns.sparql.algebra import Aggregate, Call, Exists, Expression, Pattern
from mathkg.columns.sparql.reader import Reader

_AGGREGATES = ("COUNT", "SUM", "AVG", "MIN", "MAX", "SAMPLE", "GROUP_CONCAT")
_COMPARISONS = ("=", "!=", "<", ">", "<=", ">=")


class ExpressionParser:
    def __init__(self, reader: Reader, group: Callable[[], Pattern]) -> None:
        """``group`` reads a pattern in braces."""
        self.reader, self._group = reader, group

    def expression(self) -> Expression:
        return self._chain(("||",), lambda: self._chain(("&&",), self._comparison))

    def primary(self) -> Expression:
        reader = self.reader
        if reader.take("("):
            return self._closed(self.expression())
        if reader.take("NOT"):
            return Call("!", (self.primary(),))
        if reader.take("EXISTS"):
            return Exists(self._group())
        if name := reader.take(*_AGGREGATES):
            return self._aggregate(name)
        if reader.token.kind == "word" and reader.word not in ("TRUE", "FALSE"):
            return Call(reader.next().text.upper(), self._arguments())
        if reader.token.kind in ("iri", "name") and reader.following.text == "(":
            return Call(reader.iri().value, self._arguments())
        return reader.variable() if reader.token.kind == "variable" else reader.constant()

    def _chain(self, operators: tuple[str, ...], operand: Callable[[], Expression]) -> Expression:
        left = operand()
        while operator := self.reader.take(*operators):
            left = Call(operator, (left, operand()))
        return left

    def _comparison(self) -> Expression:
        reader, left = self.reader, self._sum()
        if operator := reader.take(*_COMPARISONS):
            return Call(operator, (left, self._sum()))
        if word := reader.take("NOT", "IN"):
            reader.take("IN")
            found = Call("IN", (left, *self._arguments()))
            return Call("!", (found,)) if word == "NOT" else found
        return left

    def _sum(self) -> Expression:
        return self._chain(("+", "-"), lambda: self._chain(("*", "/"), self._unary))

    def _unary(self) -> Expression:
        if self.reader.following.kind == "number" and self.reader.word in ("+", "-"):
            return self.reader.constant()
        operator = self.reader.take("!", "+", "-")
        return (
            Call(operator if operator == "!" else f"unary {operator}", (self._unary(),)) if operator else self.primary()
        )

    def _arguments(self) -> tuple[Expression, ...]:
        self.reader.expect("(")
        arguments = []
        while not self.reader.take(")"):
            arguments.append(self.expression())
            self.reader.take(",")
        return tuple(arguments)

    def _aggregate(self, name: str) -> Expression:
        reader, separator = self.reader, " "
        reader.expect("(")
        is_distinct = bool(reader.take("DISTINCT"))
        argument = None if reader.take("*") else self.expression()
        if reader.take(";"):
            reader.expect("SEPARATOR")
            reader.expect("=")
            separator = reader.constant().value
        return self._closed(Aggregate(name, argument, is_distinct, separator))

    def _closed(self, expression: Expression) -> Expression:
        self.reader.expect(")")
        return expression
