"""The tagged lines of a RIS file, gathered into records."""

import re
from collections.abc import Iterator

from mathkg.model.errors import Place
from mathkg.readers.csl.markup import unmarked
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import text_lines

# With one space before the dash, a wrapped line such as "II - The proof" would look the same.
_TAGGED = re.compile(r"[\s\ufeff]*([A-Z][A-Z0-9])(\s{1,3})-(.*)", re.S)
_BARE_END = re.compile(r"\s*ER\s*-?\s*")
_ONE_TO_A_LINE = {"AU", "A1", "A2", "A3", "A4", "ED", "KW", "UR", "L1", "L2", "SN"}


class Tags:
    """The values of one record by tag, with an account of what was not used."""

    def __init__(self, place: Place) -> None:
        self.place = place
        self.values: list[tuple[str, list[str]]] = []
        """Each tag with the lines of its value."""
        self.problems: list[str] = []
        self._asked = {"ID"}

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
    """A record runs from ``TY`` to ``ER``, and a line without a tag continues the one before it."""
    record: Tags | None = None
    size, gap = 0, 0
    for number, line in enumerate(text_lines(file), 1):
        found = _TAGGED.match(line)
        if found and (record is None or len(found[2]) >= gap or found[2] != " " or found[1] in ("TY", "ER")):
            tag, value = found[1], found[3].strip()
        else:
            tag, value = "ER" if _BARE_END.fullmatch(line) else "", line.strip()
        if record and (tag == "ER" or (tag == "TY" and _has_type(record))):
            if tag == "TY":
                record.problems.append("the record does not end with ER")
            yield record
            record = None
        if record is None and tag not in ("", "ER") and found:
            record, size, gap = Tags(file.at(f"line {number}")), 0, len(found[2])
        if record:
            file.options.limits.check_record(record.place, size := size + len(line))
            if tag:
                record.values.append((tag, []))
            record.values[-1][1].append(value)
    if record:
        record.problems.append("the last record does not end with ER, so the file may be cut short")
        yield record


def _has_type(record: Tags) -> bool:
    return any(tag == "TY" for tag, _ in record.values)
