"""Identifiers inside links and running text."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from mathkg.model.identifiers.identifier import Identifier, identifier_set
from mathkg.model.identifiers.kind import split_link
from mathkg.model.identifiers.table import ARXIV, JFM, OLD_MR, TYPES, ZBL

_BY_HOST = {
    host: [kind for kind in TYPES.values() if host in kind.hosts and kind.names == "document"]
    for each in TYPES.values()
    for host in each.hosts
}
_AT_A_PUBLISHER = re.compile(
    r"(?:doi(?:/[a-z]+)?|articles?|chapter|book|item|content/pdf)/(10\.[^?#]{5,500}?)"
    r"(?:\.pdf|/(?:abstract|full|e?pdf|meta|fulltext\.html))?/?(?:[?#].*)?",
    re.I,
)
_IN_TEXT = re.compile(
    rf"""\b(?:
        (?P<link>(?:https?://|www\.|(?:arxiv|zbmath|eudml)\.org/)[^\s"]+)
      | (?P<doi>(?<![./])10\.[0-9]{{4,9}}/[^\s"]+|(?<=doi\.org/)10\.[^\s"]+)
      | Zbl\.?[\s:~]*(?P<zbl>{ZBL})\b
      | JFM[\s:~]*(?P<jfm>{JFM})\b
      | arXiv(?:\ e?-?(?:pre)?print)?[\s:~]*(?P<arxiv>{ARXIV})\b
      | urn:eudml:doc:(?P<eudml>[0-9]+)
      | ISBN(?:-1[03])?[\s:~]*(?P<isbn>(?:97[89][\ -]?)?(?:[0-9][\ -]?){{9}}[0-9X])\b
      | (?-i:MR)[\s:~]*(?P<mr>{OLD_MR}|[0-9]{{5,8}})\b
    )""",
    re.I | re.X,
)
_OPENERS = {")": "(", "]": "[", "}": "{", ">": "<"}


def identifier_in_url(url: str) -> Identifier | None:
    """Of the publication that ``url`` leads to. A link to a person, a serial or a program gives none."""
    host, path = split_link(url.strip())
    for kind in _BY_HOST.get(host) or _BY_HOST.get(host.partition(".")[2], []):
        if value := kind.value_at(path):
            return Identifier(kind.name, value)
    found = "/10." in path and _AT_A_PUBLISHER.fullmatch(path)
    return Identifier("doi", doi) if found and (doi := TYPES["doi"].bare(unquote(found[1]))) else None


def identifiers_in_text(text: str) -> tuple[Identifier, ...]:
    """Those that a reference string marks as such. A bare number is never taken for one."""
    return identifier_set(_marked(text))


def _marked(text: str) -> Iterator[Identifier | None]:
    for found in _IN_TEXT.finditer(text):
        name = str(found.lastgroup)
        written = _without_punctuation(found[name][:2000])
        if name == "link":
            yield identifier_in_url(written)
        elif value := TYPES[name].bare(written):
            yield Identifier(name, value)


def _without_punctuation(text: str) -> str:
    """A closing bracket stays if it closes one of the identifier's own."""
    while (last := (text := text.rstrip(".,;:!?'’”»"))[-1:]) in _OPENERS:
        if text.count(last) <= text.count(_OPENERS[last]):
            break
        text = text[:-1]
    return text
