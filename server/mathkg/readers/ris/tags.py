"""The tagged lines of a RIS file, gathered into records."""

import re
from collections.abc import Iterator
from itertools import chain

from mathkg.model.errors import Place
from mathkg.readers.csl.markup import unmarked
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import text_lines

DASH = r"[\u2010-\u2015\u2212-]"
"""A word processor turns the hyphen after a tag into a dash."""
# With one space before the dash, a wrapped line such as "II - The proof" would look the same.
_TAGGED = re.compile(rf"[\s\ufeff]*([A-Z][A-Z0-9])(\s{{1,3}}){DASH}(.*)", re.S)
_BARE_END = re.compile(rf"\s*ER\s*{DASH}?\s*")
_OF_A_WORK = ("TI", "T1", "CT", "AU", "A1", "DO")
_ONE_TO_A_LINE = {"AU", "A1", "A2", "A3", "A4", "ED", "KW", "UR", "L1", "L2", "SN"}


class Tags:
    """The values of one record by tag, with an account of what was not used."""

    def __init__(self, place: Place) -> None:
        self.place = place
        self.values: list[tuple[str, list[str]]] = []
        """Each tag with the lines of its value."""
        self.problems: list[str] = []
        self.size = 0
        """In characters."""
        self._asked = {"ID"}

    def has(self, *tags: str) -> bool:
        return any(tag in tags for tag, _ in self.values)

    @property
    def unused(self) -> set[str]:
        return {tag for tag, lines in self.values if any(lines)} - self._asked

    def verbatim(self, *tags: str) -> list[str]:
        """The values of all these tags, in the order of the file."""
        self._asked.update(tags)
        found = (
            text
            for tag, lines in self.values
            if tag in tags
            for text in (lines if tag in _ONE_TO_A_LINE else ["\n".join(lines).strip()])
        )
        return list(filter(None, found))

    def texts(self, *tags: str) -> list[str]:
        return list(filter(None, map(unmarked, self.verbatim(*tags))))

    def text(self, *tags: str) -> str | None:
        """The first value of the first of these tags that has one."""
        self._asked.update(tags)
        return next((" ".join(text.split()) for tag in tags for text in self.texts(tag)), None)


def tagged_records(file: InputFile) -> Iterator[Tags]:
    """A record runs from ``TY`` to ``ER``. A further ``TY`` begins another if both have a title, author or DOI."""
    record: Tags | None = None
    for run, is_ended in _runs(file):
        if not (record or is_ended or run.has("TY", *_OF_A_WORK)) and "" in run.values[-1][1][1:]:
            # Ovid writes a tag after ER, and then an empty line.
            file.notice_once(f"the tag {run.values[0][0]} stands between records, and is not used", run.place.position)
            continue
        if record and record.has("TY") and record.has(*_OF_A_WORK) and run.has(*_OF_A_WORK):
            record.problems.append("the record does not end with ER")
            yield record
            record = None
        if record:
            record.values += run.values
            record.size += run.size
            file.options.limits.check_record(record.place, record.size)
        record = record or run
        if is_ended:
            yield record
            record = None
    if record:
        record.problems.append("the last record does not end with ER, so the file may be cut short")
        yield record


def _runs(file: InputFile) -> Iterator[tuple[Tags, bool]]:
    """The tags up to each ``TY`` or ``ER``, and whether it is ``ER``. A line without a tag continues the one before."""
    run: Tags | None = None
    gap = 0
    for number, line in enumerate(chain(text_lines(file), [""]), 1):
        found = _TAGGED.match(line)
        if found and (run is None or len(found[2]) >= gap or found[2] != " " or found[1] in ("TY", "ER")):
            tag, value = found[1], found[3].strip()
        else:
            tag, value = "ER" if _BARE_END.fullmatch(line) else "", line.strip()
        if run and tag in ("TY", "ER"):
            yield run, tag == "ER"
            run = None
        if run is None and tag not in ("", "ER") and found:
            run, gap = Tags(file.at(f"line {number}")), len(found[2])
        if run:
            run.size += len(line)
            file.options.limits.check_record(run.place, run.size)
            if tag:
                run.values.append((tag, []))
            run.values[-1][1].append(value)
    if run:
        yield run, False
