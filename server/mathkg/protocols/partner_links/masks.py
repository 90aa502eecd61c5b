"""Field masks such as ``{Source{Identifier{ID}},*}``, which keep only some keys of an answer."""

import re
from typing import Any

from flask import request
from werkzeug.exceptions import BadRequest

Mask = dict[str, "Mask"]
"""A key with an empty mask is kept whole."""


def masked(answer: Any) -> Any:
    text = request.headers.get("X-Fields") or request.headers.get("X-Field")
    return _apply(parse_mask(text), answer) if text else answer


def parse_mask(text: str) -> Mask:
    text = "all" + text if text.lstrip().startswith("{") else f"all{{{text}}}"
    open_masks: list[Mask] = [{}]
    last: Mask | None = None
    for token in re.findall(r"[{},]|[^{},\s]+", text):
        if token == "{" and last is not None:
            open_masks.append(last)
        elif token == "}" and len(open_masks) > 1:
            open_masks.pop()
        elif token in "{}" or (token != "," and last is not None):
            raise BadRequest(f"The field mask is malformed at {token!r}.")
        last = None if token in "{}," else open_masks[-1].setdefault(token, {})
    if len(open_masks) > 1 or len(open_masks[0]) > 1:
        raise BadRequest("The braces of the field mask do not match.")
    return open_masks[0]["all"]


def _apply(mask: Mask, value: Any) -> Any:
    if isinstance(value, list):
        return [_apply(mask, item) for item in value]
    if not mask or not isinstance(value, dict):
        return value
    return {key: _apply(mask.get(key, {}), item) for key, item in value.items() if key in mask or "*" in mask}
