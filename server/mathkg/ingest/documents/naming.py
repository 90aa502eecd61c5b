"""Records, and what changed in them, in the words of a report."""

from collections.abc import Iterator
from typing import Any

from mathkg.model.record import Record
from mathkg.model.venues import Book, Series

_WORDS = {
    "contributors": "authors",
    "classifications": "MSC codes",
    "item_type": "type",
    "series.title": "journal",
    "books.title": "book title",
    "series.issns": "ISSN",
    "books.isbns": "ISBN",
    "series": "journal",
    "books": "book",
    "zbmath": "zbMATH's data",
}
_VENUES: dict[str, type] = {"series": Series, "books": Book}


def quoted(text: str, most: int = 80) -> str:
    """In quotation marks, cut short if need be, and with control characters spelt out."""
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def named(record: Record) -> str:
    """A record in a message: ``'Linear algebra' (Miller, Anna, 2015)``."""
    details = filter(None, [*(person.name for person in record.contributors[:1]), record.year])
    title = quoted(record.title) if record.title else "a record without a title"
    return f"{title} ({', '.join(details):.60})".removesuffix(" ()")


def changes_between(old: Record, new: Record) -> str:
    """Such as ``changes year (was '2105'), keywords; drops pages (was '1-9')``."""
    lists: dict[str, list[str]] = {"changes": [], "adds": [], "drops": []}
    for path, before, after in _differences(old, new):
        name = _WORDS.get(path) or path.rpartition(".")[2].replace("_", " ")
        was = _in_words(before)
        lists["adds" if not before else "changes" if after else "drops"].append(
            f"{name} (was {quoted(was)})" if was else name
        )
    return "; ".join(f"{verb} {', '.join(dict.fromkeys(names))}" for verb, names in lists.items() if names)


def _differences(old: Record, new: Record) -> Iterator[tuple[str, Any, Any]]:
    for name, after in vars(new).items():
        if after == (before := getattr(old, name)):
            continue
        if name in _VENUES and len(before) <= 1 and len(after) <= 1:
            ours, theirs = (vars(next(iter(venues), _VENUES[name]())) for venues in (before, after))
            yield from ((f"{name}.{each}", ours[each], theirs[each]) for each in ours if ours[each] != theirs[each])
        else:
            yield name, before, after


def _in_words(value: object) -> str:
    """Of a text, of names and of identifiers; empty for anything longer."""
    if isinstance(value, tuple):
        texts = (getattr(each, "name", None) or getattr(each, "value", None) for each in value)
        return "; ".join(text for text in texts if isinstance(text, str))
    return str(value) if isinstance(value, str) else ""
