"""Links from sections of the DLMF to works, as Scholix packages."""

from collections.abc import Iterable, Iterator

from benchmarks.synthetic.chance import chance, length
from benchmarks.synthetic.citations import Json, de_number
from benchmarks.synthetic.works import Literature


def link_packages(literature: Literature, numbers: Iterable[int]) -> Iterator[Json]:
    """200,000 works get about as many links as the DLMF has."""
    for number in numbers:
        random = chance(literature.seed, "links", number)
        if random.random() < 0.015:
            sections = {f"{random.randint(1, 36)}.{random.randint(1, 25)}" for _ in range(length(random, 2, 20))}
            for section in sorted(sections):
                yield _package(section, de_number(literature.work(number)), random.randint(2010, 2025))


def _package(section: str, document: int, year: int) -> Json:
    source = {"ID": section, "IDScheme": "DLMF scheme", "IDURL": f"https://dlmf.nist.gov/{section}"}
    target = {"ID": f"https://zbmath.org/{document}", "IDScheme": "url"}
    return {
        "LinkPublicationDate": f"{year}-01-01",
        "LinkProvider": [{"Name": "Generated corpus"}],
        "RelationshipType": {"Name": "References"},
        "Source": {"Identifier": source, "Type": {"Name": "literature"}},
        "Target": {"Identifier": target, "Type": {"Name": "literature"}},
    }
