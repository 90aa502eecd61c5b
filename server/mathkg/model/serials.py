"""What the documents of a serial show about it."""

from collections import Counter
from collections.abc import Iterable

import orjson

from mathkg.model.languages import language_code


def serial_type(item_types: Counter[str]) -> str:
    """zbMATH's name for it, from the IRIs of the documents' types."""
    return "journal_series" if any(iri.endswith("Article") for iri in item_types) else "book_series"


def language_codes(stated: Iterable[str]) -> list[str]:
    """Each document states one language, or a JSON list."""
    names = (name for text in stated for name in (orjson.loads(text) if text.startswith('["') else [text]))
    return sorted({code for name in names if (code := language_code(name))})
