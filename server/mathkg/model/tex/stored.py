"""Stored text, which is not TeX but may have some in it, as zbMATH's and arXiv's does.

A document merges the texts of several sources, and each is stored as it was given. So it is the markup itself that
decides: what can only be TeX is read, and all else stays as written, such as ``{0,1}``, ``G\\H`` and ``f ~ g``.
"""

import re
import unicodedata
from collections.abc import Sequence

from mathkg.model.tex.commands import ACCENTS, TEMPLATES, command_text
from mathkg.model.tex.prose import Prose, Span

_IN_WORD = re.compile(r"(?<![_^\\])\{[^\W\d_]{0,2}\}(?=[a-z])")
_LONE_LETTER_BEFORE = re.compile(r"(?<![\w.])[^\W\d_] ?$")
_LONE_LETTER_AFTER = re.compile(r" ?[^\W\d_](?!\w|\.\s*\w)")


class StoredProse(Prose):
    """One pass over a stored text."""

    def __init__(self, spans: Sequence[Span]) -> None:
        super().__init__(spans)
        prose = " ".join(span for span in spans if isinstance(span, str))
        self._has_quotes, self._escapes_braces = "``" in prose, r"\}" in prose

    def _is_markup(self, token: re.Match[str], index: int) -> bool:
        before = token.string[max(0, token.start() - 3) : token.start()]
        after = token.string[token.end() : token.end() + 4]
        if token["brace"]:
            if is_group := token[0] == "{" and (self._is_scope(index) or _IN_WORD.match(token.string, token.start())):
                self._without_brackets(index, "{")
            return bool(is_group)
        if token["ligature"]:
            return self._is_ligature(token[0], before, after)
        if token["word"]:
            return _is_command(token["word"], before, after, bool(token["gap"]))
        return not token["sign"] or self._is_sign(token["sign"], before, after)

    def _is_scope(self, index: int) -> bool:
        """Whether the brace opens a group such as ``{\\it this}``, which is no subscript."""
        first = self._tokens[index + 1] if index in self._closers else None
        if not isinstance(first, re.Match) or not first[0].startswith("\\") or not self._is_markup(first, index + 1):
            return False
        if index and self._written(index - 1).endswith(("_", "^")):
            return False
        is_single = self._closers[index] == index + 2
        return bool(is_single or first["sign"] or first["word"] in ACCENTS or not command_text(first["word"] or ""))

    def _is_ligature(self, ligature: str, before: str, after: str) -> bool:
        if ligature in ("``", "''"):
            return self._has_quotes
        joins_initials = ligature == "--" and before[-1:].isupper() and after[:1].isupper()
        if _LONE_LETTER_BEFORE.search(before) and _LONE_LETTER_AFTER.match(after) and not joins_initials:
            return False
        if ligature == "~":
            return not after[:1].isspace()
        is_numeric = before[-1:].isdigit() or after[:1].isdigit()
        is_lopsided = before and after and before[-1].isspace() != after[0].isspace() and not is_numeric
        return not (is_lopsided or before.endswith(("-", "<")) or after.startswith(("-", ">")))

    def _is_sign(self, sign: str, before: str, after: str) -> bool:
        if sign in ACCENTS:
            return after.startswith(("{", "\\")) or after.lstrip()[:1].isalpha()
        if sign in "{}":
            return self._escapes_braces or (before.endswith(" ") and after.isalpha())
        if sign == "\\":
            return not (before[-1:].isalnum() and after[:1].isalnum())
        if sign.isspace():
            return not before[-1:].isspace() and not _LONE_LETTER_BEFORE.search(before)
        return sign in "&%$#_,;:!-/@"


def _is_command(name: str, before: str, after: str, has_gap: bool) -> bool:
    has_argument = after.startswith("{") and not has_gap
    if len(name) > 1:
        return has_argument or name in ACCENTS or name in TEMPLATES or name == "item" or command_text(name) is not None
    if name == "B":
        return has_argument and before[-1:].islower()
    if name.isupper() and not has_argument and re.search(r"(?:[A-Z0-9)\]]|[^\x00-\u036f])$", before):
        return False  # A difference of sets, or a quotient.
    if name in ACCENTS:
        makes_a_letter = after[:1].isalpha() and len(unicodedata.normalize("NFC", after[0] + ACCENTS[name])) == 1
        return after.startswith(("{", "\\")) or makes_a_letter
    return command_text(name) is not None
