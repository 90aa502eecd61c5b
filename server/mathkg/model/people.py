"""People as one document names them."""

from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    AUTHOR = "author"
    EDITOR = "editor"
    TRANSLATOR = "translator"
    OTHER = "other"
    AUTHOR_REFERENCE = "author-reference"
    """zbMATH's name for someone who took part without being an author, such as the writer of an appendix."""
    BIOGRAPHIC_REFERENCE = "biographic-reference"
    """Someone the document is about."""


@dataclass(frozen=True)
class Contributor:
    name: str | None = None
    """As printed; ``Family, Given`` where the parts are known."""
    role: Role = Role.AUTHOR
    codes: tuple[str, ...] = ()
    """zbMATH author codes. One names the person; several are candidates."""
    aliases: tuple[str, ...] = ()
    checked: str | None = None
    """zbMATH's mark for how the code was assigned."""
    withheld: frozenset[str] = frozenset()
