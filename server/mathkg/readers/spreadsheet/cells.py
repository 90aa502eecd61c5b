"""The values of one row. What a spreadsheet has turned into a number or a date is left out and reported."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mathkg.model.cells import unguarded
from mathkg.model.identifiers import Identifier, identifier_named, parse_identifier
from mathkg.model.record import Classification
from mathkg.model.venues import StandardNumber
from mathkg.readers.fields.subjects import leading_codes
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
_WEB = re.compile(r"(?:https?|ftp)://", re.I)
_BEFORE_DOI = re.compile(r"[;,\s]+(?=(?:doi:? ?|(?:https?://)?(?:dx\.)?doi\.org/)?10\.[0-9]{4,9}/)", re.I)
_ADVICE = "if a spreadsheet has changed it, format the column as text and enter it again"


class Cells:
    """A row's cells by field. ``problems`` gathers what the operator should be told about them."""

    def __init__(
        self, row: Mapping[str, str], columns: Mapping[str, Sequence[str]], links: Mapping[str, str] | None = None
    ) -> None:
        self._row, self._columns = row, columns
        self._links = {column: link for column, link in (links or {}).items() if _WEB.match(link)}
        self.problems: list[str] = []

    def each(self, field: str) -> list[tuple[str, str]]:
        """The name and text of each of the field's columns."""
        cells = ((column, unguarded(self._row[column])) for column in self._columns.get(field, ()))
        return [(column, "" if cell in _NOTHING else re.sub(r"\r\n?", "\n", cell)) for column, cell in cells]

    def raw(self, field: str) -> str:
        return "\n".join(text for _, text in self.each(field) if text)

    def hyperlinks(self, field: str) -> list[str]:
        return [self._links[column] for column in self._columns.get(field, ()) if column in self._links]

    def urls(self) -> list[str]:
        """A cell that shows a word such as *PDF* stands for its hyperlink. A linked title counts too."""
        urls: list[str] = []
        for column, text in self.each("url"):
            is_label = column in self._links and not _WEB.match(text)
            urls += [self._links[column]] if is_label else re.split(r"[;,\s]+(?=https?://)", text)
        return list(dict.fromkeys(filter(None, [*urls, *self.hyperlinks("title")])))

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
            r"(?<![0-9])(?:1[0-9]|20)[0-9]{2}(?![0-9])", text
        )
        if text and not found:
            self.refuse(field, text, "has no year of four digits")
        return found[0] if found else None

    def identifier(self, type_name: str) -> Identifier | None:
        linked = next(filter(None, (parse_identifier(type_name, link) for link in self.hyperlinks(type_name))), None)
        if not (text := self.text(type_name)):
            return linked
        if type_name == "doi":
            found = self._doi(text) or linked
        elif type_name == "pmid":
            found = identifier_named(type_name, integral(text)) if integral(text).isdecimal() else None
        else:
            found = parse_identifier(type_name, integral(text) if type_name in ("mr", "eudml") else text) or linked
        # From 2015 on, arXiv numbers have five digits; with four, a final zero has been dropped.
        if not found or (type_name == "arxiv" and re.fullmatch(r"(?:1[5-9]|[2-9][0-9])[0-9]{2}\.[0-9]{4}", text)):
            self.refuse(type_name, text, "is not such an identifier")
            return None
        return found

    def _doi(self, text: str) -> Identifier | None:
        """The first DOI in a cell, without the punctuation of the sentence that it was copied from."""
        first, *others = _BEFORE_DOI.split(re.sub(r"(?i)^doi:? ", "", text))
        first, _, remark = first.partition(" ")
        if remark and not remark.startswith(("(", "[")):
            return None  # The space may be a slip inside the DOI.
        found = parse_identifier("doi", first.rstrip(".,;\u200b"))
        if found and (rest := " ".join([remark, *others]).strip()):
            self.problems.append(f"{self._name('doi')}: only {found.value} is used, and {rest!r:.60} is left out")
        if found and re.search("[‐-―−]", found.value):
            self.problems.append(f"{self._name('doi')}: {found.value} has a dash, which is kept; is a hyphen meant?")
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
        version = re.search(r"[0-9]{4}", self._name("msc"))
        return tuple(replace(code, version=code.version or version[0]) if version else code for code in codes)

    def refuse(self, field: str, text: str, cause: str) -> None:
        self.problems.append(f"{self._name(field)}: {text!r:.60} {cause}, and is left out; {_ADVICE}")

    def _name(self, field: str) -> str:
        return ", ".join(self._columns.get(field, ()))
