"""Whether two records that share no identifier are of one publication: by title, authors and the place in a venue."""

from mathkg.identity.contributors import paired
from mathkg.identity.documents.aspects import ASPECTS, folded_titles, is_preprint, page_numbers, title_agreement
from mathkg.model.folding import fold
from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.titles import TitleAgreement, is_short

_MUST_NOT_DIFFER = ("subtitle", "edition", "kind", "venue", "volume", "pages")


def is_same_publication(one: Record, other: Record) -> bool:
    """Title, authors and year are not enough: an announcement, a preprint and a translation have them too."""
    title = title_agreement(one, other) or TitleAgreement.NONE
    if title < TitleAgreement.MISTYPED or is_preprint(one) or is_preprint(other) or not _same_makers(one, other):
        return False
    agrees = {name: test(one, other) for name, test in ASPECTS.items()}
    if any(agrees[name] is False for name in _MUST_NOT_DIFFER) or not (agrees["venue"] or agrees["ISBN"]):
        return False
    pages = [page_numbers(record)[:1] for record in (one, other)]
    if agrees["volume"] and all(pages):
        return pages[0] == pages[1]
    if title < TitleAgreement.SAME or False in (agrees[name] for name in ("identifier", "ISBN", "issue", "year")):
        return False
    if not (agrees["pages"] or agrees["ISBN"]) and _differ_in_detail(one, other):
        return False
    if agrees["volume"]:  # Without pages, a short title may be that of a column.
        return bool(one.books or other.books) or not any(map(is_short, folded_titles(one)))
    return bool(agrees["year"]) and (
        bool(agrees["pages"] or agrees["issue"]) or not any(_has_serial(each) for each in (one, other))
    )


def _differ_in_detail(one: Record, other: Record) -> bool:
    """As a book and its solutions do, two editions, two theses, or a column in two months."""
    editions = [{book.edition for book in record.books if book.edition} for record in (one, other)]
    stated = ((one.genre, other.genre), (one.date and one.date[:7], other.date and other.date[:7]))
    is_one_sided = bool(one.subtitle) != bool(other.subtitle) or bool(editions[0]) != bool(editions[1])
    return is_one_sided or any(a and b and fold(a) != fold(b) for a, b in stated)


def _same_makers(one: Record, other: Record) -> bool:
    ours, theirs = (record.in_role(Role.AUTHOR) or record.in_role(Role.EDITOR) for record in (one, other))
    return 0 < len(ours) == len(theirs) == len(paired(ours, theirs))


def _has_serial(record: Record) -> bool:
    """A book or thesis is a place of its own, but a journal and a year are none."""
    return bool(record.series) and not record.books
