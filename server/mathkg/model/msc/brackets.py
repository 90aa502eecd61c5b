"""The outermost brackets of a wording. Those inside mathematics do not count."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_TOKEN = re.compile(
    r"\$[^$]*\$|\\\((?:(?!\\[()]).)*\\\)"
    r"|(?P<open>\\\{|[(\[{\uff08\uff3b\u3010])|(?P<close>\\\}|[)\]}\uff09\uff3d\u3011])|\\.",
    re.DOTALL,
)


@dataclass(frozen=True)
class Piece:
    """Text with the brackets around it, if it has any."""

    text: str
    opening: str = ""
    closing: str = ""

    def __str__(self) -> str:
        return self.opening + self.text + self.closing


def pieces(wording: str) -> Iterator[Piece]:
    """Joined, they give ``wording``. A bracket that is never closed runs to the end."""
    start, depth, opening = 0, 0, ""
    for token in _TOKEN.finditer(wording):
        if token["open"]:
            if not depth:
                yield Piece(wording[start : token.start()])
                start, opening = token.end(), token[0]
            depth += 1
        elif token["close"] and depth:
            depth -= 1
            if not depth:
                yield Piece(wording[start : token.start()], opening, token[0])
                start, opening = token.end(), ""
    yield Piece(wording[start:], opening)
