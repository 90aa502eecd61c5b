"""How a work is described: by its journal, by its source line and in other works' reference lists."""

from random import Random
from typing import Any

from benchmarks.synthetic.language import family_name, word
from benchmarks.synthetic.works import Work

Json = dict[str, Any]
# Far above the real DE numbers, and below the numbers that a store gives out itself.
FIRST_DE_NUMBER = 900_000_001
_JOURNAL_KINDS = (("Journal of", "J."), ("Annals of", "Ann."), ("Acta", "Acta"), ("Communications in", "Commun."))


def de_number(work: Work) -> int:
    return FIRST_DE_NUMBER + work.number


def publisher(work: Work) -> str:
    return f"{family_name((work.journal or work.topic) % 120)} Press"


def series(work: Work, journal: int) -> Json:
    title, short_title = _journal_titles(journal)
    return {
        "acronym": None,
        "issn": [{"number": _issn(journal), "type": "print"}],
        "issue": str(_issue(work)),
        "issue_id": (journal * 200 + _volume(work)) * 10 + _issue(work),
        "parallel_title": None,
        "part": None,
        "publisher": publisher(work),
        "series_id": journal,
        "short_title": short_title,
        "title": title,
        "volume": str(_volume(work)),
        "year": str(work.year),
    }


def source_text(work: Work) -> str:
    if not work.journal:
        return f"{publisher(work)} ({work.year})."
    return f"{_journal_titles(work.journal)[1]} {_volume(work)}, No. {_issue(work)}, {work.pages} ({work.year})."


def reference(random: Random, position: int, cited: Work) -> Json:
    """Matched by DE number, by DOI alone, or not at all."""
    kind = random.random()
    matched = cited.number >= 0 and kind < 0.75
    return {
        "doi": cited.doi if kind < 0.45 or 0.75 <= kind < 0.9 else None,
        "position": str(position),
        "text": _reference_text(random, cited),
        "zbmath": {
            "author_codes": [author.code for author in cited.authors] if matched else [],
            "document_id": de_number(cited) if matched else None,
            "msc": list(cited.codes) if matched else [],
            "prefix": "Zbl" if matched else None,
            "series_id": (cited.journal or 0) if matched else 0,
            "year": str(cited.year) if matched else None,
        },
    }


def _reference_text(random: Random, work: Work) -> str:
    style = random.random()
    if style < 0.4:
        names = "; ".join(f"{author.family}, {author.given[0]}." for author in work.authors)
        return f"{names}, {work.title}, {source_text(work)}"
    names = ", ".join(f"{author.given[0]}. {author.family}" for author in work.authors)
    if not work.journal:
        return f"{names}: {work.title}. {publisher(work)}, {work.year}."
    where = f"{random.choice(_journal_titles(work.journal))} {_volume(work)} ({work.year}), {work.pages}."
    return f"{names}, {work.title}, {where}" if style < 0.9 else f"{names}, {where}"


def _journal_titles(journal: int) -> tuple[str, str]:
    kind, short_kind = _JOURNAL_KINDS[journal % len(_JOURNAL_KINDS)]
    subject = word(journal).capitalize()
    return f"{kind} {subject} Mathematics", f"{short_kind} {subject[:4]}. Math."


def _volume(work: Work) -> int:
    return work.year - 1899


def _issue(work: Work) -> int:
    return 1 + work.number % 6


def _issn(journal: int) -> str:
    digits = f"999{journal:04}"
    check = -sum(int(digit) * (8 - place) for place, digit in enumerate(digits)) % 11
    return f"{digits[:4]}-{digits[4:]}{'0123456789X'[check]}"
