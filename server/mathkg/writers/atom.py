"""Search results as Atom."""

from mathkg.writers.feed import ATOM, OPENSEARCH, Feed, FeedEntry, add_opensearch
from mathkg.writers.xml import Element, child, leaf, root, xml_document

MEDIA_TYPE = "application/atom+xml"
_A = f"{{{ATOM}}}"


def atom_document(feed: Feed) -> bytes:
    top = root(_A + "feed", {None: ATOM, "opensearch": OPENSEARCH})
    leaf(top, _A + "id", feed.links["self"])
    leaf(top, _A + "title", feed.title)
    leaf(top, _A + "updated", feed.updated.isoformat())
    leaf(child(top, _A + "author"), _A + "name", "mathkg")
    add_opensearch(top, feed, MEDIA_TYPE)
    for item in feed.items:
        _describe(child(top, _A + "entry"), item, feed)
    return xml_document(top)


def _describe(entry: Element, item: FeedEntry, feed: Feed) -> None:
    leaf(entry, _A + "id", item.urn)
    leaf(entry, _A + "title", item.title)
    child(entry, _A + "link", attributes={"href": item.url})
    leaf(entry, _A + "updated", feed.updated.isoformat())
    leaf(entry, _A + "published", item.published.isoformat() if item.published else None)
    for name in item.creators:
        leaf(child(entry, _A + "author"), _A + "name", name)
    leaf(entry, _A + "summary", item.citation)
