"""Integer ids for what zbMATH has not numbered, since its clients expect one of every document, serial and program."""

import hashlib
import re

FIRST_MINTED_NUMBER = 1_000_000_001
"""Of the documents that have no DE number."""
FIRST_STAND_IN = 10**15
"""Far above every real id. Twice as much is still exact as a JavaScript number."""


def is_minted(number: str) -> bool:
    """Such a number means something only in the store that gave it."""
    return bool(re.fullmatch(r"[0-9]{1,18}", number)) and int(number) >= FIRST_MINTED_NUMBER


def real_id(number: int | None) -> int | None:
    """None for a stand-in, which comes back when a client corrects a document that it fetched."""
    return None if number and FIRST_STAND_IN <= number < 2 * FIRST_STAND_IN else number


def stand_in_id(key: str) -> int:
    """``key`` is the last step of the resource's IRI, unescaped: an ISSN or a slug. A real id stands for itself."""
    if key.isascii() and key.isdigit() and len(key) <= 18:
        return int(key)
    return FIRST_STAND_IN + int.from_bytes(hashlib.sha256(key.encode()).digest()[:8]) % FIRST_STAND_IN
