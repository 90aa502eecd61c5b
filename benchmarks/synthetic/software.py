"""The software that works use. REST records have no field for it, so it comes in a second, OAI-PMH record."""

from collections.abc import Iterable, Iterator

from benchmarks.synthetic.chance import chance, length, zipf
from benchmarks.synthetic.citations import de_number
from benchmarks.synthetic.language import word
from benchmarks.synthetic.works import Literature, Work

_OPENING = """<?xml version="1.0" encoding="utf-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:zbmath="https://zbmath.org/zbmath/elements/1.0/"
 xmlns:oai_zb_preview="https://zbmath.org/OAI/2.0/oai_zb_preview/"><ListRecords>
"""


def software_answer(literature: Literature, numbers: Iterable[int]) -> Iterator[str]:
    """The pieces of a ``ListRecords`` answer with those of the works that use software."""
    yield _OPENING
    for number in numbers:
        random = chance(literature.seed, "software", number)
        if random.random() < 0.04:
            packages = {1 + zipf(random, 30_000, 2) for _ in range(length(random, 2, 12))}
            yield _record(literature.work(number), sorted(packages))
    yield "</ListRecords></OAI-PMH>\n"


def _record(work: Work, packages: list[int]) -> str:
    content = _element("document_id", de_number(work)) + _element("softwares", "".join(map(_software, packages)))
    return f"<record><metadata><oai_zb_preview:zbmath>{content}</oai_zb_preview:zbmath></metadata></record>\n"


def _software(number: int) -> str:
    return _element("software", _element("swmath_id", number) + _element("software_name", word(number).upper()))


def _element(name: str, content: object) -> str:
    return f"<zbmath:{name}>{content}</zbmath:{name}>"
