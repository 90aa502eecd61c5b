"""Keys for records that come without one."""

from mathkg.model.folding import fold
from mathkg.model.record import Record
from mathkg.readers.format import RecordError


def natural_key(record: Record) -> str:
    """The best identifier, or else title and year."""
    for type_name in ("doi", "de", "zbl", "jfm", "mr", "arxiv", "eudml"):
        if value := record.identifier(type_name):
            return f"{type_name}:{value}"
    if not record.title:
        raise RecordError("the record has neither a title nor an identifier")
    return f"title:{record.year or ''}:{fold(record.title)}"
