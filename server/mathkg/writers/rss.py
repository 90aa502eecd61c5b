"""Search results as RSS 2.0."""

from email.utils import format_datetime
from html import escape

from mathkg.writers.dublin_core import DC
from mathkg.writers.feed import ATOM, OPENSEARCH, Feed, FeedEntry, add_opensearch
from mathkg.writers.xml import Element, child, leaf, root, xml_document

MEDIA_TYPE = "application/rss+xml"


def rss_document(feed: Feed) -> bytes:
    top = root("rss", {"atom": ATOM, "dc": DC, "opensearch": OPENSEARCH}, {"version": "2.0"})
    channel = child(top, "channel")
    leaf(channel, "title", feed.title)
    leaf(channel, "link", feed.links["alternate"])
    leaf(channel, "description", f"Documents found: {feed.total}")
    leaf(channel, "lastBuildDate", format_datetime(feed.updated, usegmt=True))
    add_opensearch(channel, feed, MEDIA_TYPE)
    for item in feed.items:
        _describe(child(channel, "item"), item)
    return xml_document(top)


def _describe(element: Element, item: FeedEntry) -> None:
    leaf(element, "guid", item.urn, {"isPermaLink": "false"})
    leaf(element, "title", item.title)
    leaf(element, "link", item.url)
    leaf(element, "description", escape(item.citation or "", quote=False))  # Readers take it for HTML.
    leaf(element, "pubDate", format_datetime(item.published, usegmt=True) if item.published else None)
    for name in item.creators:
        leaf(element, f"{{{DC}}}creator", name)
    leaf(element, f"{{{DC}}}date", item.date)
