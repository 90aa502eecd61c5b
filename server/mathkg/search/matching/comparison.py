"""A citation laid beside a candidate: which of its words the candidate accounts for, and which are left over."""

import re
from functools import cached_property

from rapidfuzz import fuzz

from mathkg.search.matching.citation import Citation, pieces
from mathkg.search.matching.words import FILLERS, abbreviates, content_words, same
from mathkg.search.matching.work import Work

_TITLE_IS_THERE = 0.72


class Comparison:
    def __init__(self, citation: Citation, work: Work) -> None:
        self.citation, self.work = citation, work
        self.title, self.title_similarity, start, end = _place_title(citation.words, work.titles)
        self.has_title = self.title_similarity >= _TITLE_IS_THERE
        cut = (start, end) if self.has_title else (len(citation.words),) * 2
        self.before, self.in_title, self.after = (
            citation.words[: cut[0]],
            citation.words[slice(*cut)],
            citation.words[cut[1] :],
        )
        self.rest = self.before + self.after

    @cached_property
    def families(self) -> list[list[str]]:
        """The words of each author's family name. A name without a comma has it last."""
        names = (pieces(name.partition(",")[0]) if "," in name else pieces(name)[-1:] for name in self.work.authors)
        return [content_words(name) or name for name in names if name]

    @cached_property
    def authors_found(self) -> list[bool]:
        return [any(same(part, word) for part in family for word in self.rest) for family in self.families]

    @cached_property
    def numbers(self) -> list[str]:
        return [word.lstrip("0") for word in self.rest if word.isdigit()]

    @cached_property
    def years(self) -> list[int]:
        pages = {page for pair in self.citation.page_ranges for page in pair}
        return [int(word) for word in self.numbers if re.fullmatch(r"(1[89]|20)[0-9]{2}", word) and word not in pages]

    @cached_property
    def journal_similarity(self) -> float:
        forms = (
            [word for word in pieces(title) if word not in FILLERS and not word.isdigit()]
            for title in self.work.journals
        )
        words = [word for word in self.rest if word not in FILLERS and not word.isdigit()]
        return max((_run_similarity(form, words) for form in forms if form), default=0)

    @cached_property
    def left_over(self) -> list[str]:
        """Content words of the citation that nothing in the candidate accounts for."""
        return [word for word in content_words(self.rest) if not self.accounts_for(word)]

    def accounts_for(self, word: str) -> bool:
        return word in self._initials or any(same(word, own) or abbreviates(word, own) for own in self._own_words)

    @cached_property
    def _own_words(self) -> set[str]:
        texts = (*self.work.authors, *self.work.journals, self.work.venue, self.work.edition)
        return {word for text in texts for word in pieces(text) if len(word) > 1}

    @cached_property
    def _initials(self) -> set[str]:
        """Run together, as in ``Hardy GH``."""
        return {"".join(word[0] for word in pieces(name.partition(",")[2])) for name in self.work.authors}


def _place_title(words: list[str], titles: tuple[str, ...]) -> tuple[list[str], float, int, int]:
    """The title that fits best, how well, and the words of the citation that it covers. Spaces do not count."""
    joined = "".join(words)
    best: tuple[list[str], float, int, int] = [], 0.0, 0, 0
    for title in filter(None, map(pieces, titles)):
        wanted = "".join(title)
        if (found := fuzz.partial_ratio_alignment(wanted, joined.ljust(len(wanted) + 1))) and found.score / 100 >= best[
            1
        ]:
            start, end = (_word_at(words, offset) for offset in (found.dest_start, found.dest_end))
            best = title, found.score / 100, start, end
    return best


def _word_at(words: list[str], offset: int) -> int:
    """The boundary between words that is nearest to a character."""
    for index, word in enumerate(words):
        if offset <= len(word) / 2:
            return index
        offset -= len(word)
    return len(words)


def _run_similarity(form: list[str], words: list[str]) -> float:
    runs = (zip(form, words[start:], strict=False) for start in range(len(words)))
    return max((sum(abbreviates(*pair) or same(*pair) for pair in run) for run in runs), default=0) / len(form)
