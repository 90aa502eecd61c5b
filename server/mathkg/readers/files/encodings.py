"""What the first bytes of a file say about its encoding."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Every format that we read begins with ASCII, so the zero bytes give a wide encoding away.
_ZEROS = (
    (rb"([^\0]\0\0\0){2}", "utf-32-le"),
    (rb"(\0\0\0[^\0]){2}", "utf-32-be"),
    (rb"([^\0]\0){2}", "utf-16-le"),
    (rb"(\0[^\0]){2}", "utf-16-be"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


def marked_encoding(head: bytes) -> str | None:
    by_mark = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    return by_mark or next((name for zeros, name in _ZEROS if re.match(zeros, head)), None)


def declared_encoding(head: bytes) -> str | None:
    """The encoding in an XML declaration, unless it is a Unicode one, which the bytes themselves would show."""
    found = _DECLARATION.match(head)
    return found[1].decode() if found and not found[1].lower().startswith(b"utf") else None


def is_text_encoding(name: str) -> bool:
    try:
        b"text".decode(name, "ignore")
    except (LookupError, ValueError):
        return False
    return True
