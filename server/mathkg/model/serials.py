"""What the documents of a serial show about it."""

from collections import Counter
from collections.abc import Iterable

import orjson

from mathkg.model.languages import language_code


def serial_type(item_types: Counter[str]) -> str:
    """zbMATH's name for it, from the IRIs of the documents' types."""
    in_books = sum(count for iri, count in item_types.items() if not iri.endswith("Article"))
    return "book_series" if 2 * in_books > item_types.total() else "journal_series"


def language_codes(stated: Iterable[str]) -> list[str]:
    """Each document states one language, or a JSON list."""
    names = (name for text in stated for name in (orjson.loads(text) if text.startswith('["') else [text]))
    return sorted({code for name in names if (code := language_code(name))})
