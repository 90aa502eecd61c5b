"""The features. Each is one small function of a comparison. None depends on the size of the store."""

import re
from collections.abc import Callable

from rapidfuzz.distance import OSA

from mathkg.model.titles import is_correction, numeral
from mathkg.search.matching.citation import pieces
from mathkg.search.matching.comparison import Comparison
from mathkg.search.matching.words import content_words, same

Feature = Callable[[Comparison], float]

FEATURES: dict[str, Feature] = {}

_ORDINALS = {"second": 2, "third": 3, "fourth": 4, "fifth": 5, "sixth": 6}
_EDITION = rf"\b([0-9]|{'|'.join(_ORDINALS)})(?: (?:st|nd|rd|th|e))?(?: [a-z]+)? (?:ed|edn|edition|aufl|auflage)\b"


def feature(function: Feature) -> Feature:
    FEATURES[function.__name__] = function
    return function


@feature
def prior(c: Comparison) -> float:
    return 1


@feature
def title(c: Comparison) -> float:
    return max(0, c.title_similarity - 0.7) / 0.3


@feature
def long_title(c: Comparison) -> float:
    """A short title turns up inside other titles by chance."""
    return title(c) * min(len("".join(c.title)), 60) / 60


@feature
def title_words_missing(c: Comparison) -> float:
    if not c.has_title:
        return 0
    glued = "".join(c.citation.words)
    missing = (
        own not in glued and not any(same(own, word) for word in c.citation.words) for own in content_words(c.title)
    )
    return min(sum(missing), 3) / 3


@feature
def title_words_added(c: Comparison) -> float:
    glued = "".join(c.title)
    return (
        min(
            sum(
                word not in glued and not any(same(word, own) for own in c.title) for word in content_words(c.in_title)
            ),
            3,
        )
        / 3
    )


@feature
def title_goes_on(c: Comparison) -> float:
    neighbours = (*content_words(c.before)[-1:], *content_words(c.after)[:2]) if c.has_title else ()
    return sum(word in c.left_over for word in neighbours) / 3


@feature
def words_left_over(c: Comparison) -> float:
    return min(len(c.left_over), 8) / 8


@feature
def other_title(c: Comparison) -> float:
    """The citation seems to have a title, and it is not this one."""
    return bool(c.title) and not c.has_title and min(max(len(c.left_over) - 1, 0), 3) / 3


@feature
def first_author(c: Comparison) -> float:
    return any(c.authors_found[:1])


@feature
def authors_missing(c: Comparison) -> float:
    shortened = any(c.authors_found[:1]) and "al" in c.rest
    return 0 if shortened or not c.authors_found else c.authors_found.count(False) / len(c.authors_found)


@feature
def other_authors(c: Comparison) -> float:
    return min(sum(len(word) > 3 and word in c.left_over for word in c.before), 2) / 2 if c.has_title else 0


@feature
def other_initial(c: Comparison) -> float:
    """The first author's family name is there, with other initials beside it."""
    given = pieces(c.work.authors[0].partition(",")[2]) if c.work.authors else []
    at = next((index for index, word in enumerate(c.rest) if c.families and same(word, c.families[0][-1])), None)
    beside = [] if at is None else c.rest[max(at - 4, 0) : at] + c.rest[at + 1 : at + 3]
    return bool(given) and any(len(word) == 1 for word in beside) and all(word[0] != given[0][0] for word in beside)


@feature
def journal(c: Comparison) -> float:
    return c.journal_similarity**2


@feature
def other_journal(c: Comparison) -> float:
    return (
        bool(c.work.journals) and c.has_title and c.journal_similarity < 0.6 and any(w in c.left_over for w in c.after)
    )


@feature
def year(c: Comparison) -> float:
    return bool(c.work.year) and c.work.year in c.numbers


@feature
def year_off_by_one(c: Comparison) -> float:
    return not year(c) and _years_apart(c) == 1


@feature
def other_year(c: Comparison) -> float:
    return not year(c) and _years_apart(c) > 1


@feature
def volume(c: Comparison) -> float:
    return any(number.lstrip("0") in c.numbers for number in re.findall("[0-9]+", c.work.volume)[:1])


@feature
def other_volume(c: Comparison) -> float:
    return c.work.volume.isdigit() and not volume(c) and len(c.numbers) > len(c.years)


@feature
def first_page(c: Comparison) -> float:
    """Not the volume or the issue over again."""
    page = c.work.page_numbers[0].lstrip("0") if c.work.page_numbers else None
    taken = page == c.work.volume or (page == c.work.issue and len(c.numbers) > 3)
    return bool(page) and c.numbers.count(page or "") > taken


@feature
def page_range(c: Comparison) -> float:
    own = c.work.page_numbers
    return len(own) == 2 and any(first == own[0] and own[1].endswith(last) for first, last in c.citation.page_ranges)


@feature
def other_pages(c: Comparison) -> float:
    return bool(c.work.page_numbers) and not first_page(c) and (bool(c.citation.page_ranges) or len(c.numbers) > 2)


@feature
def same_place(c: Comparison) -> float:
    """Author, volume and page together name a paper without any title."""
    return volume(c) and first_page(c) and (first_author(c) or not c.families) and not other_year(c)


@feature
def nearly_same_place(c: Comparison) -> float:
    """All of author, journal, year, volume and page, but for one slip."""
    own = c.work.page_numbers[:1]
    near_page = any(OSA.distance(page, number) <= 1 for page in own for number in c.numbers if number != c.work.volume)
    near_volume = any(OSA.distance(c.work.volume, number) <= 1 for number in c.numbers)
    agreeing = first_author(c) + (c.journal_similarity > 0.6) + year(c) + volume(c) + first_page(c)
    return not same_place(c) and near_page and near_volume and agreeing >= 4


@feature
def same_title_author_year(c: Comparison) -> float:
    return c.title_similarity > 0.9 and first_author(c) and year(c) and not title_goes_on(c)


@feature
def nothing_but_author(c: Comparison) -> float:
    return not (c.has_title or same_place(c) or nearly_same_place(c) or identifier(c))


@feature
def other_part(c: Comparison) -> float:
    """Part I against part II, or against the paper that has no number."""
    if not c.has_title:
        return 0
    ours = {numeral(word) for word in c.title} - {None}
    said = c.after[1:2] if c.after[:1] == ["part"] else [word for word in c.after[:1] if not word.isdigit()]
    theirs = {numeral(word) for word in (*c.in_title, *(word for word in said if word not in ("v", "x")))} - {None}
    return bool(ours - theirs or theirs - ours - {1})


@feature
def correction(c: Comparison) -> float:
    """An erratum against its paper."""
    return is_correction(" ".join(c.title)) != (
        is_correction(" ".join(c.citation.words)) or "correction" in c.before[-2:]
    )


@feature
def other_edition(c: Comparison) -> float:
    stated = re.search(_EDITION, " ".join(c.rest))
    own = re.search(
        _EDITION, " ".join(pieces(f"{c.work.edition} edition {' '.join(c.work.titles[:1])} {c.work.venue}"))
    )
    numbers = [(_ORDINALS.get(found[1]) or int(found[1])) if found else 1 for found in (stated, own)]
    return numbers[0] != numbers[1] and (bool(stated and own) or not year(c))


@feature
def identifier(c: Comparison) -> float:
    return any(str(each) in c.work.identifiers for each in c.citation.ids)


@feature
def other_identifier(c: Comparison) -> float:
    types = {each.partition(":")[0] for each in c.work.identifiers}
    return not identifier(c) and any(each.type in types for each in c.citation.ids)


@feature
def later_than_citing(c: Comparison) -> float:
    return bool(c.citation.citing_year and c.work.year) and int(c.work.year) > (c.citation.citing_year or 0) + 2


@feature
def field_of_citing(c: Comparison) -> float:
    return bool({code[:2] for code in c.citation.citing_msc} & {code[:2] for code in c.work.codes})


def _years_apart(c: Comparison) -> int:
    return min((abs(stated - int(c.work.year)) for stated in c.years), default=0) if c.work.year else 0
