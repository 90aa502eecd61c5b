"""The year in what a source gives as one."""

import re

_YEAR = re.compile(r"(?<![0-9])[12][0-9]{3}(?![0-9])")


def year_in(text: str | None) -> str | None:
    """The first four-digit year: ``1981`` of ``1981/82``, and none of ``to appear``."""
    found = _YEAR.search(text or "")
    return found[0] if found else None
