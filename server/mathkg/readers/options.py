"""What the operator can say about how input is read."""

from dataclasses import dataclass

from mathkg.model.errors import InputError, Place
from mathkg.model.settings import setting, setting_names


@dataclass(frozen=True)
class ReadLimits:
    heading = "Limits on input"

    max_record_chars: int = setting(16_000_000, "Most characters in one record, row or line of an input.")
    max_inflation: int = setting(250, "How many times its own size a compressed input may grow to.")
    max_archive_depth: int = setting(4, "Most archives or compressed files inside one another.")
    max_nesting_depth: int = setting(200, "Deepest nesting in an XML or RDF input.")
    max_entity_chars: int = setting(2_000, "Most characters that one XML entity may expand to.")

    def refusal(self, place: Place, what: str, name: str) -> InputError:
        return InputError(place, f"{what}: the limit is {getattr(self, name):,}; raise it with {setting_names(name)}")

    def check_record(self, place: Place, characters: int) -> None:
        if characters > self.max_record_chars:
            raise self.refusal(place, "a record has too many characters", "max_record_chars")


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    """A key of ``FORMATS``. Without it each file's content decides."""
    scheme: str | None = None
    """The MSC version of a list of classes."""
    from_scheme: str | None = None
    to_scheme: str | None = None
    """The MSC versions of the old and the new codes in a conversion table."""
    encoding: str | None = None
    """Of text files that have no byte-order mark."""
    lang: str | None = None
    """The language of translated labels."""
    columns: tuple[tuple[str, str], ...] = ()
    """Pairs of a field and the header of its column, for a table of documents."""
    may_be_empty: bool = False
    """Whether a file with nothing in it is taken to say that its source has no records."""
    limits: ReadLimits = ReadLimits()
