"""One query, from the parameters of a URL or an object in a batch."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from werkzeug.exceptions import UnprocessableEntity

from mathkg.protocols.citation_matching.answers import probability_of
from mathkg.protocols.citation_matching.settings import MatchLimits
from mathkg.search.matching.citation import Citation

DEFAULT_COUNT, DEFAULT_SCORE = 3, 5
TEXTS = {"q": "text", "t": "title", "j": "journal", "y": "year", "v": "volume", "i": "issue", "p": "pages"}


@dataclass(frozen=True)
class Query:
    citation: Citation
    threshold: float
    limit: int


def read_query(values: Mapping[str, Any], limits: MatchLimits) -> Query:
    authors = values.get("a") or []
    listed = authors if isinstance(authors, list) else _text("a", authors).split(";")
    names = tuple(filter(None, (_text("a", name) for name in listed)))
    fields: dict[str, Any] = {field: _text(key, values.get(key)) for key, field in TEXTS.items()}
    limits.check("max_match_chars", sum(map(len, (*names, *fields.values()))), "characters in a citation")
    threshold = probability_of(_number(values, "m", DEFAULT_SCORE))
    if (count := _number(values, "n", DEFAULT_COUNT)) < 0 or count % 1:
        raise UnprocessableEntity("n must be a whole number from 0 up")
    return Query(Citation(authors=names, **fields), threshold, int(count))


def _text(key: str, value: object) -> str:
    if value is not None and type(value) not in (str, int):
        raise UnprocessableEntity(f"{key} must be text, not {value!r:.40}")
    return "" if value is None else str(value).encode(errors="replace").decode().strip()


def _number(values: Mapping[str, Any], key: str, default: int) -> float:
    value = values.get(key)
    try:
        number = default if value in (None, "") else float(str(value))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise UnprocessableEntity(f"{key} must be a number, not {value!r:.40}")
    return number
