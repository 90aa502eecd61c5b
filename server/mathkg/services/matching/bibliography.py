"""The citations in a list of references, a ``.bbl`` or a ``.bib``, and the same text with ids added."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place
from mathkg.model.tex import to_unicode
from mathkg.readers.bibtex.fields import Fields
from mathkg.readers.bibtex.inheritance import inherited, remember
from mathkg.readers.bibtex.pieces import pieces
from mathkg.readers.bibtex.preamble import expanded
from mathkg.readers.bibtex.record import entry_record
from mathkg.readers.bibtex.syntax import Parser, RawEntry
from mathkg.readers.options import ReadLimits
from mathkg.readers.syntax.disk_table import DiskTable
from mathkg.search.matching.citation import Citation

_BIBTEX = re.compile(r"^[ \t\ufeff]*@\s*[a-zA-Z]+\s*[{(]", re.M)
_COMMENT = re.compile(r"(?<!\\)%[^\r\n]*")
_BIBITEM = re.compile(
    r"\\bibitem\s*(?:\[.{0,500}?\]\s*)?\{([^{}]*)\}(.*?)(?=\\bibitem\b|\\end\{thebibliography\}|\Z)", re.S
)
_MARKUP = re.compile(r"\\(?:newblock|bysame|penalty0|bib(?:info|field)\s*\{\w+\})")
_NUMBERED = re.compile(r"[\s\ufeff]*(?:\[[^\]]{1,20}\]|\(?[0-9]{1,3}[.)]\s)")
_YEAR = re.compile(r"\b(?:1[5-9]|20)\d\d")
_NO_REFERENCE = re.compile(r"\W*+(?:references|bibliography|literature?)?\W*+", re.I)


@dataclass(frozen=True)
class BibliographyEntry:
    """One citation in a bibliography."""

    label: str
    citation: Citation
    offset: int
    """Where its ids go."""
    template: str
    """How one id is written."""
    present: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Bibliography:
    text: str
    items: list[BibliographyEntry]
    skipped: list[Skipped] = field(default_factory=list)

    def with_ids(self, ids: Sequence[Mapping[str, str]]) -> str:
        """``ids`` has one mapping for each item. Nothing that is there already is changed or repeated."""
        parts, start = [], 0
        for item, found in zip(self.items, ids, strict=True):
            new = ((name, value) for name, value in found.items() if name not in item.present)
            safe = ((name, value.replace("{", "%7B").replace("}", "%7D")) for name, value in new)
            parts += [self.text[start : item.offset], *(item.template.format(*pair) for pair in safe)]
            start = item.offset
        return "".join([*parts, self.text[start:]])


def read_bibliography(text: str, name: str, limits: ReadLimits) -> Bibliography:
    if _BIBTEX.search(text.replace("\r", "\n")):
        return read_bibtex(text, name, limits)
    if "\\entry{" in text or "\\bib{" in text:
        raise InputError(Place(name), "biblatex and amsrefs write no \\bibitem; match the .bib file instead")
    return Bibliography(text, list(_bibitems(text) if "\\bibitem" in text else _listed(text)))


def read_bibtex(text: str, name: str, limits: ReadLimits) -> Bibliography:
    parser = Parser(name, limits)
    parsed = list(parser.entries(pieces(io.StringIO(text, newline=None), name, limits)))
    entries = [entry for entry in parsed if isinstance(entry, RawEntry)]
    found = Bibliography(text, [], [entry for entry in parsed if isinstance(entry, Skipped)])
    starts = {f"line {number}": start for number, (start, _) in enumerate(_lines(text), 1)}
    newline, offset = next(iter(re.findall(r"\r\n?|\n", text[:10_000])), "\n"), 0
    with closing(DiskTable()) as parents:
        for entry in entries:
            remember(parents, entry)
        for entry in (each for each in entries if each.type != "xdata"):
            head = re.compile(rf"@\s*{entry.type}\s*[{{(]\s*{re.escape(entry.key)}\s*,", re.I)
            if not (key := head.search(text, max(offset, starts[entry.place.position or ""]))):
                found.skipped.append(Skipped(entry.place, "the entry has no key or no fields"))
                continue
            values = inherited(parents.get, entry.values, [], {entry.key.lower()})
            fields = Fields(values, partial(expanded, macros=parser.macros.get, place=entry.place, limits=limits))
            record = entry_record(entry.type, fields)
            offset, template = key.end(), newline + "  {} = {{{}}},"
            found.items.append(
                BibliographyEntry(entry.key, Citation.of_record(record), offset, template, frozenset(entry.values))
            )
    return found


def _bibitems(text: str) -> Iterator[BibliographyEntry]:
    """The ids go into a comment, so that the typeset page stays as it is."""
    for item in _BIBITEM.finditer(_COMMENT.sub(lambda comment: " " * len(comment[0]), text)):
        end = item.start(2) + len(item[2].rstrip())
        rest = re.split(r"[\r\n]", text[end : item.end()], maxsplit=1)
        citation = Citation(" ".join(to_unicode(_MARKUP.sub(" ", item[2])).split()))
        template = " % {}:{}" if len(rest) > 1 else " % {}:{}\n"
        yield BibliographyEntry(
            item[1], citation, end + len(rest[0]), template, _named(text[item.start() : item.end()])
        )


def _listed(text: str) -> Iterator[BibliographyEntry]:
    for number, group in enumerate(_groups(text), 1):
        words, (start, last) = " ".join(" ".join(line for _, line in group).lstrip("\ufeff").split()), group[-1]
        yield BibliographyEntry(str(number), Citation(words), start + len(last.rstrip()), " {}:{}", _named(words))


def _groups(text: str) -> list[list[tuple[int, str]]]:
    """Numbered items if there are such, or paragraphs if most lines do not look like a whole reference."""
    lines = [(start, "" if _NO_REFERENCE.fullmatch(line) else line.rstrip()) for start, line in _lines(text)]
    filled = [line for _, line in lines if line]
    is_numbered = any(map(_NUMBERED.match, filled[:3]))
    has_gaps = "\n\n" in "\n".join(line for _, line in lines).strip()
    is_wrapped = has_gaps and sum(bool(_YEAR.search(line)) for line in filled) < 0.8 * len(filled)
    groups: list[list[tuple[int, str]]] = []
    previous = ""
    for start, line in lines:
        hangs = line[:1].isspace() and not (_YEAR.search(line) and _YEAR.search(previous))
        goes_on = not _NUMBERED.match(line) if is_numbered else is_wrapped or hangs
        if line and previous and goes_on:
            groups[-1].append((start, line))
        elif line:
            groups.append([(start, line)])
        previous = line
    return groups


def _lines(text: str) -> Iterator[tuple[int, str]]:
    return ((line.start(), line[0]) for line in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text))


def _named(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b(zbl|jfm|zbmath|doi|arxiv|mathkg)\b", text.lower()))
