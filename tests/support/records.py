"""Arbitrary values of the model's classes, made from their type annotations so that no field is left out."""

import dataclasses
import types
import typing

from hypothesis import strategies as st

from mathkg.model.identifiers import TYPES, Identifier, identifier_set

TEXT = st.text(st.characters(codec="utf-8"), min_size=1, max_size=8) | st.sampled_from(
    ["2015", "1994/95", "007", '"\\u0022\n', "https://example.org/a b", "https://example.org/a#b", '["a"]']
)
IDENTIFIERS = st.lists(st.builds(Identifier, st.sampled_from([*TYPES, "local-id"]), TEXT), max_size=3).map(
    identifier_set
)


def arbitrary(kind):
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if kind == tuple[Identifier, ...]:
        return IDENTIFIERS
    if dataclasses.is_dataclass(kind):
        return st.builds(kind, **{name: arbitrary(hint) for name, hint in typing.get_type_hints(kind).items()})
    if origin in (types.UnionType, typing.Union):
        return st.one_of(*map(arbitrary, arguments))
    if origin is tuple and arguments[-1] is Ellipsis:
        return st.lists(arbitrary(arguments[0]), max_size=2).map(tuple)
    if origin is tuple:
        return st.tuples(*map(arbitrary, arguments))
    if origin is frozenset:
        return st.frozensets(arbitrary(arguments[0]), max_size=2)
    return TEXT if kind is str else st.integers(0, 10**9) if kind is int else st.from_type(kind)
