"""Personal names as people write them, by BibTeX's rules: braces hold words together."""

import re

from mathkg.model.people import Contributor
from mathkg.model.tex import to_unicode

_SUFFIX = re.compile(r"[JS]r\.?|(?:jun|sen)\.|II|III|IV")
_BODY = re.compile(
    r"\b(?:Society|Institute?|University|Academy|Association|Committee|Council|Collaboration|Consortium|Foundation"
    r"|Project|Team|Group|Authors|Developers|Inc|Ltd|GmbH)\b"
)
_BETWEEN_NAMES = re.compile(r"\s+(?:and|AND)\s+|(?<!\\);")
_COMMA = re.compile(r"(?<!\\),")
_SPACE = re.compile(r"\s+|(?<!\\)~")
_GROUPING = re.compile(r"\\[bcdkrtuvH] |\\.|[{}]")  # The space in "\v S" is part of the letter.


def split_names(text: str) -> list[str]:
    """The names in a list that is joined by ``and`` or by semicolons."""
    return _split(text, _BETWEEN_NAMES)


def parse_name(text: str) -> Contributor:
    """``Family, Given`` or ``Given von Family``, either with a suffix such as ``Jr.``; or ``{A Body}``."""
    parts = _split(text, _COMMA)
    if len(parts) == 1 and _is_body(parts[0]):
        return Contributor(_plain(parts[0]), is_organisation=True)
    suffix = next((part for part in parts[1:] if _SUFFIX.fullmatch(to_unicode(part))), "")
    if suffix:
        parts.remove(suffix)
    elif len(parts) == 3:
        suffix = parts.pop(1)
    if len(parts) == 1:
        words = _split(parts[0], _SPACE)
        if not suffix and len(words) > 2 and _SUFFIX.fullmatch(words[-1]):
            suffix = words.pop()
        parts = _family_first(words)
    return named(_plain("".join(parts[:1])), _plain(", ".join(parts[1:])), _plain(suffix))


def named(family: str | None, given: str | None, suffix: str | None = None) -> Contributor:
    name = ", ".join(filter(None, (family, given, suffix)))
    return Contributor(name or None, family=family, given=given, suffix=suffix)


def name_parts(person: Contributor) -> tuple[str | None, str | None]:
    """The family name and the given names. A body has only the first."""
    if person.is_organisation or not (person.family or person.given or person.name):
        return person.name, None
    if person.family or person.given:
        return person.family, person.given
    parsed = parse_name(person.name or "")
    return parsed.family or parsed.name, ", ".join(filter(None, (parsed.given, parsed.suffix))) or None


def _is_body(text: str) -> bool:
    is_one_group = text.startswith("{") and not text.startswith("{\\") and set(_masked(text)) == {"_"}
    return is_one_group or bool(_BODY.search(text))


def _family_first(words: list[str]) -> list[str]:
    """The family name begins at the first word in lower case, or else is the last word."""
    start = next((index for index, word in enumerate(words) if to_unicode(word)[:1].islower()), len(words) - 1)
    return [" ".join(words[start:]), " ".join(words[:start])]


def _plain(text: str) -> str | None:
    return " ".join(to_unicode(re.sub(r"(?<![\\\w.])~", " ", text)).split()) or None


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    cuts = [0, *(edge for found in separator.finditer(_masked(text)) for edge in found.span()), len(text)]
    return [part for start, end in zip(cuts[::2], cuts[1::2], strict=True) if (part := text[start:end].strip())]


def _masked(text: str) -> str:
    """``text`` with underscores in place of whatever is in braces or escaped."""
    pieces, depth, done = [], 0, 0
    for mark in _GROUPING.finditer(text):
        between = text[done : mark.start()]
        pieces += ["_" * len(between) if depth else between, "_" * len(mark[0])]
        depth, done = max(0, depth + (mark[0] == "{") - (mark[0] == "}")), mark.end()
    return "".join(pieces) + text[done:]
