"""A limit on nesting for the RDF parsers, which have none."""

import re
from collections.abc import Callable, Iterator
from itertools import accumulate

from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import text_chunks


def shallow_text(file: InputFile, steps: Callable[[str], tuple[list[int], str]]) -> Iterator[str]:
    """The parsers recurse into JSON-LD and into triple terms, and too much of that ends the process."""
    limits, depth, pending = file.options.limits, 0, ""
    for chunk in text_chunks(file):
        changes, pending = steps(pending + chunk)
        depths = list(accumulate(changes, lambda level, change: max(level + change, 0), initial=depth))
        if max(depths) > limits.max_nesting_depth:
            raise limits.refusal(file.at(), "nested too deeply", "max_nesting_depth")
        depth = depths[-1]
        yield chunk


def json_steps(text: str) -> tuple[list[int], str]:
    """Each step into or out of a bracket, and what the next piece of text has to begin with."""
    pieces = re.sub(r"(?s)\\.", "", text).split('"')
    pending = ('"' if len(pieces) % 2 == 0 else "") + ("\\" if pieces[-1].endswith("\\") else "")
    return [1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", "".join(pieces[::2]))], pending


def triple_term_steps(text: str) -> tuple[list[int], str]:
    return [1 if bracket == "<<(" else -1 for bracket in re.findall(r"<<\(|\)>>", text)], text[-2:]
