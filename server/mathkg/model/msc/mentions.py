"""The classes that a piece of wording names: by code, by section number or as a range of sections."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

_CODE = r"[0-9]{2}(?:[A-Z](?:[0-9]{2}|xx|XX)|(?:--?|\u2013)(?:XX|xx|\+\+|[01][0-9]))(?![0-9A-Za-z])"
_SECTION = r"([0-9]{2})(?:-XX)?(?![0-9A-Za-z])"
_MENTION = re.compile(
    rf"\b[Ss]ections?[\s~](?!{_CODE}(?<!XX)){_SECTION}(?:\s?(?:through|to|--?|\u2013)\s?{_SECTION})?"
    rf"|(?<![0-9A-Za-z])({_CODE})"
    r"|\b(this section)"
)
_FACET = re.compile(r"(?<=[\s~])(?:--?|\u2013)([01][0-9])\b")


@dataclass(frozen=True)
class Mention:
    code: str
    through: str | None = None
    """The last section of a range."""

    def codes(self, known: Container[str]) -> list[str]:
        """The codes that are spelled out, and the known sections between the ends of a range."""
        if not self.through:
            return [self.code]
        between = (f"{number:02}-XX" for number in range(int(self.code[:2]) + 1, int(self.through[:2])))
        return [self.code, *(code for code in between if code in known), self.through]


def mentions_in(text: str, own_code: str) -> Iterator[Mention]:
    for found in _MENTION.finditer(text):
        section, through, code, _this = found.groups()
        if code:
            yield Mention(_official(code))
        else:
            yield Mention(f"{section or own_code[:2]}-XX", through and f"{through}-XX")


def mention_span(text: str) -> tuple[int, int] | None:
    """From the start of the first mention to the end of the last."""
    found = list(_MENTION.finditer(text))
    return (found[0].start(), found[-1].end()) if found else None


def facets_in(text: str) -> tuple[str, ...]:
    """Endings such as ``-03``, which stand for that class in every section."""
    return tuple(f"-{digits}" for digits in _FACET.findall(text))


def _official(code: str) -> str:
    letter, rest = code[2] if code[2].isalpha() else "-", code[-2:]
    return code[:2] + letter + (rest if rest.isdigit() else "XX" if letter == "-" else "xx")
