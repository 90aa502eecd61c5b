"""TeX outside formulas. Unlike TeX itself, this takes ``%``, ``&``, ``#`` and ``_`` for what they look like."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby

from mathkg.model.tex.commands import ACCENTS, SIGNS, TEMPLATES, command_text
from mathkg.model.tex.spans import Formula

Span = str | Formula

_LIGATURES = {"---": "\u2014", "--": "\u2013", "``": "\u201c", "''": "\u201d", "~": " "}
_TOKEN = re.compile(
    r"""\\(?:url|nolinkurl|path)\{(?P<url>[^{}\\]*)\} | (?P<link>https?://[^\s{}\\]+)
    | (?P<nothing>\$\$ | </?[BI]> | \\(?:penalty|spacefactor)\ ?-?[0-9]+\ ?
      | \\(?:kern|[hv]skip|raise|lower|parindent|leftskip)[\ =]{0,3}-?[0-9.]{1,9}\ ?(?:e[mx]|p[tc]|[cm]m|in)\ ?)
    | \\(?P<word>[a-zA-Z]+)(?P<gap>\s*) | \\(?P<sign>.) | (?P<brace>[{}]) | (?P<ligature>---?|``|''|~)
    | (?P<text>[][*] | .(?:(?!https?:)[^][\\{}$<~`'-])*)""",
    re.X | re.S,
)
_CONDITIONAL = re.compile(
    r"\\ifmmode\s*(?P<math>(?:(?!\\ifmmode).)*?)(?:\\else\s*(?P<prose>(?:(?!\\ifmmode|\\else).)*?))?\\fi(?![a-zA-Z])\s*"
    r"|\\.|\$\$?",
    re.S,
)
_NEEDS_FORMULA = re.compile(r"[_^]|\\(?:math|Bbb|frac|sqrt)")
_DOTTED = {"ı": "i", "ȷ": "j"}


def without_conditionals(tex: str) -> str:
    """With only the branch of each ``\\ifmmode`` that TeX would take."""
    in_formula = False

    def taken(found: re.Match[str]) -> str:
        nonlocal in_formula
        if found["math"] is not None:
            return found["math" if in_formula else "prose"] or ""
        in_formula ^= found[0] in ("$", "$$", r"\(", r"\)", r"\[", r"\]")
        return found[0]

    return _CONDITIONAL.sub(taken, tex) if "\\ifmmode" in tex else tex


class Prose:
    """One pass over a text that is all TeX. Formulas go through whole, since an argument may hold one."""

    def __init__(self, spans: Iterable[Span]) -> None:
        self.unknown: list[str] = []
        """The commands that were not understood."""
        self._tokens = [each for span in spans for each in self._tokenised(span)]
        self._closers = self._paired()
        self._settled: dict[int, tuple[Span, int]] = {}
        """What stands for the tokens from one index to before another, as a command before them decided."""
        self._marks = ""

    def read(self) -> list[Span]:
        printed: list[Span] = []
        index = 0
        while index < len(self._tokens):
            span, index = self._settled.get(index) or (self._printed(index), index + 1)
            printed.append(self._accented(span))
        spans: list[Span] = []
        for is_prose, run in groupby(filter(None, printed), lambda span: isinstance(span, str)):
            parts = list(run)
            spans += [unicodedata.normalize("NFC", "".join(map(str, parts)))] if is_prose else parts
        return spans

    def _tokenised(self, span: Span) -> Iterable[re.Match[str] | Formula]:
        return [span] if isinstance(span, Formula) else _TOKEN.finditer(span)

    def _paired(self) -> dict[int, int]:
        closers: dict[int, int] = {}
        opened: dict[str, list[int]] = {"{": [], "[": []}
        for index in range(len(self._tokens)):
            if (text := self._written(index)) in opened:
                opened[text].append(index)
            elif waiting := opened.get({"}": "{", "]": "["}.get(text, "")):
                closers[waiting.pop()] = index
        return closers

    def _written(self, index: int) -> str:
        token = self._tokens[index] if index < len(self._tokens) else None
        return "" if token is None else f"${token.tex}$" if isinstance(token, Formula) else token[0]

    def _printed(self, index: int) -> Span:
        token = self._tokens[index]
        if isinstance(token, Formula):
            return token
        if not self._is_markup(token, index):
            return token[0]
        if (name := token["word"] or token["sign"]) in ACCENTS:
            return self._accent(name, index)
        if token["word"]:
            return self._command(token, index)
        if token["sign"]:
            return SIGNS.get(name, name)
        if token[0] == "~" and token.start() and not re.match(r"[\w.,:;)}]", token.string[token.start() - 1]):
            return "~"  # It was meant for "about".
        return token["url"] or token["link"] or token["text"] or _LIGATURES.get(token[0], "")

    def _is_markup(self, token: re.Match[str], index: int) -> bool:
        return True

    def _command(self, token: re.Match[str], index: int) -> Span:
        name = token["word"]
        if name in TEMPLATES:
            return self._filled(*TEMPLATES[name], index + 1)
        if name == "item":
            return " " + self._without_brackets(index + 1, "[")
        if name == "ensuremath" and (formula := self._formula(index + 1)):
            return formula
        if (text := command_text(name)) is None:
            self.unknown.append(name)
            text = self._unknown(token, index)
        if not text or self._written(index + 2) == "}":
            self._without_brackets(index + 1, "{")
        # The space after a letter such as \ss only ends its name.
        is_ended = not text.strip() or (len(text) == 1 and text.isalpha() and text != name)
        return text + ("" if is_ended else token["gap"])

    def _unknown(self, token: re.Match[str], index: int) -> str:
        """Nothing, unless it is the rest of a word that lost a sign: ``Schr\\odinger``, ``Sol\\cprimeov``."""
        name, start = token["word"], token.start()
        if self._written(index + 1) == "{" or not token.string[start - 1 : start].isalpha():
            return ""
        if name.startswith("cprime"):
            return f"{command_text('cprime')}{name.removeprefix('cprime')}"
        return name if name.islower() and name[0] in "aou" else " " * bool(token["gap"])

    def _without_brackets(self, index: int, opener: str) -> str:
        if self._written(index) == opener and (end := self._closers.get(index)):
            self._settled |= {index: ("", index + 1), end: ("", end + 1)}
        return ""

    def _formula(self, index: int) -> Formula | None:
        if self._written(index) != "{" or not (end := self._closers.get(index)):
            return None
        self._settled[index] = "", end + 1
        tex = "".join(map(self._written, range(index + 1, end)))
        if _NEEDS_FORMULA.search(tex) or "\\ensuremath" in tex:
            return Formula(tex)
        del self._settled[index]
        return None

    def _filled(self, count: int, template: str, index: int) -> str:
        """Settles the arguments, and returns what is printed before the first that is kept."""
        before, *rest = re.split("#([1-9])", template)
        after = dict(zip(map(int, rest[::2]), rest[1::2], strict=True))
        arguments = list(self._arguments(count, index))
        for number, (start, opener, end) in enumerate(arguments, 1):
            if number in after:
                self._settled |= {start: ("", opener + 1), end: (after[number], end + 1)}
            else:
                self._settled[start] = "", end + 1
        return before if arguments else ""

    def _arguments(self, count: int, index: int) -> Iterator[tuple[int, int, int]]:
        """For each, where it begins with the star and options before it, and where its braces are."""
        for _ in range(count):
            start = index
            while (text := self._written(index)) == "*" or text.isspace() or (text == "[" and index in self._closers):
                index = self._closers.get(index, index) + 1
            if text != "{" or index not in self._closers:
                return
            yield start, index, self._closers[index]
            index = self._closers[index] + 1

    def _accent(self, name: str, index: int) -> str:
        self._without_brackets(index + 1, "{")
        following = self._written(index + 1)
        if following in ("", "}") or (following == "{" and self._written(index + 2) == "}"):
            return name if name in "~^" else ""
        self._marks = ACCENTS[name] + self._marks
        return ""

    def _accented(self, span: Span) -> Span:
        if not self._marks or (isinstance(span, str) and not span.strip()):
            return "" if self._marks else span
        marks, self._marks = self._marks, ""
        if isinstance(span, Formula) or not (text := span.lstrip())[0].isalpha():
            return span
        return _DOTTED.get(text[0], text[0]) + marks + text[1:]


class FormulaProse(Prose):
    """The prose in a formula, where an unknown command is mostly an operator that is called by its name."""

    def _unknown(self, token: re.Match[str], index: int) -> str:
        return token["word"]


def prose_in_formula(tex: str) -> str:
    if re.fullmatch(r"\\[BPS]", tex):  # Authors define these as spaces.
        return tex[1]
    return "".join(map(str, FormulaProse([tex]).read()))
