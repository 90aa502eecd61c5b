"""The macros that a ``@preamble`` defines, and their expansion."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from mathkg.model.errors import Place
from mathkg.model.tex.commands import ACCENTS, MATHSCINET_LETTERS
from mathkg.readers.options import ReadLimits

_DEFINITION = re.compile(
    r"""\\[gex]?def\s*\\(?P<def>[a-zA-Z]+)\s*(?P<parameters>(?:\#[1-9]\s*)*)(?=\{)
    | \\let\s*\\(?P<let>[a-zA-Z]+)[\s=]*(?P<meaning>\\[a-zA-Z]+)
    | \\(?P<kind>(?:new|renew|provide|DeclareRobust|(?:Provide|Declare)Text)[cC]ommand(?:Default)?|DeclareMathOperator)
      \*?[\s{]*\\(?P<new>[a-zA-Z]+)[\s}]*(?:\[(?P<count>[0-9])\]\s*(?:\[(?P<default>[^][]*)\])?)?""",
    re.X,
)
_DRAWS = re.compile(r"\\(?:setbox|ooalign|accent|csname|futurelet|catcode|expandafter|[gex]?def|if(?!mmode|f\b)\w*)\b")
_COMMAND = re.compile(r"\\(?:([a-zA-Z]+)|.)", re.S)
_ARGUMENT = re.compile(r"\s*(\\[a-zA-Z]+|\\.|[^}])", re.S)
_OPTION = re.compile(r"\s*\[([^][]*)\]")
_BRACE = re.compile(r"\\.|[{}]", re.S)
_OPEN_NAME = re.compile(r"\\[a-zA-Z]+$")


class Macro(NamedTuple):
    body: str
    arguments: int = 0
    default: str | None = None
    """Of the first argument, if that is optional."""


Macros = Callable[[str], Macro | None]


def definitions(preamble: str) -> Iterator[tuple[str, Macro]]:
    """Those that can be followed. MathSciNet's draw their accents from boxes, so what they mean is built in."""
    position = 0
    while found := _DEFINITION.search(preamble, position):
        body, position = (found["meaning"], found.end()) if found["let"] else _argument(preamble, found.end())
        name = found["def"] or found["let"] or found["new"]
        if found["kind"] == "DeclareMathOperator":
            body = rf"\operatorname{{{body}}}"
        is_built_in = name in MATHSCINET_LETTERS or (name in ACCENTS and len(name) > 1)
        if not is_built_in and not _DRAWS.search(body):
            count = int(found["count"] or (found["parameters"] or "").count("#"))
            yield name, Macro(body, count, found["default"])


def expanded(tex: str, macros: Macros, place: Place, limits: ReadLimits) -> str:
    """``tex`` with the body of each macro in place of its name. One that calls itself stays, as if unknown."""
    for _ in range(limits.max_nesting_depth):
        parts, done, size, position = [], 0, len(tex), 0
        while found := _COMMAND.search(tex, position):
            position = found.end()
            if found[1] and (macro := macros(found[1])) and not _is_circular(found[1], macros):
                body, position = _applied(macro, tex, position)
                limits.check_record(place, size := size + len(body))
                parts += [tex[done : found.start()], body]
                done = position
        if not parts:
            return tex
        tex = _joined([*parts, tex[done:]])
    raise limits.refusal(place, "macros call one another too deeply", "max_nesting_depth")


def _is_circular(name: str, macros: Macros) -> bool:
    waiting, reached = [name], set[str]()
    while waiting and name not in reached:
        if macro := macros(waiting.pop()):
            called = set(_COMMAND.findall(macro.body)) - reached
            reached |= called
            waiting += called
    return name in reached


def _applied(macro: Macro, tex: str, position: int) -> tuple[str, int]:
    """The body with its arguments, and where they end. A space after a name stays, as its writer meant it to."""
    arguments = []
    if macro.default is not None:
        option = _OPTION.match(tex, position)
        arguments, position = ([option[1]], option.end()) if option else ([macro.default], position)
    while len(arguments) < macro.arguments:
        argument, position = _argument(tex, position)
        arguments.append(argument)
    given = {f"#{number}": argument for number, argument in enumerate(arguments, 1)}
    return _joined([given.get(part, part) for part in re.split("(#[1-9])", macro.body)]), position


def _joined(parts: list[str]) -> str:
    """A name at the end of one part must not run into the letters of the next."""
    parts = [part for part in parts if part]
    return "".join(
        part + " " * bool(following[:1].isalpha() and _OPEN_NAME.search(part))
        for part, following in zip(parts, [*parts[1:], ""], strict=False)
    )


def _argument(tex: str, position: int) -> tuple[str, int]:
    if not (found := _ARGUMENT.match(tex, position)):
        return "", position
    if found[1] != "{":
        return found[1], found.end()
    depth = 1
    for mark in _BRACE.finditer(tex, found.end()):
        if not (depth := depth + (mark[0] == "{") - (mark[0] == "}")):
            return tex[found.end() : mark.start()], mark.end()
    return tex[found.end() :], len(tex)
