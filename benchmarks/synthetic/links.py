"""Links from sections of the DLMF to works, as Scholix packages."""

from collections.abc import Iterable, Iterator

from benchmarks.synthetic.chance import chance, length
from benchmarks.synthetic.citations import Json
from benchmarks.synthetic.works import Literature


def link_packages(literature: Literature, numbers: Iterable[int]) -> Iterator[Json]:
    """200,000 works get about as many links as the DLMF has."""
    for number in numbers:
        random = chance(literature.seed, "links", number)
        if random.random() < 0.02 and (doi := literature.work(number).doi):
            sections = {f"{random.randint(1, 36)}.{random.randint(1, 25)}" for _ in range(length(random, 2, 20))}
            for section in sorted(sections):
                yield _package(section, doi, random.randint(2010, 2025))


def _package(section: str, doi: str, year: int) -> Json:
    source = {"ID": section, "IDScheme": "DLMF scheme", "IDURL": f"https://dlmf.nist.gov/{section}"}
    target = {"ID": doi, "IDScheme": "doi"}
    return {
        "LinkPublicationDate": f"{year}-01-01",
        "LinkProvider": [{"Name": "Generated corpus"}],
        "RelationshipType": {"Name": "References"},
        "Source": {"Identifier": source, "Type": {"Name": "literature"}},
        "Target": {"Identifier": target, "Type": {"Name": "literature"}},
    }
