r"""An official wording, and the same in the markup of the TeX master: ``[See also 57Rxx]``, ``\SeeAlso{...}``."""

import re
import sys

LEVELS = ("MajorSub", "SecndLvl", "ThirdLvl")
_OPENINGS = {"SeeAlso": "See also", "SeeMainly": "See mainly", "SeeFor": "For"}
_RESERVED = "|".join((*LEVELS, *_OPENINGS, "SubText", "SubTitle", "SbjNo", "Char", "bye", "end", "endinput", "par"))
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.S)
_FRAGILE = re.compile(rf"\\(?:{_RESERVED}|\s|\\|)|[%#&]|[^\S ]")
_MENTION = re.compile(r"(?<![\w\\])[0-9]{2}(?:-XX|[A-Z]xx|[A-Z-][0-9]{2})(?!\w)")
_SUBJECT_NUMBER = re.compile(r"\\SbjNo(?![a-zA-Z]) ?(?:\{([^{}]*)\}|([0-9]{2}[A-Z-]\+\+))?")
_REFERENCE_OR_TOKEN = re.compile(rf"\\(?P<macro>{'|'.join(_OPENINGS)}) ?\{{ *|{_TOKEN.pattern}", re.S)
_OPENED = re.compile(r"(?:see|for)\b", re.I)
_CHARACTER = re.compile(r"\\Char\{([0-9]{1,7})\}")


def for_brackets(version: str) -> tuple[str, str]:
    """What "For X, see Y" stands in."""
    return (r"\{", r"\}") if version >= "2020" else ("[", "]")


def master_code(code: str) -> str:
    return code.replace("-XX", "-++")


def to_master(wording: str, version: str) -> str:
    """A reference that is not in the usual form stays as it is written, so that ``from_master`` gives it back."""
    text = _protected(wording)
    for macro, opening in _OPENINGS.items():
        left, right = map(re.escape, _brackets(macro, version))
        text = re.sub(rf"(?<= ){left}({opening} [^\[\]]*?){right}", _macro, text)
    return _MENTION.sub(lambda code: rf"\SbjNo {master_code(code[0])}", text)


def from_master(text: str, version: str) -> str:
    text = _SUBJECT_NUMBER.sub(lambda found: _official(found[1] or found[2] or ""), " ".join(text.split()))
    return _CHARACTER.sub(_character, _with_brackets(text, version).strip())


def _with_brackets(text: str, version: str) -> str:
    """Each reference macro becomes its brackets. One that is never closed runs to the end."""
    written, closers = [""], list[str]()
    for token in _REFERENCE_OR_TOKEN.finditer(text):
        if macro := token["macro"]:
            left, right = _brackets(macro, version)
            opening = "" if _OPENED.match(text, token.end()) else f"{_OPENINGS[macro]} "
            _append_closely(written, f" {left}{opening}")
            closers.append(right)
        elif token[0] == "}" and closers and (closer := closers.pop()) != "}":
            _append_closely(written, closer)
        else:
            written.append(token[0])
            closers += "}" if token[0] == "{" else ""
    return "".join(written) + "".join(closer for closer in reversed(closers) if closer != "}")


def _append_closely(written: list[str], text: str) -> None:
    while written[-1] == " ":
        written.pop()
    written[-1] = written[-1].rstrip()
    written.append(text)


def group_end(text: str, start: int) -> int | None:
    """The position after the brace that closes the one at ``start``."""
    depth = 0
    for token in _TOKEN.finditer(text, start):
        depth += (token[0] == "{") - (token[0] == "}")
        if not depth:
            return token.end()
    return None


def unpaired_braces(text: str) -> list[int]:
    closing, opening = list[int](), list[int]()
    for token in _TOKEN.finditer(text):
        if token[0] == "}" and opening:
            opening.pop()
        elif token[0] in ("{", "}"):
            (opening if token[0] == "{" else closing).append(token.start())
    return closing + opening


def _brackets(macro: str, version: str) -> tuple[str, str]:
    return for_brackets(version) if macro == "SeeFor" else ("[", "]")


def _macro(reference: re.Match[str]) -> str:
    body = reference[1]
    macro = next(macro for macro, opening in _OPENINGS.items() if body.startswith(opening))
    is_plain = "\\See" not in body and not body.endswith((" ", "\\")) and not unpaired_braces(body)
    return rf"\{macro}{{{body}}}" if is_plain else reference[0]


def _official(code: str) -> str:
    return code.strip().replace("-++", "-XX").replace("++", "xx")


def _protected(wording: str) -> str:
    r"""With ``\Char{n}`` for what TeX would swallow or take for markup."""
    unpaired = set(unpaired_braces(wording))

    def protect(token: re.Match[str]) -> str:
        text, start = token[0], token.start()
        if _FRAGILE.fullmatch(text) or start in unpaired or wording[start : start + 2] == "  ":
            return rf"\Char{{{ord(text[0])}}}" + (text[1:] if text[1:].isalpha() else _characters(text[1:]))
        return text

    return _TOKEN.sub(protect, wording)


def _characters(text: str) -> str:
    return "".join(rf"\Char{{{ord(character)}}}" for character in text)


def _character(found: re.Match[str]) -> str:
    number = int(found[1])
    return chr(number) if number <= sys.maxunicode and not 0xD800 <= number <= 0xDFFF else found[0]
