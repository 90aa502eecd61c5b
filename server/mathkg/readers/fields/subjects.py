"""MSC codes in free text, such as ``11N05 (Primary), 11N56, 11J82 (Secondary)``."""

import re

from mathkg.model.msc.classes import VERSIONS, parse_code
from mathkg.model.record import Classification

_SCHEME = re.compile(rf"msc[ -]?({'|'.join(VERSIONS)})?(?:\s*:|\s)\s*", re.I)
_FILLER = re.compile(r"[(\[]?\b(?:primar\w*|secondar\w*)\b[)\]]?:?", re.I)
_TOKEN = re.compile(r"[^\s,;|()\[\]]+")


def leading_codes(text: str, *, are_codes: bool = False) -> tuple[list[Classification], str]:
    """The codes of a text that begins with one, and what else it says. ``11`` counts only where codes are expected."""
    scheme = _SCHEME.match(text)
    listed = _FILLER.sub(" ", text[scheme.end() if scheme else 0 :])
    tokens = [token for token in _TOKEN.findall(listed) if token != "and"]
    sections = bool(scheme or are_codes) and all(parse_code(token) for token in tokens)
    codes = [_code(token, sections) for token in tokens]
    if not any(codes) or not (scheme or are_codes or tokens[0][0].isdigit()):
        return [], text
    rest = " ".join(token for token, code in zip(tokens, codes, strict=True) if not code)
    return [Classification(code, scheme[1] if scheme else None) for code in dict.fromkeys(codes) if code], rest


def _code(token: str, sections: bool) -> str | None:
    token = re.sub(r"^([0-9]{2})xx$", r"\1-XX", token.rstrip(".:"), flags=re.I)
    return parse_code(token) if len(token) == 5 or sections else None
