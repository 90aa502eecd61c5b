"""Printing for people. File names and loaded text can hold control characters, which a terminal would obey."""

import sys

_OBEYED = (*range(9), *range(11, 32), *range(127, 160), *range(0x2028, 0x202F), *range(0x2066, 0x206A))
_SPELT_OUT = {code: f"\\u{code:04x}" for code in (*_OBEYED, *range(0xD800, 0xE000))}


def printable(text: str) -> str:
    """With every control character but tab and line feed spelt out, in a way that also suits JSON."""
    return text.translate(_SPELT_OUT)


def show(*lines: str) -> None:
    """Print a result, on standard output."""
    print(printable("\n".join(lines)))


def say(text: str) -> None:
    """Print a message, on standard error."""
    print(printable(text), file=sys.stderr)
