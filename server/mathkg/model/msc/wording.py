"""Takes the official wording of a class apart into its label, its links and its notes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from mathkg.model.msc.mentions import Mention, facets_in, mention_span, mentions_in

_TOKEN = re.compile(
    r"\$[^$]*\$|\\\((?:(?!\\[()]).)*\\\)"
    r"|(?P<open>\\\{|[(\[{\uff08\uff3b\u3010])|(?P<close>\\\}|[)\]}\uff09\uff3d\u3011])|\\.",
    re.DOTALL,
)

LinkKind = Literal["also", "mainly", "for"]
NoteKind = Literal["must", "should", "not", "other"]

_NOTE_OPENINGS: dict[NoteKind, re.Pattern[str]] = {
    "must": re.compile(r"must also\b", re.I),
    "should": re.compile(r"(?:should also|consider also|use more specific)\b", re.I),
    "not": re.compile(r"(?:do not use|except as in)\b", re.I),
}
_CLAUSE_BREAK = re.compile(r"(?:[;.]|(?<=[0-9]{2}|xx),) ?(?=for\b)|[;.] ?(?=see\b)", re.I)
_SEE = re.compile(r"\bsee\b", re.I)
_FOR = re.compile(r"\bfor\b", re.I)
_MAINLY = re.compile(r"see (?:mainly|especially)\b", re.I)


@dataclass(frozen=True)
class Piece:
    """Text with the brackets around it, if it has any."""

    text: str
    opening: str = ""
    closing: str = ""

    def __str__(self) -> str:
        return self.opening + self.text + self.closing


def pieces(wording: str) -> Iterator[Piece]:
    """Joined, they give ``wording``. A bracket that is never closed runs to the end."""
    start, depth, opening = 0, 0, ""
    for token in _TOKEN.finditer(wording):
        if token["open"]:
            if not depth:
                yield Piece(wording[start : token.start()])
                start, opening = token.end(), token[0]
            depth += 1
        elif token["close"] and depth:
            depth -= 1
            if not depth:
                yield Piece(wording[start : token.start()], opening, token[0])
                start, opening = token.end(), ""
    yield Piece(wording[start:], opening)


@dataclass(frozen=True)
class Link:
    kind: LinkKind
    target: Mention
    scope: str | None = None
    """The condition of a "for" link, with its TeX: ``for differential topology``."""


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    text: str
    mentions: tuple[Mention, ...] = ()
    facets: tuple[str, ...] = ()


@dataclass(frozen=True)
class Wording:
    label: str
    """With its TeX, without cross references and notes."""
    links: tuple[Link, ...] = ()
    notes: tuple[Note, ...] = ()


def parse_wording(wording: str, code: str) -> Wording:
    """``code`` is the class's own, which "this section" refers to. A wording of remarks alone stays the label."""
    label, remarks = list[str](), list[str]()
    for piece in pieces(text := " ".join(wording.split())):
        kept, taken = _without_remarks(piece)
        if taken and not kept:
            label[-1] = label[-1].rstrip(" ~")
        label.append(kept)
        remarks += taken
    links = [link for remark in remarks for link in _links(remark, code)]
    notes = [_note(remark, code) for remark in remarks if facets_in(remark) or not any(_links(remark, code))]
    return Wording("".join(label).strip() or text, tuple(dict.fromkeys(links)), tuple(dict.fromkeys(notes)))


def _without_remarks(piece: Piece) -> tuple[str, list[str]]:
    """A bracket can hold both: ``(probabilistic aspects; for algebraic aspects see 15B52)``."""
    if not piece.opening:
        return piece.text, []
    first, *others = clauses = [clause.strip() for clause in _CLAUSE_BREAK.split(piece.text)]
    if _is_remark(first):
        return "", clauses
    if any(map(_is_remark, others)):
        return str(replace(piece, text=first)) if first else "", others
    return str(piece), []


def _is_remark(clause: str) -> bool:
    points_away = _SEE.match(clause) or (_FOR.match(clause) and _SEE.search(clause))
    return bool(points_away or mention_span(clause) or _note_kind(clause) != "other")


def _links(clause: str, code: str) -> Iterator[Link]:
    if not (span := mention_span(clause)):
        return
    if _FOR.match(clause):
        see = _SEE.search(clause)
        yield from _conditional(clause[: see.start() if see else span[0]], clause, code)
    elif _SEE.match(clause):
        if condition := _FOR.search(clause, span[1]):
            bracketed = clause[condition.start() - 1] == "("
            yield from _conditional(clause[condition.start() :].removesuffix(")" if bracketed else ""), clause, code)
        else:
            mainly, _, also = clause.partition(" also ") if _MAINLY.match(clause) else ("", "", clause)
            yield from (Link("mainly", target) for target in mentions_in(mainly, code))
            yield from (Link("also", target) for target in mentions_in(also, code))


def _conditional(condition: str, clause: str, code: str) -> Iterator[Link]:
    scope = "for" + condition[len("for") :].rstrip(" ,.~")
    return (Link("for", target, scope) for target in mentions_in(clause, code))


def _note(clause: str, code: str) -> Note:
    return Note(_note_kind(clause), clause, tuple(mentions_in(clause, code)), facets_in(clause))


def _note_kind(clause: str) -> NoteKind:
    return next((kind for kind, opening in _NOTE_OPENINGS.items() if opening.match(clause)), "other")
