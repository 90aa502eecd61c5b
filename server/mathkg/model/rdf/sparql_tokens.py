"""A tokenizer for SPARQL. It takes any text, and its tokens cover all of it but white space and comments.

It follows the standard's rule of the longest match. Oxigraph's parser has no such stage and is more lenient: it reads
``trueFILTER`` as two words, and ``1<2&&3>2`` as holding no IRI. So nothing may rest its safety on these tokens.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_LETTER = r"[\w\u00b7\u0300-\u036f\u203f\u2040]"
_IN_PREFIX = rf"(?:{_LETTER}|-)"
_IN_LOCAL = rf"(?:{_IN_PREFIX}|:|%[0-9A-Fa-f]{{2}}|\\[-_~.!$&'()*+,;=/?#@%])"
_PREFIX = re.compile(rf"{_LETTER}(?:\.*+{_IN_PREFIX})*+")
_STRINGS = (rf"{q * 3}(?:[^{q}\\]|\\.|{q}(?!{q}{q}))*+{q * 3}|{q}(?:[^{q}\\\r\n]|\\.)*+{q}" for q in "\"'")

_PATTERNS = {
    "gap": r"\s+|#[^\r\n]*",
    "iri": r"""<(?:[^<>"{}|^`\\\x00-\x20]|\\[uU])*+>""",
    "string": "|".join(_STRINGS),
    "variable": rf"[?$]{_LETTER}+",
    "language": r"@[A-Za-z]+(?:--?[A-Za-z0-9]+)*",
    "number": r"(?:[0-9]*\.)?[0-9]+(?:[eE][+-]?[0-9]+)?",
    "name": rf"(?:{_PREFIX.pattern})?:(?:{_IN_LOCAL}(?:\.*{_IN_LOCAL})*+)?",
    "word": rf"{_LETTER}+",
    # An escaped quote starts no string, or each would be followed to the end of a line that closes none.
    "symbol": r"""\^\^|&&|\|\||[<>!]=|\\[\\"']|.""",
}
_TOKEN, _TOKEN_BUT_NAME = (
    re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items() if kind != left_out), re.DOTALL)
    for left_out in (None, "name")
)


class Token(NamedTuple):
    kind: str
    """``iri``, ``string``, ``variable``, ``language``, ``number``, ``name`` (prefixed, or a blank node), ``word`` or
    ``symbol``."""
    text: str
    start: int

    @property
    def keyword(self) -> str | None:
        return self.text.upper() if self.kind == "word" else None


def tokenize(sparql: str) -> Iterator[Token]:
    """In ``a-b-c`` only the first word looks for a colon. If each did, the time would grow with the square."""
    at = no_name_before = 0
    while match := (_TOKEN_BUT_NAME if at < no_name_before else _TOKEN).match(sparql, at):
        if match.lastgroup == "word" and at >= no_name_before and (prefix := _PREFIX.match(sparql, at)):
            no_name_before = prefix.end()
        if match.lastgroup != "gap":
            yield Token(str(match.lastgroup), match[0], at)
        at = match.end()
