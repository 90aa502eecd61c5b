"""JSON Schemas, written as Python types."""

from dataclasses import is_dataclass
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

Json = dict[str, Any]

_TYPES = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null", dict: "object"}


def schema_of(kind: Any, within: tuple[type, ...] = ()) -> Json:
    """``kind`` is a type, a union, a dataclass, ``[kind]`` for a list, a tuple of choices, or a schema already."""
    origin, arguments = get_origin(kind) or kind, get_args(kind)
    if isinstance(kind, dict):
        return kind
    if isinstance(kind, tuple):
        return {"type": _TYPES[type(kind[0])], "enum": list(kind)}
    if isinstance(kind, list) or origin in (list, tuple):
        return {"type": "array", "items": schema_of((arguments or kind)[0], within)}
    if origin in (Union, UnionType):
        return {"anyOf": [schema_of(each, within) for each in arguments]}
    if isinstance(kind, type) and is_dataclass(kind):
        fields = {} if kind in within else get_type_hints(kind)
        return object_of(**{name: schema_of(each, (*within, kind)) for name, each in fields.items()})
    return next(({"type": _TYPES[base]} for base in getattr(origin, "__mro__", ()) if base in _TYPES), {})


def object_of(required: tuple[str, ...] | None = None, /, **properties: Any) -> Json:
    """All properties are required, unless ``required`` names those that are."""
    return {
        "type": "object",
        "properties": {name: schema_of(kind) for name, kind in properties.items()},
        "required": list(properties if required is None else required),
    }
