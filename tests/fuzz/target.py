"""What the three drivers share: atheris in ``__main__``, hypothesis in ``test_targets``, and ``growth``."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    check: Callable[[str], object]
    """Takes any text, and raises only if the product is at fault."""
    seeds: Sequence[str]
    """Valid inputs to start from."""
    fragments: Sequence[str]
    """Pieces of the language, to splice in and to repeat."""
    timed: Callable[[str], object]
    """The product's own part of ``check``, which must take linear time."""
    longest: int = 64_000
    """Characters of the long inputs."""


AWKWARD = (*" \n\t\0\\\"'()*-.:/09", "\u00a0", "²", "٣", "ſ", "İ", "\u212a", "ß", "–", "é", "\u0301", "数", "\ud800")
"""White space, digits and letters that are not ASCII but pass for it in some test or change of case."""
