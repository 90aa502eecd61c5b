"""The conventions that the JATS reader and writer share."""

import re
from urllib.parse import quote

from mathkg.model.record import ItemType

ARTICLE_NAMESPACE = "http://jats.nlm.nih.gov"
BOOK_NAMESPACE = "http://eudml.org/schema/2.0/eudml-book"
MATHML = "http://www.w3.org/1998/Math/MathML"
XLINK = "http://www.w3.org/1999/xlink"
HREF = f"{{{XLINK}}}href"
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
UNKNOWN_LANGUAGE = "und"

BOOK_TYPES = {ItemType.BOOK, ItemType.EDITED_BOOK, ItemType.PROCEEDINGS, ItemType.THESIS, ItemType.MULTIVOLUME}
MEDIA = {"ppub": "print", "epub": "electronic"}
CITED_ELEMENTS = {
    "title": "article-title", "container": "source", "series": "series", "volume": "volume", "issue": "issue",
    "year": "year", "edition": "edition", "publisher": "publisher-name", "publisher_location": "publisher-loc",
}  # fmt: skip
CONFERENCE_ELEMENTS = {
    "acronym": "conf-acronym", "location": "conf-loc", "date": "conf-date", "subject": "conf-theme",
    "number": "conf-num",
}  # fmt: skip
BOOK_ELEMENTS = {
    "publisher": "publisher-name", "publisher_location": "publisher-loc", "edition": "edition", "volume": "volume",
}  # fmt: skip
CUSTOM_FIELDS = {
    field: field.replace("_", "-")
    for field in (
        "provider", "citation", "original_title", "title_addition", "sequence_number", "article_number", "page_count",
        "part_type", "institution", "genre", "body_encoding",
    )
}  # fmt: skip
"""The fields of a record that can travel as ``custom-meta``, and their names there."""

_WEB_URL = re.compile(r"((?:https?|ftp)://[\w.-]+(?::[0-9]{1,5})?)([/?][^#]*)?(?:#(.*))?", re.I)
_NOT_IN_URL = re.compile(r"%(?![0-9a-fA-F]{2})|[\[\]#\x00-\x20]")


def web_url(text: str | None) -> str | None:
    """An absolute web address as XML Schema accepts it; None for anything else, such as ``mailto:``."""
    if not (found := _WEB_URL.fullmatch((text or "").strip())):
        return None
    path, fragment = (_NOT_IN_URL.sub(lambda bad: quote(bad[0]), part or "") for part in found.groups()[1:])
    return found[1] + path + (f"#{fragment}" if fragment else "")


def name_parts(name: str) -> tuple[str, str] | None:
    """The family and given names in ``Family, Given``."""
    parts = [part.strip() for part in name.split(",")]
    return (parts[0], parts[1]) if len(parts) == 2 and all(parts) else None
