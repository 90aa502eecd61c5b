"""Language tags and names, and labels in other languages than the classification's own."""

import re
from functools import cache

ENGLISH = "en"
TAG_ADVICE = "is not a language tag such as de, zh or pt-BR"

_TAG = re.compile(r"[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?(-[a-z0-9]{5,8}|-[0-9][a-z0-9]{3})*")
_BRACKETED = re.compile(
    r"\s*(?:\[[^\[\]]*\]+|\\?\{(?:[^{}]|\{[^{}]*\})*\}|(?P<round>[(\uff08](?:[^()\uff09]|\([^()]*\))*[)\uff09]))"
)
_CODE = re.compile(r"(?<![0-9])[0-9]{2}[A-Z-](?:[0-9]{2}|xx|XX)(?![0-9])")
_CUE = re.compile(r"见|必须|应|除|不[要用]|尽可能|^\W*\{!|\b(?:vedi|eccettuato|siehe|voir|véase|see|см)\b", re.I)


def parse_language(text: str) -> str | None:
    """A BCP 47 tag of language, script, region and variants, in lower case; or None if ``text`` is none."""
    tag = text.strip().lower().replace("_", "-")
    return tag if _TAG.fullmatch(tag) else None


def language_code(name_or_code: str) -> str | None:
    """The ISO 639-1 code (639-2 where there is none) for an English name, an ISO 639 code or a tag like ``pt-BR``."""
    text = name_or_code.strip().lower()
    return _codes().get(text) or _codes().get((parse_language(text) or "").partition("-")[0])


def language_name(code: str) -> str | None:
    """The English name, as ``Record.languages`` holds it, for whatever ``language_code`` understands."""
    return _names().get(language_code(code) or "")


@cache
def _names() -> dict[str, str]:
    from babel import Locale  # slow to import

    return {code: name for code, name in Locale(ENGLISH).languages.items() if "_" not in code and code != "und"}


@cache
def _codes() -> dict[str, str]:
    from babel.core import get_global

    aliases = {alias: code.partition("_")[0] for alias, code in get_global("language_aliases").items()}
    known = {alias: code for alias, code in aliases.items() if code in _names()}
    return {name.lower(): code for code, name in _names().items()} | known | {code: code for code in _names()}


def without_references(wording: str) -> str:
    """A translated wording less its cross references and instructions, as far as brackets mark them."""
    return " ".join(_BRACKETED.sub(lambda group: "" if _is_reference(group) else group[0], wording).split()) or wording


def _is_reference(group: re.Match[str]) -> bool:
    has_code, has_cue = bool(_CODE.search(group[0])), bool(_CUE.search(group[0]))
    return has_code and has_cue if group["round"] else has_code or has_cue
