"""A work as the zbMATH REST API would give it."""

from random import Random

from benchmarks.synthetic.chance import chance, length, zipf
from benchmarks.synthetic.citations import Json, de_number, publisher, reference, series, source_text
from benchmarks.synthetic.language import family_name, given_name, prose, term, word
from benchmarks.synthetic.works import Literature, Work

WITHHELD = "zbMATH Open Web Interface contents unavailable due to conflicting licenses."
_LANGUAGES = ("English", "Russian", "French", "German", "Chinese")
_ARTICLE = {"code": "j", "description": "journal article"}
_BOOK = {"code": "b", "description": "book / book article"}


def record(literature: Literature, number: int) -> Json:
    work, random = literature.work(number), chance(literature.seed, "record", number)
    cited = literature.cited_by(work) if random.random() < 0.45 else []
    withheld = random.random() < 0.03
    people = [_person(WITHHELD, a.code) for a in work.authors] if withheld else _authors(literature, work)
    labels = literature.classification.labels
    return {
        "biographic_references": [],
        "contributors": {"authors": people, "author_references": [], "editors": []},
        "database": "Zbl",
        "datestamp": f"{max(work.year, 2005)}-{random.randint(1, 12):02}-{random.randint(1, 28):02}T12:00:00Z",
        "document_type": _ARTICLE if work.journal else _BOOK,
        "editorial_contributions": [_review(random, work)] if random.random() < 0.8 else [],
        "id": de_number(work),
        "identifier": f"{9000 + number // 100_000}.{number % 100_000:05}",
        "keywords": _keywords(random, work) if random.random() < 0.75 else [],
        "language": {"languages": random.choices(_LANGUAGES, (88, 5, 3, 3, 1)), "addition": [None]},
        "license": [],
        "links": _links(random, work),
        "msc": [{"code": code, "scheme": "msc2020", "text": labels[code].split(" [")[0]} for code in work.codes],
        "references": [reference(random, position, target) for position, target in enumerate(cited, 1)],
        "source": _source(work),
        "states": [["r", "item has references"]] if cited else [],
        "title": {"addition": None, "original": None, "subtitle": None, "title": WITHHELD if withheld else work.title},
        "year": str(work.year),
        "zbmath_url": f"https://zbmath.org/{de_number(work)}",
    }


def _authors(literature: Literature, work: Work) -> list[Json]:
    """As in a library's own files, two works in five have no author codes, and a third of those only initials."""
    style = chance(literature.seed, "byline", work.number).random()
    names = (f"{a.family}, {a.given[0] + '.' if style < 0.13 else a.given}" for a in work.authors)
    return [_person(name, a.code if style >= 0.4 else None) for name, a in zip(names, work.authors, strict=True)]


def _person(name: str, code: str | None) -> Json:
    return {"aliases": [], "checked": "1" if code else "0", "codes": [code] if code else [], "name": name}


def _keywords(random: Random, work: Work) -> list[str]:
    ranks = dict.fromkeys(zipf(random, 600, 2) for _ in range(length(random, 4, 15)))
    return [_keyword(work.topic, rank) for rank in ranks]


def _keyword(topic: int, rank: int) -> str:
    random = chance("keyword", topic, rank)
    return " ".join(term(random, topic) for _ in range(random.randint(1, 3)))


def _review(random: Random, work: Work) -> Json:
    signed = random.random() < 0.45
    withheld = not signed and random.random() < 0.3
    return {
        "language": "English",
        "reviewer": _reviewer(work.topic * 20 + zipf(random, 60)) if signed else dict.fromkeys(_reviewer(0)),
        "text": WITHHELD if withheld else prose(random, work.topic, length(random, 6, 60)),
        "contribution_type": "review" if signed else "summary",
    }


def _reviewer(number: int) -> Json:
    name = f"{given_name(number % 500)} {family_name(number)}"
    return {"author_code": f"reviewer.{word(number)}", "reviewer_id": str(number + 1), "name": name, "sign": name}


def _links(random: Random, work: Work) -> list[Json]:
    links = [{"identifier": work.doi, "type": "doi", "url": f"https://doi.org/{work.doi}"}] if work.doi else []
    if work.year > 2007 and random.random() < 0.3:
        arxiv = f"{9000 + work.number // 100_000}.{work.number % 100_000:05}"
        links.append({"identifier": arxiv, "type": "arxiv", "url": f"https://arxiv.org/abs/{arxiv}"})
    return links


def _source(work: Work) -> Json:
    book = {"book_id": de_number(work), "isbn": [], "publisher": publisher(work), "year": str(work.year)}
    return {
        "book": [] if work.journal else [book],
        "pages": work.pages if work.journal else None,
        "series": [series(work, work.journal)] if work.journal else [],
        "source": source_text(work),
    }
