"""The journal, volume and pages in a citation, as OJS, EPrints, DSpace and arXiv's authors write one."""

import re
from dataclasses import replace
from typing import NamedTuple

from mathkg.model.venues import Series
from mathkg.readers.zbmath.citation import parse_citation

_LONGEST = 1000
_YEAR = r"(?:1[6-9]|20)[0-9]{2}"
_PAGE = r"[A-Za-z]{0,2}[0-9]+"
_RANGE = rf"{_PAGE} ?[-\u2010-\u2015?]{{1,2}} ?{_PAGE}"
_NUMBER = r"[0-9]+[A-Za-z]?(?:[-/\u2013][0-9]+)?"
_VOLUME = r"vol(?:ume|umen|um)?|v|bd|band|jg|tome?|tomo|t|том|т|cilt|évf"
_ISSUE = r"no|n[°º]?|n\.º|nr|n[uú]m(?:ber|[eé]ro)?|issue|iss|№|heft|fasc|вып|вип|sayı"
_LABELLED = {
    "pages": re.compile(rf"(?<!\w)(?!(?-i:P)[0-9])(?:pp?|pages?|p[aá]gs?|(?-i:S)|стр|с)\.? ?({_RANGE}|[0-9]+)\b", re.I),
    "volume": re.compile(rf"(?<!\w)(?:{_VOLUME})\.? ?({_NUMBER}|(?<=[ .])(?-i:[IVXLC]+))\b", re.I),
    "issue": re.compile(rf"(?<!\w)(?:{_ISSUE})\.? ?({_NUMBER})\b", re.I),
}
_ASIDES = re.compile(
    r"[\u27e8\u3008\u2329]\S+[\u27e9\u3009\u232a]"  # HAL's brackets around an identifier.
    r"|\b(?:doi:? ?|https?://)\S+|\b[ep]?-?ISSN:? ?[0-9X-]{8,9}(?: \(\w+\))?|\bISBN:? ?[0-9X-]{10,17}|\[[^\[\]]*\]"
    r"|\b[0-9]+ ?(?:pages|pp\b\.?(?! ?[0-9]))|\((?:in press|submitted|unpublished)\)"
    r"|^(?:published|to appear|accepted(?: for publication)?) (?:in|by):? (?:the )?",
    re.I,
)
_MONTH = re.compile(r"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b\.?", re.I)
_YEARS = (
    re.compile(rf"^\W*({_YEAR})[,;] ?(?=[0-9]+ ?\()"),  # The issue that follows may look like a year.
    re.compile(rf"\( ?({_YEAR})(?:[-/][0-9]{{2,4}})? ?\)"),
    re.compile(rf"(?<=^1[0-9]{{3}}), ?({_YEAR})(?=,|\W*$)"),  # So may the volume of a long series.
    re.compile(rf"^\W*({_YEAR})(?:-[01][0-9](?:-[0-9]{{2}})?)?(?![\w-])"),
    re.compile(rf"(?<![\w-])({_YEAR})\W*$"),
    re.compile(rf", ?({_YEAR}),"),
)
_AFTER_AUTHORS = re.compile(rf"[^0-9]*\(({_YEAR})\)")
_FIRST_NUMBER = re.compile(
    rf"(?<![\w-])(?:(?:{_VOLUME}|{_ISSUE}|pp?)\.? ?)?[0-9]+(?![a-z]{{2}}|[0-9])(?!\) [0-9]+ \({_YEAR})", re.I
)
_SECTION = re.compile(r"^([^0-9]+[. ][A-E])(?=[0-9]{1,3}\b)")
"""Physicists join a journal's section to its volume, as in ``Phys. Rev. D93``."""
_PLACE = re.compile(
    rf"(?:\(?(?P<volume>[0-9]+[A-Z]?)\)?(?![\w-]))? ?(?:\((?P<issue>[\w/-]+)\))? ?(?P<pages>{_RANGE}|{_PAGE})?"
)
_OJS = re.compile(r"(?P<journal>[^;]+); (?P<issue>[^;]*[0-9][^;]*)(?:;(?:.*;)? ?(?P<pages>[^;]*))?")
_TYPED_PAGES = re.compile(rf"(?:[^\W\d]{{1,5}}\. ?|pages? )?({_RANGE}|{_PAGE}$|[ivxlc]+(?:-[ivxlc]+)?$)", re.I)
_JOURNAL_WORD = re.compile(
    r"journal|revista|revue|rivista|zeitschrift|annal|bulletin|transactions|журнал|вестник", re.I
)
_BOOK = re.compile(r"\bIn:? (?:.*\(eds?\.?\)[.,:]? )?([^.]{8,}?)(?:\.|, pp?\.)", re.I)


class Cited(NamedTuple):
    """What a citation says of where a document appeared. The year is in ``series``."""

    series: Series = Series()
    pages: str | None = None
    article_number: str | None = None


def in_ojs_source(text: str) -> Cited:
    """From ``Journal; Vol. 17 No. 4 (2024): A theme; 101-118``, in any of OJS's languages."""
    if len(text) > _LONGEST or not (found := _OJS.fullmatch(text)):
        return Cited()
    numbering = found["issue"].partition(":")[0]
    year = re.search(rf"\(({_YEAR})\)|(?:^|, )({_YEAR})$", numbering)
    labelled, rest = _labelled(numbering.replace(year[0], " ") if year else numbering)
    volume, issue = labelled.get("volume"), labelled.get("issue")
    if len(numbers := re.findall(_NUMBER, rest)) == 2 and not labelled:  # Under labels that we do not know.
        volume, issue = numbers
    elif len(numbers) == 1 and issue and not volume:
        volume = numbers[0] if numbering.find(numbers[0]) < numbering.rfind(issue) else None
    series = Series(found["journal"].strip(), volume=volume, issue=issue, year=year and (year[1] or year[2]))
    pages = _TYPED_PAGES.match(found["pages"] or "")
    return Cited(series, _page_range(pages[1]) if pages else None)


def in_journal(text: str, title: str | None, families: list[str], *, is_article: bool = False) -> Cited:
    """Empty unless every part after the journal's name is understood, and no author is left before it.

    The citation of what is known to be an article needs no volume if it has a DOI, as a paper has before its issue.
    """
    if (zbmath := parse_citation(text)).series != Series():
        return Cited(*zbmath)
    venue = _after_title(_ASIDES.sub(" ", text), title, families) if len(text) <= _LONGEST else ""
    venue = _SECTION.sub(r"\1 ", venue, count=1)
    if not (start := _FIRST_NUMBER.search(venue)):
        return Cited(Series(venue.strip(" .,"))) if _JOURNAL_WORD.search(venue) else Cited()
    cut = start.start() - venue[: start.start()].endswith("(")
    journal = re.sub(rf"[(,] ?{_MONTH.pattern} $", "", venue[:cut], flags=re.I).rstrip(" ,;:(-\u2013\u2014")
    has_author = any(
        re.search(rf"\b{re.escape(name)}(?:,| [A-Z]\b)|\b[A-Z]\. {re.escape(name)}\b", journal) for name in families
    )
    if has_author or not journal[:1].isalpha() or re.search(r'(?i)^in[: ]|\bin:|["“;]|\barxiv\b', journal):
        return Cited()
    cited = _placed(journal, venue[cut:], is_article and bool(re.search(r"\bdoi\b", text, re.I)))
    if cited != Cited() and not cited.series.year and (after_authors := _AFTER_AUTHORS.match(text)):
        return cited._replace(series=replace(cited.series, year=after_authors[1]))
    return cited


def in_book(text: str, title: str | None) -> tuple[str | None, str | None]:
    """The book's title and the pages, from ``... In: Roe, A. (ed.) A book. Publisher, pp. 1-20.``"""
    venue = _after_title(text[:_LONGEST], title, [])
    book, pages = _BOOK.search(venue), _LABELLED["pages"].search(venue)
    is_name = book and re.search(r"\b[A-Z]$|\(ed", book[1])
    return book[1] if book and not is_name else None, _page_range(pages[1]) if pages else None


def _after_title(text: str, title: str | None, families: list[str]) -> str:
    text = " ".join(text.split())
    # A short title, such as "Geometry", may be a part of the journal's name instead.
    if title and (
        found := re.search(rf"(?<!\w){re.escape(title.rstrip('.'))}(?:[.,\"”']+|(?<=[?!])) (?=\D)", text, re.I)
    ):
        text = text[found.end() :]
    authors = "|".join([r".*\bet al", *map(re.escape, families)])
    return re.sub(rf"^(?:{authors})\.,? ", "", text)


def _placed(journal: str, numbers: str, is_journal: bool) -> Cited:
    labelled, rest = _labelled(_MONTH.sub(" ", numbers))
    year = next(filter(None, (pattern.search(rest) for pattern in _YEARS)), None)
    rest = rest[: year.start()] + " " + rest[year.end() :] if year else rest
    rest = " ".join(re.sub(r"\bNo?\. *$|[,;:.\u2014]|\(\W*\)", " ", rest).split())
    if not (bare := _PLACE.fullmatch(f"0 {rest}".strip() if "volume" in labelled else rest)):
        return Cited()
    volume, issue = labelled.get("volume") or bare["volume"], labelled.get("issue") or bare["issue"]
    if not (volume or issue or (is_journal and year) or _JOURNAL_WORD.search(journal)):
        return Cited()
    pages = labelled.get("pages") or (bare["pages"] if volume or issue else None)
    is_abbreviated = re.search(r"\.(?!$)|\b\w{1,5}\.$", journal)
    name = Series(short_title=journal) if is_abbreviated else Series(journal.rstrip("."))
    series = replace(name, volume=volume, issue=issue, year=year[1] if year else None)
    if pages and re.fullmatch(r"[a-z]*[0-9]{5,}|e[0-9]+", pages):
        return Cited(series, article_number=pages)
    return Cited(series, pages and _page_range(pages))


def _labelled(text: str) -> tuple[dict[str, str], str]:
    """The numbers that follow a word such as ``vol.``, and the rest of the text."""
    numbers = {}
    for name, pattern in _LABELLED.items():
        if found := pattern.search(text):
            numbers[name], text = found[1], f"{text[: found.start()]} {text[found.end() :]}"
    return numbers, text


def _page_range(text: str) -> str:
    return re.sub(r" ?[-\u2010-\u2015?]+ ?", "-", text)
