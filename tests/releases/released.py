"""The released commits, against each of which every test in this folder runs."""

RELEASES = ("239df0b",)

CORRECTED: dict[str, dict[str, str]] = {
    "239df0b": {r"\.bib .*'@\w+\{doc[0-9]+'": "A BibTeX key was only the document's number, and is now readable."},
}
"""Wrong results that have been put right, which is no break: {commit: {pattern: what was wrong}}.

A pattern is a regular expression. It excuses the lines of a failing comparison in which it is found.
"""
