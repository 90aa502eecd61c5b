"""Formats that mathkg knows of but does not read, and the export to choose instead of each."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Skipped
from mathkg.model.errors import InputError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format

_FROM_ENDNOTE = 'in EndNote, export with the style "RefMan (RIS) Export"; elsewhere choose RIS or BibTeX'
_KNOWN = (
    ("MODS", r"\A(?=<).*?<(?:\w+:)?mods(?:Collection)?[\s>]", "export MARCXML, RIS or BibTeX instead"),
    ("EndNote XML", r"\A<.*?<records>\s*<record>.*?<(?:ref-type|titles|contributors)[\s>]", _FROM_ENDNOTE),
    ("EndNote's tagged format", r"^%0 [A-Z][\w ]+\s+^%\w ", _FROM_ENDNOTE),
    ("RefWorks' tagged format", r"^RT [A-Z][\w, ]+\s+^[A-Z]\w ", "export RIS or BibTeX instead"),
    ("Web of Science's plain text", r"\AFN [^\r\n]*\s+VR 1", "export RIS or Excel instead"),
    ("PubMed's own format", r"\APMID- |\A<.*?<PubmedArticle[\s>]", "save the results as CSV instead"),
    ("MARC as text", r"\A=LDR  ", "export MARCXML or ISO 2709 (.mrc) instead"),
    ("Word's list of sources", r"\A(?=<).*?<b:Sources[\s>]", "export RIS or BibTeX from a reference manager instead"),
    ("Elsevier's own XML", r"\A(?=<).*?elsevier\.com/xml/", "export RIS or BibTeX, or ask for JATS instead"),
    (
        "OJS's native XML",
        r"\A(?=<).*?xmlns=.http://pkp\.sfu\.ca",
        "harvest the journal, or export Crossref XML instead",
    ),
    ("DOAJ XML", r"\A(?=<).*?<(?:\w+:)?journalTitle>", "harvest oai_dc, or export Crossref XML instead"),
    ("DataCite XML", r"\A(?=<).*?datacite\.org/schema/kernel", "export DataCite JSON or Dublin Core instead"),
    (
        "a repository's own format",
        r"\A(?=<).*?verb=.(?:ListRecords|GetRecord)\b",
        "ask the repository for oai_dc instead",
    ),
    ("a database of a reference manager", r"\ASQLite format 3\0", "export RIS, BibTeX or CSL JSON from it instead"),
)


def _advice(file: InputFile) -> str | None:
    head = file.head[:16_384].replace("\r", "\n")
    for name, pattern, instead in _KNOWN:
        if re.search(pattern, head, re.M | re.S):
            return f"this is {name}, which mathkg does not read; {instead}"
    return None


def _read(file: InputFile) -> Iterator[Entry]:
    reason = _advice(file) or "this is none of the formats for which mathkg has advice; leave out --format"
    if file.named:
        raise InputError(file.at(), reason)
    yield Skipped(file.at(), reason)


FORMAT = Format("a format that is only recognised, to advise another export", lambda file: bool(_advice(file)), _read)
