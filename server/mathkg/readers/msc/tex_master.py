"""The TeX master file of the MSC."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mathkg.model.entries import ClassEntry, Entry, LabelEntry, Skipped, msc_source, translation_source
from mathkg.model.errors import InputError, Place
from mathkg.model.languages import ENGLISH, TAG_ADVICE, parse_language
from mathkg.model.msc.classes import MscClass, parse_code
from mathkg.model.msc.tex import LEVELS, from_master, group_end, unpaired_braces
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.msc.class_list import stated_version
from mathkg.readers.syntax.text import cleaned, text_lines

_LEVEL = rf"\\(?:{'|'.join(LEVELS)})(?![a-zA-Z])"
_FIRST_CLASS = re.compile(rf"(?:^|[\r\n])[ \t]*{_LEVEL}\s*\{{?[0-9]")
_BEFORE_CLASS = re.compile(rf"(?={_LEVEL})")
_CLASS = re.compile(rf"{_LEVEL}\s*\{{?([^\\{{}}]*)\}}?\s*\\SubText(?![a-zA-Z])(.*)", re.S)
_COMMENT = re.compile(r"((?:[^\\%]|\\.)*+)%")
_GAP = re.compile(r"\s*(?:\.\.\.|…|\\[lv]?dots|\\(?:small|med|big)(?:skip|break)|\\par|\\newpage|\\vfill|\\eject)\s*")
_END = re.compile(r"\s*\\(?:bye|endinput|end(?:\{document\})?)\s*")
_LANGUAGE = re.compile(r"^% language: *(\S+)", re.M)


class _Passage(NamedTuple):
    """From one level macro to the next, or the text after an empty line."""

    place: Place
    text: str


def _read(file: InputFile) -> Iterator[Entry]:
    if not (first := _FIRST_CLASS.search(file.head)):
        raise InputError(file.at(), r"no line near its beginning starts with \MajorSub, \SecndLvl or \ThirdLvl")
    preamble = file.head[: first.start()]
    version, seen = stated_version(file.at(), file.options.scheme, file.path.stem, preamble), dict[str, MscClass]()
    stated = file.options.lang or next(iter(_LANGUAGE.findall(preamble)), ENGLISH)
    if not (language := parse_language(stated)):
        raise InputError(file.at(), f"{stated!r:.60} {TAG_ADVICE}")
    for place, text in _passages(file):
        try:
            found = _class(file, text, version)
        except RecordError as error:
            yield Skipped(place, str(error))
            continue
        if found.code not in seen:
            seen[found.code] = found
            yield _entry(place, found, language)
        elif seen[found.code] != found:
            yield Skipped(place, f"{found.code} is listed again with another wording")


def _entry(place: Place, found: MscClass, language: str) -> Entry:
    if language == ENGLISH:
        return ClassEntry(place, msc_source(found.version), found)
    source = translation_source(found.version, language)
    return LabelEntry(place, source, found.version, found.code, language, found.wording)


def _passages(file: InputFile) -> Iterator[_Passage]:
    place, text = file.at(), ""
    for number, line in _body(file):
        continued, *started = _BEFORE_CLASS.split(line)
        if _GAP.fullmatch(continued):
            continue
        if continued.strip() and text.endswith("\n\n") and not continued.lstrip().startswith(("\\See", "\\SubT")):
            started.insert(0, continued)
        else:
            text += continued if continued.strip() or not line.isspace() else "\n"
        file.options.limits.check_record(place, len(text))
        for piece in started:
            if text.strip():
                yield _Passage(place, text)
            place, text = file.at(f"line {number}"), piece
    if text.strip():
        yield _Passage(place, text)


def _body(file: InputFile) -> Iterator[tuple[int, str]]:
    """The lines from the first class to the end of the document, without comments."""
    started = ended = False
    for number, line in enumerate(text_lines(file), 1):
        if commented := _COMMENT.match(line):
            line = commented[1]
        started = started or bool(_FIRST_CLASS.match(line)) or bool(re.fullmatch(rf"\s*{_LEVEL}\s*", line))
        if ended and line.strip():
            file.notice_once("what follows the end of the document was not read", f"line {number}")
        ended = ended or (started and bool(_END.fullmatch(line)))
        if started and not ended:
            yield number, line


def _class(file: InputFile, passage: str, version: str) -> MscClass:
    if not (found := _CLASS.match(passage)):
        raise RecordError(rf"expected a level macro, a code and \SubText, but found {passage.strip()[:60]}")
    if not (code := parse_code(found[1])):
        raise RecordError(f"{found[1].strip()!r:.60} is not an MSC code")
    if unpaired_braces(found[2]):
        raise RecordError(f"the braces of {code} do not pair up")
    wording, title = (cleaned(file, from_master(part, version)) for part in _without_title(found[2]))
    if not wording:
        raise RecordError(f"{code} has no description")
    return MscClass(version, code, wording, title or None)


def _without_title(text: str) -> tuple[str, str]:
    if not (found := re.search(r"\\SubTitle\s*\{", text)):
        return text, ""
    end = group_end(text, found.end() - 1) or len(text)
    return text[: found.start()] + text[end:], text[found.end() : end - 1]


FORMAT = Format("The TeX master of the MSC", lambda file: bool(_FIRST_CLASS.search(file.head)), _read)
