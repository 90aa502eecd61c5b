"""What all zbMATH formats share: the marks for withheld and absent values, and how entries are named."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from mathkg.model.entries import ZBMATH, RecordEntry, Skipped
from mathkg.model.errors import Place
from mathkg.model.identifiers import TYPES, Identifier, identifier_in_url, parse_identifier
from mathkg.model.record import ItemType, Record, WebLink
from mathkg.model.stand_ins import is_minted
from mathkg.model.zbmath_terms import PLACEHOLDER as PLACEHOLDER
from mathkg.readers.format import RecordError

T = TypeVar("T")

ITEM_TYPES = {"j": ItemType.ARTICLE, "a": ItemType.BOOK_PART, "b": ItemType.BOOK, "p": ItemType.PREPRINT}
_MARKS = frozenset({PLACEHOLDER, "None", ""})
_NOTHING: frozenset[str] = frozenset()


class Values:
    """Checks the values for one model object, and notes under the model's field names which were withheld."""

    __slots__ = ("withheld",)

    def __init__(self) -> None:
        self.withheld = _NOTHING

    def text(self, value: object, name: str) -> str | None:
        if type(value) is str:
            value = value.strip()
            if value == PLACEHOLDER:
                self.withheld |= {name}
            elif value and value != "None":
                return value
            return None
        if value is None:
            return None
        if type(value) is int:
            return str(value)
        if type(value) is float and value.is_integer():
            return str(int(value))
        raise _wrong(name, "text", value)

    def number(self, value: object, name: str) -> int | None:
        if type(value) is int and 0 <= value < 10**18:
            return value
        text = self.text(value, name)
        if text and not (text.isascii() and text.isdigit() and len(text) <= 18):
            raise _wrong(name, "a whole number", value)
        return int(text) if text else None

    def texts(self, value: object, name: str) -> tuple[str, ...]:
        if type(value) is list and _are_plain(value):
            return tuple(value)
        found = [self.text(item, name if item != PLACEHOLDER else f"{name}.{i}") for i, item in self._list(value, name)]
        return tuple(filter(None, found))

    def fields(self, value: object, name: str) -> dict[str, Any]:
        if type(value) is dict:
            return value
        self._expect_nothing(value, name, "an object")
        return {}

    def objects(self, value: object, name: str) -> list[dict[str, Any]]:
        found = [
            item if type(item) is dict else self.fields(item, f"{name}.{i}") for i, item in self._list(value, name)
        ]
        return list(filter(None, found))

    def items(self, value: object, name: str) -> list[Any]:
        return [item for _, item in self._list(value, name)]

    def _list(self, value: object, name: str) -> Iterable[tuple[int, Any]]:
        if type(value) is list:
            return enumerate(value)
        self._expect_nothing(value, name, "a list")
        return ()

    def _expect_nothing(self, value: object, name: str, expected: str) -> None:
        if value is not None and (type(value) is not str or self.text(value, name)):
            raise _wrong(name, expected, value)


def _are_plain(items: list[Any]) -> bool:
    """The usual case, which needs no cleaning."""
    try:
        return _MARKS.isdisjoint(items) and list(map(str.strip, items)) == items
    except TypeError:
        return False


def _wrong(name: str, expected: str, value: object) -> RecordError:
    found = "a list" if isinstance(value, list) else "an object" if isinstance(value, dict) else f"{value!r:.60}"
    return RecordError(f"{name} should be {expected}, not {found}")


def de_number(text: str | None) -> Identifier | None:
    """In zbMATH's formats, mathkg gives its own number to a document that has no DE number."""
    if not text or is_minted(text):
        return None
    if not (found := parse_identifier("de", text)):
        raise RecordError(f"{text!r:.60} is not a zbMATH document id")
    return found


def own_code(text: str | None) -> tuple[Identifier | None, str | None]:
    """The Zbl, JFM or arXiv id that zbMATH files a document under, and the text if the id does not give it back."""
    if not text:
        return None, None
    found = parse_identifier("zbl", text) or parse_identifier("jfm", text)
    if found and found.value == text:
        return found, None
    return found or parse_identifier("arxiv", text), text


def link_identifier(link: WebLink) -> Identifier | None:
    """A link to zbMATH itself may lead to some other document, so it does not identify this one."""
    stated = link.identifier and link.kind in TYPES and parse_identifier(link.kind, link.identifier)
    found = stated or identifier_in_url(link.url or "")
    return found if found and found.type not in ("de", "zbl", "jfm") else None


def zbmath_entry(place: Place, kind: str, convert: Callable[[T], Record], parsed: T) -> RecordEntry | Skipped:
    try:
        record = convert(parsed)
        return RecordEntry(place, ZBMATH, f"{kind}:{_key(record)}", record)
    except RecordError as error:
        return Skipped(place, str(error))


def _key(record: Record) -> str:
    """The DE number. A record that zbMATH did not write may lack one, and goes by the next best thing."""
    if de := record.identifier("de"):
        return de
    for type_name in ("doi", "arxiv", "zbl", "jfm"):
        if value := record.identifier(type_name):
            return f"{type_name}:{value}"
    if record.title and record.year:
        return f"title:{record.year}:{record.title}"
    raise RecordError("the record has no zbMATH document id, no other identifier, and no title with a year")
