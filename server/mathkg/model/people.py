"""People as one document names them."""

from dataclasses import dataclass
from enum import StrEnum

from mathkg.model.wording import Variant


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
    """A person or organisation as one record names them, with their role in it."""

    name: str | None = None
    """As printed; ``Family, Given`` where the parts are known."""
    role: Role = Role.AUTHOR
    codes: tuple[str, ...] = ()
    """zbMATH author codes. One names the person; several are candidates."""
    aliases: tuple[str, ...] = ()
    checked: str | None = None
    """zbMATH's mark for how the code was assigned."""
    family: str | None = None
    given: str | None = None
    suffix: str | None = None
    transliterations: tuple[Variant, ...] = ()
    affiliations: tuple[str, ...] = ()
    address: str | None = None
    """Postal. An e-mail address has no place in the model."""
    orcid: str | None = None
    """In canonical form."""
    uris: tuple[str, ...] = ()
    is_organisation: bool | None = None
    withheld: frozenset[str] = frozenset()
