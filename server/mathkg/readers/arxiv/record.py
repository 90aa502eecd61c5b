"""A Record from what arXiv knows of an e-print, whichever format that came in."""

import re
from dataclasses import dataclass

from mathkg.model.identifiers import identifier_set, parse_identifier
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, Keyword, Record, WebLink
from mathkg.model.references import Relation
from mathkg.model.tex import split_formulas
from mathkg.model.venues import Series
from mathkg.model.wording import Variant
from mathkg.readers.bibtex.fields import plain
from mathkg.readers.dublin_core.citations import in_journal
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.format import RecordError

_BETWEEN_DOIS = re.compile(r"\s+|[,;](?=10\.[0-9]{4,}/)")
_MSC_CODE = re.compile(r"\b[0-9]{2}(?:[A-Z-][0-9]{2}|[A-Z]xx|-XX)\b", re.I)


@dataclass(frozen=True)
class Eprint:
    """arXiv's fields, as their submitter typed them. An absent one is empty."""

    id: str
    title: str
    authors: list[Contributor]
    submitted: str
    """The day of the first version, in ISO 8601."""
    abstract: str
    categories: list[str]
    msc: str
    comments: str
    journal_ref: str
    doi: str
    report_number: str = ""
    licence: str = ""


def eprint_record(eprint: Eprint) -> Record:
    """Raises RecordError without an arXiv id or a title. The first DOI is the paper's, and others are of errata."""
    if not (arxiv := parse_identifier("arxiv", eprint.id)):
        raise RecordError(f"{eprint.id!r:.100} is not an arXiv id")
    if not (title := typed_text(eprint.title)):
        raise RecordError(f"the record of {arxiv.value} has no title")
    dois = [doi for text in _BETWEEN_DOIS.split(eprint.doi) if (doi := parse_identifier("doi", text.rstrip(",;")))]
    date = _first_date(arxiv.value, eprint.submitted)
    abstract = "\n\n".join(filter(None, map(typed_text, re.split(r"\n\s*\n|\n  (?=[^\s])", eprint.abstract))))
    notes = (eprint.comments, eprint.report_number and f"Report number: {eprint.report_number}")
    citation = typed_text(eprint.journal_ref)
    cited = in_journal(citation, title, [person.family for person in eprint.authors if person.family])
    return Record(
        identifiers=identifier_set([arxiv, *dois[:1]]),
        item_type=ItemType.PREPRINT,
        title=title,
        contributors=tuple(person for person in eprint.authors if person.name),
        year=date[:4] or None,
        date=date or None,
        citation=citation or None,
        series=(cited.series,) if cited.series != Series() else (),
        pages=cited.pages,
        article_number=cited.article_number,
        classifications=_codes(eprint.msc),
        keywords=tuple(map(Keyword, dict.fromkeys(eprint.categories))),
        abstracts=(Variant(abstract),) if abstract else (),
        notes=tuple(filter(None, map(typed_text, notes))),
        links=(WebLink(f"https://arxiv.org/abs/{arxiv.value}", "arxiv"),),
        licences=(eprint.licence,) if eprint.licence else (),
        related=tuple(Relation(identifiers=(doi,)) for doi in dois[1:]),
    )


def typed_text(text: str) -> str:
    """Submitters type TeX or plain text as they please. Only a text with a command in its prose is taken for TeX."""
    is_tex = any(isinstance(span, str) and "\\" in span for span in split_formulas(text))
    return plain(re.sub(r"(?<!\\)%", r"\\%", text)) if is_tex else " ".join(text.split())


def _first_date(arxiv_id: str, submitted: str) -> str:
    """The id tells the month of the first version. A later date is that of a revision."""
    if not (found := re.search(r"(?:^|/)([0-9]{2})(0[1-9]|1[0-2])", arxiv_id)):
        return submitted
    month = f"{'19' if found[1] > '90' else '20'}{found[1]}-{found[2]}"
    return submitted if re.fullmatch(r"\d{4}-\d\d-\d\d", submitted) and submitted[:7] <= month else month


def _codes(text: str) -> tuple[Classification, ...]:
    """The field is free text: ``Primary 05C15; Secondary 05C35 (2010)``."""
    return tuple(leading_codes(" ".join(_MSC_CODE.findall(text)), are_codes=True)[0])
