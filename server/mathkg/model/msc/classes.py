"""Classes of the Mathematics Subject Classification, and what their codes say."""

import re
from collections.abc import Container
from dataclasses import dataclass

VERSIONS = ("1991", "2000", "2010", "2020")

_CODE = re.compile(r"([0-9]{2})(?:([A-Z-])(XX|\+\+|[0-9]{2})?)?")


@dataclass(frozen=True)
class MscClass:
    """One class of one MSC version: its code and its wording."""

    version: str
    code: str
    wording: str
    """The official description as the source has it, with its TeX and cross references."""
    title: str | None = None
    """A title that is clear without the parent's, where the source has one."""


def parse_code(text: str) -> str | None:
    """The official spelling of a code (``53-XX``, ``53Axx``, ``53A45``, ``53-01``), or None if ``text`` is none."""
    found = _CODE.fullmatch(text.strip().upper())
    if not found:
        return None
    section, letter, rest = found[1], found[2] or "-", found[3]
    if rest and rest.isdigit():
        return section + letter + rest
    return section + letter + ("XX" if letter == "-" else "xx")


def is_top(code: str) -> bool:
    return code.endswith("-XX")


def ancestors(code: str) -> tuple[str, ...]:
    """The codes above ``code``, nearest first."""
    if is_top(code):
        return ()
    top = code[:2] + "-XX"
    return (top,) if code[2] == "-" or code.endswith("xx") else (code[:3] + "xx", top)


def parent_among(code: str, known: Container[str]) -> str | None:
    return next((above for above in ancestors(code) if above in known), None)


def code_order(code: str) -> str:
    """Sorts codes as the printed classification does: a class comes before its subclasses."""
    return code.removesuffix("XX").removesuffix("xx")
