"""Named characters such as ``&eacute;`` and ``&Ropf;``, which a DTD would declare if it were fetched."""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5

from mathkg.readers.files.input_file import InputFile

_TOKEN = re.compile(r"<!\[CDATA\[|\]\]>|<!--|-->|<!ENTITY\s+([\w.-]+)|&([A-Za-z][\w.-]{0,39});")
_CLOSERS = {"<![CDATA[": "]]>", "<!--": "-->"}
_UNFINISHED = re.compile(r"(?:&[\w.-]{0,40}|<[!\[A-Z-]{0,7}|\]{1,2}|(?<!<!)(?<!<!-)-{1,2})\Z")


def with_named_characters(file: InputFile, chunks: Iterable[str]) -> Iterator[str]:
    names, held = _Names(file), ""
    for chunk in chunks:
        text = held + chunk
        cut = found.start() if (found := _UNFINISHED.search(text, max(0, len(text) - 41))) else len(text)
        yield _TOKEN.sub(names.replacement, text[:cut])
        held = text[cut:]
    yield held


class _Names:
    def __init__(self, file: InputFile) -> None:
        self._file = file
        self._declared = {"amp", "lt", "gt", "quot", "apos"}
        self._closer: str | None = None

    def replacement(self, found: re.Match[str]) -> str:
        if self._closer:
            self._closer = None if found[0] == self._closer else self._closer
        elif found[1]:
            self._declared.add(found[1])
        elif found[2] and found[2] not in self._declared:
            return self._characters(found[2])
        else:
            self._closer = _CLOSERS.get(found[0])
        return found[0]

    def _characters(self, name: str) -> str:
        if characters := html5.get(f"{name};"):
            return "".join(f"&#{ord(character)};" for character in characters)
        self._file.notice_once("an XML entity that is neither declared nor standard is kept as written")
        return f"&amp;{name};"
