"""The names in one cell."""

import re

_BETWEEN = re.compile(r"\s*(?:[;|\n]|,?\s+(?:and|&)\s)\s*")
_INITIALS = r"(?:[^\W\d_a-z][a-z]?\.[ -]*)+|[A-Z]{1,3}"
_SUFFIX = re.compile(r"[JS]r\.?|I{2,3}|IV")
_SCOPUS_ID = re.compile(r"\s*\([0-9]{6,}\)")


def listed_names(cell: str) -> tuple[list[str], list[str]]:
    """The names, and those of them in which a comma may also stand between people. These are kept whole."""
    names, doubtful = list[str](), list[str]()
    for part in filter(None, _BETWEEN.split(_SCOPUS_ID.sub("", cell))):
        found = [part] if ";" in cell and part.count(",") < 2 else _between_commas(part)
        names += found or [part]
        doubtful += [] if found else [part]
    return list(map(_family_first, names)), doubtful


def _between_commas(text: str) -> list[str] | None:
    parts = [part.strip() for part in text.split(",") if part.strip()]
    proper = [part for part in parts if not _SUFFIX.fullmatch(part)]
    if len(proper) < 2 or (len(proper) == 2 and (" " not in proper[0] or proper[0][0].islower())):
        return [", ".join(parts)]
    if len(proper) == 2 and (_is_initials(proper[1]) or (" " not in proper[1] and not _has_initials(proper[0]))):
        return [", ".join(parts)]
    if proper != parts:
        return None
    if len(parts) % 2 == 0 and all(map(_is_initials, parts[1::2])):
        return [f"{family}, {given}" for family, given in zip(parts[::2], parts[1::2], strict=True)]
    are_whole = all(" " in part and not _is_initials(part) for part in parts)
    return parts if are_whole and (len(parts) > 2 or _has_initials(parts[0])) else None


def _is_initials(text: str) -> bool:
    return bool(re.fullmatch(_INITIALS, text))


def _has_initials(name: str) -> bool:
    return any(map(_is_initials, name.split()))


def _family_first(name: str) -> str:
    """Scopus writes ``Hardy G.H.``"""
    found = re.fullmatch(rf"([^,.]+?) ({_INITIALS})", name)
    return f"{found[1]}, {found[2]}" if found and not _SUFFIX.fullmatch(found[2]) else name
