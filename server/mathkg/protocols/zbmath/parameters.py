"""Query parameters. One that is missing or of the wrong type gets a 422 without the envelope, as at zbMATH."""

import re
from typing import NoReturn

from flask import abort, request
from werkzeug.exceptions import BadRequest

from mathkg.http.context import settings_of
from mathkg.model.settings import setting_names
from mathkg.protocols.zbmath.envelope import answer
from mathkg.protocols.zbmath.settings import ZbmathSettings

USUAL_SIZE = 100


def required(name: str) -> str:
    if name not in request.args:
        _refuse(name, "field required", "value_error.missing")
    return request.args[name]


def integer(name: str, default: int) -> int:
    text = request.args.get(name, str(default)).strip()
    if not re.fullmatch(r"[+-]?[0-9]{1,100}", text):
        _refuse(name, "value is not a valid integer", "type_error.integer")
    return int(text)


def page_size(name: str) -> int:
    most = settings_of(ZbmathSettings).max_zbmath_page
    if not 1 <= (size := integer(name, min(USUAL_SIZE, most))) <= most:
        raise BadRequest(f"{name} must be between 1 and {most}, the limit of {setting_names('max_zbmath_page')}.")
    return size


def window() -> tuple[int, int]:
    """The offset and the size of the page that is asked for."""
    page, size = integer("page", 0), page_size("results_per_page")
    if page < 0:
        raise BadRequest("page must be in [0,inf).")
    if (page + 1) * size > (most := settings_of(ZbmathSettings).max_zbmath_window):
        limit = f"{most}, the limit of {setting_names('max_zbmath_window')}"
        raise BadRequest(f"Result window is too large: (page + 1) * results_per_page is over {limit}. Use _all.")
    return page * size, size


def _refuse(name: str, message: str, kind: str) -> NoReturn:
    abort(answer({"detail": [{"loc": ["query", name], "msg": message, "type": kind}]}, 422))
