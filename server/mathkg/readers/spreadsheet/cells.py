"""The values of one row. What a spreadsheet has turned into a number or a date is left out and reported."""

import re
from collections.abc import Mapping
from dataclasses import replace

from mathkg.model.cells import unguarded
from mathkg.model.identifiers import Identifier, parse_identifier
from mathkg.model.names import parse_name
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification
from mathkg.model.venues import StandardNumber
from mathkg.readers.fields.subjects import leading_codes
from mathkg.readers.spreadsheet.authors import listed_names
from mathkg.readers.syntax.tables.headers import integral

_NOTHING = {
    "",
    "-",
    "n/a",
    "N/A",
    "NA",
    "#N/A",
    "nan",
    "NaN",
    "NULL",
    "[No abstract available]",
    "[No author name available]",
}
_MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_MANGLED = re.compile(
    rf"[0-9]{{1,4}}([-/.])[0-9]{{1,2}}\1[0-9]{{2,4}}(?:[ T][0-9:]+)?|[0-9]{{1,2}}[-. /]+{_MONTH}(?:[-. /]+[0-9]+)?"
    rf"|{_MONTH}[-. /]+[0-9]{{1,2}}|[0-9][.,]?[0-9]*E\+[0-9]+|-[0-9]+|#[A-Z/0]+[!?]|#{{3,}}",
    re.I,
)
_ADVICE = "if a spreadsheet has changed it, format the column as text and enter it again"


class Cells:
    def __init__(self, row: Mapping[str, str], columns: Mapping[str, str]) -> None:
        self._row, self._columns = row, columns
        self.problems: list[str] = []

    def raw(self, field: str) -> str:
        cell = unguarded(self._row[self._columns[field]]) if field in self._columns else ""
        return "" if cell in _NOTHING else re.sub(r"\r\n?", "\n", cell)

    def text(self, field: str) -> str | None:
        return " ".join(self.raw(field).split()) or None

    def items(self, field: str, separator: str = r"[;,|\n]") -> list[str]:
        return [item.strip() for item in re.split(separator, self.raw(field)) if item.strip()]

    def numbering(self, field: str) -> str | None:
        """A volume, an issue or pages."""
        text = integral(self.text(field) or "")
        if _MANGLED.fullmatch(text):
            self.refuse(field, text, "is a date or a computed number")
            return None
        return re.sub(r"\s*(?:--|[-–—])\s*", "-", text) or None

    def year(self) -> str | None:
        field = "year" if self.text("year") else "date"
        text = integral(self.text(field) or "")
        found = re.fullmatch(r"[12][0-9]{3}(?:/[0-9]{2}(?:[0-9]{2})?)?", text) or re.search(
            r"\b(?:1[0-9]|20)[0-9]{2}\b", text
        )
        if text and not found:
            self.refuse(field, text, "has no year of four digits")
        return found[0] if found else None

    def identifier(self, type_name: str) -> Identifier | None:
        if not (text := self.text(type_name)):
            return None
        found = parse_identifier(type_name, integral(text) if type_name in ("mr", "eudml") else text)
        # From 2015 on, arXiv numbers have five digits; with four, a final zero has been dropped.
        if not found or (type_name == "arxiv" and re.fullmatch(r"(?:1[5-9]|[2-9][0-9])[0-9]{2}\.[0-9]{4}", text)):
            self.refuse(type_name, text, "is not such an identifier")
            return None
        return found

    def standard_numbers(self, field: str, type_name: str, medium: str | None = None) -> list[StandardNumber]:
        items = self.items(field, r"[;|\n]|,(?![0-9]+E\+)|(?<=[0-9Xx-]{8}) +(?=[0-9-]{8})")
        found = {item: parse_identifier(type_name, integral(item)) for item in items}
        for item in (item for item in items if not found[item]):
            self.refuse(field, item, f"is not an {type_name.upper()}")
        return [StandardNumber(number.value, medium) for number in found.values() if number]

    def classifications(self) -> tuple[Classification, ...]:
        codes, rest = leading_codes(self.raw("msc"), are_codes=True)
        if rest:
            self.refuse("msc", rest, "is not an MSC code")
        version = re.search(r"[0-9]{4}", self._columns.get("msc", ""))
        return tuple(replace(code, version=code.version or version[0]) if version else code for code in codes)

    def people(self, field: str, role: Role) -> list[Contributor]:
        names, doubtful = listed_names(self.raw(field))
        for text in doubtful:
            self.problems.append(
                f"{self._columns[field]}: {text!r:.80} may be one person or several, and is kept as one name;"
                " put a semicolon after each person"
            )
        return [Contributor(name, role) if name in doubtful else replace(parse_name(name), role=role) for name in names]

    def refuse(self, field: str, text: str, cause: str) -> None:
        self.problems.append(f"{self._columns[field]}: {text!r:.60} {cause}, and is left out; {_ADVICE}")
