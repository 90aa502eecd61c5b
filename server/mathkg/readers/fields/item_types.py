"""The words that repositories and reference managers have for the type of an item."""

import re

from mathkg.model.record import ItemType

_WORDS = {
    ItemType.ARTICLE: "journalarticle articlejournal j ar review letter note",
    ItemType.CONFERENCE_PAPER: "inproceedings proceedingspaper conferenceobject paperconference",
    ItemType.BOOK_PART: "booksection bookchapter chapter incollection inbook",
    ItemType.BOOK: "monograph b",
    ItemType.EDITED_BOOK: "collection",
    ItemType.PROCEEDINGS: "conferenceproceedings",
    ItemType.THESIS: "dissertation phdthesis doctoralthesis masterthesis mastersthesis bachelorthesis",
    ItemType.MULTIVOLUME: "mvbook",
    ItemType.PREPRINT: "workingpaper manuscript unpublished",
    ItemType.REPORT: "techreport technicalreport",
}
_TYPES = {word: kind for kind, words in _WORDS.items() for word in (kind.replace("-", ""), *words.split())}


def item_type_named(text: str) -> ItemType | None:
    """Of ``Article; Early Access`` the first part counts, and of ``info:eu-repo/semantics/article`` the last."""
    return _TYPES.get(re.sub(r"[\W_]", "", text.partition(";")[0].rpartition("/")[2].lower()))
