"""MSC codes in free text, such as ``11N05 (Primary), 11N56, 11J82 (Secondary)``."""

import re

from mathkg.model.msc.classes import VERSIONS, parse_code
from mathkg.model.record import Classification

_VERSION = "|".join(VERSIONS)
_NAME = (
    r"(?:(?:ams|mr)[ _-]?)?(?:\(mos\) )?math(?:ematic(?:s|al)|\.)?[ _-]?subj(?:ects?|\.)?[ _-]?class(?:ifications?|\.)?"
    r"|ams(?:[ _-]?(?:\(mos\) )?(?:subj(?:ects?|\.)?[ _-]?)?class(?:ifications?|\.)?)?|(?:ams[ _-]?)?msc"
)
_EDITION = rf"[ _-]?\(?(?:{_VERSION})\)?"
_AFTER_NAME = r"(?: \(msc ?[0-9]*\))?(?: (?:codes?|numbers?|classes|classifications?))?"
_LABEL = rf"(?:(?:{_VERSION}) ?)?(?:{_NAME})(?:{_EDITION})?{_AFTER_NAME}"
_SCHEME = re.compile(rf"(?:info:eu-repo/classification/)?{_LABEL}(?:{_EDITION})?(?:\s*[:./]|\s)\s*", re.I)
_NAMED = re.compile(rf"(?<![a-z])(?:{_NAME})(?![a-z])|^(?:msc|ams)", re.I)
_UNMISTAKABLE = re.compile(r"\b[0-9]{2}(?:[A-Z][0-9]{2}|[A-Z-](?:xx|XX))\b")
_INSTRUMENT = re.compile(r"AMS [0-9]{2}")
"""Such as the spectrometer AMS 02, which is no section of the MSC."""
_FILLER = re.compile(r"[(\[]?\b(?:primar\w*|secondar\w*)\b[)\]]?:?", re.I)
_LIST = re.compile(r"(?:(?:[\s,;:.()·]|primary|secondary|and){0,12}[0-9]{2}[A-Z-](?:[0-9]{2}|xx)\b)+", re.I)
_TOKEN = re.compile(r"[^\s,;|·•()\[\]]+")


def leading_codes(text: str, *, are_codes: bool = False) -> tuple[list[Classification], str]:
    """The codes of a text that begins with one, and what else it says. ``11`` counts only where codes are expected."""
    scheme = None if _INSTRUMENT.fullmatch(text) else _SCHEME.match(text)
    listed = _FILLER.sub(" ", text[scheme.end() if scheme else 0 :])
    tokens = [token for token in _TOKEN.findall(listed) if token != "and" and token.strip(".:")]
    sections = bool(scheme or are_codes) and all(parse_code(token) for token in tokens)
    codes = [_code(token, sections) for token in tokens]
    if not any(codes) or not (scheme or are_codes or tokens[0][0].isdigit()):
        return [], text
    rest = " ".join(token for token, code in zip(tokens, codes, strict=True) if not code)
    version = version_in(scheme[0]) if scheme else None
    return [Classification(code, version) for code in dict.fromkeys(codes) if code], rest


def labelled_codes(text: str) -> list[Classification]:
    """The codes after a label anywhere in a text, as in an abstract that ends in ``MSC 2010: 11N05, 11J82``."""
    for label in _SCHEME.finditer(text):
        if not text[: label.start()][-1:].isalnum() and (listed := _LIST.match(text, label.end())):
            return leading_codes(label[0] + listed[0])[0]
    return []


def bare_codes(text: str) -> list[Classification]:
    """The codes of a keyword that holds nothing else. ``11-14`` or ``11q23`` alone is a keyword."""
    codes, rest = leading_codes(text)
    return codes if not rest and (_UNMISTAKABLE.search(text) or _SCHEME.match(text)) else []


def names_msc(label: str) -> bool:
    """Whether a heading or an attribute, such as ``AMS subject classifications`` or ``msc2020``, means the MSC."""
    return bool(_NAMED.search(label))


def version_in(label: str) -> str | None:
    return next((version for version in VERSIONS if version in label), None)


def _code(token: str, sections: bool) -> str | None:
    token = re.sub(r"^([0-9]{2})xx$", r"\1-XX", token.rstrip(".:"), flags=re.I)
    return parse_code(token) if len(token) == 5 or sections else None
