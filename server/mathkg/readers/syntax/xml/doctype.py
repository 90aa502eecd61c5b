"""What takes the place of a document's DTD, which is never opened."""

import re
from collections.abc import Iterator

from lxml import etree

_ROOT_AFTER_DOCTYPE = re.compile(r"<!DOCTYPE\s+([\w.:-]+)\s+(?:PUBLIC|SYSTEM)\b.*?<\1(?=[\s>])([^<>]*)", re.S)
_USUAL_PREFIXES = {
    "xlink": "http://www.w3.org/1999/xlink",
    "mml": "http://www.w3.org/1998/Math/MathML",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "ali": "http://www.niso.org/schemas/ali/1.0/",
    "oasis": "http://www.niso.org/standards/z39-96/ns/oasis-exchange/table",
}


class EmptyDtd(etree.Resolver):
    """Answers libxml2's every request for a file or URL with no text.

    ``load_dtd=False`` is not enough: with ``collect_ids=False``, libxml2 asks for the DTD all the same.
    """

    def resolve(self, system_url: str, public_id: str, context: object) -> object:  # type: ignore[override]
        # After resolve_empty, lxml would go on to libxml2's own loader.
        return self.resolve_string(" ", context, base_url=None)


def with_usual_prefixes(chunks: Iterator[str]) -> Iterator[str]:
    """The text with the namespaces declared that a JATS file may leave to its DTD."""
    text = next(chunks, "")
    if (start := text.find("<!DOCTYPE")) >= 0 and (root := _ROOT_AFTER_DOCTYPE.match(text, start)):
        declared = re.findall(r"xmlns:([\w.-]+)", root[2])
        missing = "".join(f' xmlns:{name}="{iri}"' for name, iri in _USUAL_PREFIXES.items() if name not in declared)
        text = text[: root.start(2)] + missing + text[root.start(2) :]
    yield text
    yield from chunks
