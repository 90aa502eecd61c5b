"""The released commits, against each of which every test in this folder runs."""

RELEASES = ("239df0b",)

CORRECTED: dict[str, dict[str, str]] = {
    "239df0b": {r"was '@(\w+)\{doc([0-9]+)', is '@\1\{\w+-\2'": "A BibTeX key was only a number, and is now readable."},
}
"""Wrong results that have been put right, which is no break: {commit: {pattern: what was wrong}}.

A pattern is a regular expression. It excuses the lines of a failing comparison in which it is found.
"""
