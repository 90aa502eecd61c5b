"""The identifiers and links of an entry."""

import re
from collections import Counter
from collections.abc import Iterator

from mathkg.model.identifiers import (
    Identifier,
    identifier_in_url,
    identifier_named,
    identifier_set,
    identifiers_in_text,
    parse_identifier,
)
from mathkg.model.record import WebLink
from mathkg.readers.bibtex.fields import Fields, unescaped
from mathkg.readers.bibtex.inheritance import IDENTIFYING
from mathkg.readers.fields.web_links import typed_link

_ABOUT_ANOTHER = re.compile(
    r"errat|corrig|correct|addend|transl|\breprint|original|review of|appendix"
    r"|supplement|comment|sequel|\b(?:see|cf)\b",
    re.I,
)
_LINK = re.compile(r"(?:https?|ftp)://", re.I)


def stated_identifiers(fields: Fields, prefix: str = "") -> Iterator[Identifier]:
    for name in IDENTIFYING:
        for text in fields.verbatim(prefix + name):
            number = text.partition("(")[0] if name == "mrnumber" else text  # The review's code may be cut short.
            if found := (name == "zbmath" and parse_identifier("de", text)) or identifier_named(name, number):
                yield found
            else:
                fields.refuse(name, text, "an identifier of that type")


def own_identifiers(fields: Fields, links: tuple[WebLink, ...], remarks: list[str]) -> tuple[Identifier, ...]:
    """A link counts where no field gives that type; a remark last, and only if it is not about another work."""
    found = [*stated_identifiers(fields), *_eprints(fields)]
    linked = [identifier_in_url(link.url or "") for link in links]
    mentioned = [
        each for text in remarks if not _ABOUT_ANOTHER.search(text) for each in identifiers_in_text(unescaped(text))
    ]
    for candidates in (identifier_set(linked), identifier_set(mentioned)):
        counts = Counter(each.type for each in (*found, *candidates))
        found += [each for each in candidates if counts[each.type] == 1 and each.type != "isbn"]
    return identifier_set(found)


def web_links(fields: Fields) -> tuple[WebLink, ...]:
    urls = fields.verbatim("url") + [text for text in fields.verbatim("eprint") if _LINK.match(text)]
    return tuple(dict.fromkeys(map(typed_link, filter(None, urls))))


def _eprints(fields: Fields) -> Iterator[Identifier]:
    archive = fields.text("eprinttype", "archiveprefix") or "arxiv"
    for text in fields.verbatim("eprint"):
        if not _LINK.match(text):
            if found := identifier_named(archive, text):
                yield found
            else:
                fields.refuse("eprint", text, "an identifier of its archive")
    if fields.text("journal") == "CoRR" and (found := parse_identifier("arxiv", fields.text("volume") or "")):
        yield found
