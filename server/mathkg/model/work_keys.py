"""Keys that two records of one work are likely to share although they share no identifier."""

import re
from hashlib import blake2b

from mathkg.model.folding import fold
from mathkg.model.name_keys import name_key
from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.titles import is_heading
from mathkg.model.years import year_in

_NUMBER = re.compile(r"[1-9][0-9]*")


def work_keys(record: Record) -> set[str]:
    """Of the first author with the title and year, and with the volume and first page, which outlast a typo."""
    makers = record.in_role(Role.AUTHOR) or record.in_role(Role.EDITOR)
    first, title = name_key(makers[0]) if makers else None, fold(record.title or "")
    if not (first and title) or is_heading(title):
        return set()
    title, keys = title.replace(" ", ""), set()
    page = _NUMBER.search(record.pages or record.article_number or "")
    for volume in filter(None, (_NUMBER.search(series.volume or "") for series in record.series)):
        keys |= {f"{title} in {volume[0]}", *([f"{volume[0]} {page[0]}"] if page else [])}
    if year := year_in(record.year):
        keys.add(f"{title} of {year}")
    return {blake2b(f"{first.family} {key}".encode(), digest_size=8).hexdigest() for key in keys}
