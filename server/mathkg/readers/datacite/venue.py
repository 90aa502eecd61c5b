"""Where a work appeared, which DataCite may say in a related item, a container and related identifiers."""

from mathkg.model.record import ItemType
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.readers.csl.item import Item

_HOLDS = (None, "IsPublishedIn", "IsPartOf")


def holder_of(work: Item) -> Item:
    """In the shape of ``container``. A related item may also be a work that is only cited."""
    item = next((each for each in work.parts("relatedItems") if each.text("relationType") in _HOLDS), Item({}))
    stated = {**item.values, "title": item.part("titles").values.get("title")}
    return Item({**work.part("container").values, **{name: value for name, value in stated.items() if value}})


def pages(holder: Item) -> str | None:
    return "-".join(dict.fromkeys(filter(None, map(holder.text, ("firstPage", "lastPage"))))) or None


def venues(work: Item, holder: Item, kind: ItemType | None) -> tuple[tuple[Series, ...], tuple[Book, ...]]:
    title, volume, issue = map(holder.text, ("title", "volume", "issue"))
    issns, isbns = _numbers(work, holder, "ISSN"), _numbers(work, holder, "ISBN")
    publisher = work.part("publisher", "name").text("name")
    if kind is ItemType.ARTICLE:
        series, book = Series(title, issns=issns, volume=volume, issue=issue, publisher=publisher), Book(isbns)
    elif kind in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER):
        series, book = Series(issns=issns, issue=issue), Book(isbns, publisher, title=title, volume=volume)
    else:
        series, book = Series(title, issns=issns, volume=volume, issue=issue), Book(isbns, publisher)
    return (series,) if series != Series() else (), (book,) if book != Book() else ()


def _numbers(work: Item, holder: Item, scheme: str) -> tuple[StandardNumber, ...]:
    stated = [(each, "relatedIdentifier") for each in work.parts("relatedIdentifiers")]
    stated += [(holder.part("relatedItemIdentifier"), "relatedItemIdentifier"), (holder, "identifier")]
    stated += [(each, "identifier") for each in work.parts("identifiers")]
    numbers = (
        each.text(key)
        for each, key in stated
        if each.text(f"{key}Type") in (scheme, f"E{scheme}") and each.text("relationType") in _HOLDS
    )
    return tuple(map(StandardNumber, dict.fromkeys(filter(None, numbers))))
