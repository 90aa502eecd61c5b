"""Five invented documents that between them have every searchable field."""

from dataclasses import replace

from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Review, Software, WebLink, ZbmathEntry
from mathkg.model.references import Reference
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.text_index import index_of
from mathkg.search.tree import EVERYTHING
from tests.support.stores import SmallStore, ids, paper

ODD_DOI = "10.5555/(sici)1097-0312(199601)49:1<1::aid-x&y*>3.0.co;2-a"


def _msc(*codes):
    return tuple(map(Classification, codes))


def _entries():
    yield paper(
        1, zbl="1257.82097", doi=ODD_DOI, title="Small gaps between invented primes", year="2015",
        item_type=ItemType.ARTICLE, languages=("English",), classifications=_msc("11N05", "35Q30"),
        contributors=(Contributor("Noether, Emmy", codes=("x",)),), keywords=(Keyword("sieve method"),),
        series=(Series("European Journal of Mathematics", "Eur. J. Math.", publisher="Example Press", zbmath_id=7),),
        reviews=(Review("Sharpens Zbl 0171.38503.", "review", "German", "Hilbert, David", "hilbert.david", "42"),),
        software=(Software("Abacus", 825),), links=(WebLink("https://example.org/a_(b)?c=1&d=2"),),
        zbmath=ZbmathEntry("Zbl", states=(("c", "is cited"),), spellings=("Nöther, Amalie",)), pages="279-315",
    )  # fmt: skip
    yield paper(
        2, doi="10.5555/star*", title="Primes between small gaps", year="2025", item_type=ItemType.ARTICLE,
        languages=("French",), classifications=_msc("35K05", "14H52"), series=(Series("European Journal of Matrices"),),
        contributors=(Contributor("Cartan, Élie", codes=("y",)), Contributor("Borel, Émile")),
        references=(Reference("An imagined treatise", identifiers=ids(de=1)),), reviews=(Review("Short.", "summary"),),
    )  # fmt: skip
    yield paper(
        3, doi="10.5555/starlet", title="Groups: an introduction", year="2000", item_type=ItemType.BOOK,
        classifications=_msc("94A60", "13-01"),
        books=(Book((StandardNumber("978-0-306-40615-7"),), "Imaginary House"),),
        contributors=(
            Contributor("Klein, Felix", Role.EDITOR), Contributor("Weyl, Hermann", Role.AUTHOR_REFERENCE),
            Contributor("Noether, Emmy", Role.BIOGRAPHIC_REFERENCE, codes=("x",)),
        ),
    )  # fmt: skip
    yield _with(paper(4, title="Über Körper", year="1921", classifications=_msc("11T06")), de=4, jfm="48.0121.03")
    yield _with(paper(key="own", title="A preprint\n\non rings", item_type=ItemType.PREPRINT), arxiv="1402.1748")


def _with(entry, **identifiers):
    return replace(entry, record=replace(entry.record, identifiers=ids(**identifiers)))


class SearchableStore(SmallStore):
    def __init__(self, path):
        super().__init__(path)
        self.put(*_entries())
        self.index = index_of(self.snapshot, DOCUMENTS)
        self.own_number = max(self.index.search(EVERYTHING, 9).numbers)

    def found(self, query):
        """One digit for each document; the one without a DE number is 5."""
        return "".join(str(min(number, 5)) for number in sorted(self.index.search(query, 9).numbers))
