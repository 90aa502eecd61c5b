"""The numbers in a year or a statement of pages, as people write them."""

import re

_RANGE = re.compile(r"(?:pp?\.?|S\.)?\s*([A-Za-z]{0,2})([0-9]{1,18})\s*[-‐-―−]+\s*\1?([0-9]{1,18})")
_ARTICLE_NUMBER = re.compile(r"0[0-9]{3,}|[0-9]{6,}")


def years_in(text: str) -> list[int]:
    """``1994/95`` gives 1994 and 1995."""
    years = []
    for year, later in re.findall(r"(?<![0-9])([0-9]{4})(?![0-9])(?:[/–-]+([0-9]{1,2})(?![0-9]))?", text):
        years.append(int(year))
        if (last := _written_out(year, later)) == int(year) + 1:  # Otherwise it is a month, as in 2010-03.
            years.append(last)
    return years


def page_ranges(pages: str) -> list[tuple[int, int]]:
    """The first and last page of each range. ``101-18`` ends at 118. Roman pages and article numbers give none."""
    ranges = []
    for piece in re.split("[,;+]", re.sub(r"\([^()]*\)", "", pages)):
        if found := _RANGE.fullmatch(piece.strip(" .")):
            _, first, last = found.groups()
            if not (_ARTICLE_NUMBER.fullmatch(first) and len(last) < len(first)):  # 061102-7 has seven pages.
                ranges.append((int(first), _written_out(first, last)))
    return ranges


def single_page(pages: str) -> int | None:
    """The page of a statement that is one plain number."""
    return int(pages) if re.fullmatch("[1-9][0-9]{0,4}", pages) else None


def _written_out(first: str, last: str) -> int:
    return int(first[: max(len(first) - len(last), 0)] + last)
