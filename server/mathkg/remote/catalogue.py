"""The catalogue of public downloads, which ``mathkg load`` knows by name."""

import re
import tomllib
from dataclasses import MISSING, dataclass, fields
from pathlib import Path

from mathkg.model.assets import DATA
from mathkg.model.errors import InputError, Place


@dataclass(frozen=True)
class Download:
    name: str
    url: str
    sha256: str
    licence: str
    attribution: str
    description: str = ""
    scheme: str | None = None
    """The MSC version, where the file does not say it."""
    lang: str | None = None
    """The language of the labels, where it is not English."""


_KEYS = [field.name for field in fields(Download) if field.name != "name"]
_REQUIRED = [field.name for field in fields(Download) if field.name in _KEYS and field.default is MISSING]


def read_catalogue(path: Path | None = None) -> dict[str, Download]:
    """The downloads in ``path``, or in the shipped catalogue, by name."""
    path = path or DATA / "sources.toml"
    return {name: _download(name, table, Place(str(path), f"[{name}]")) for name, table in _tables(path).items()}


def _tables(path: Path) -> dict[str, object]:
    try:
        content = path.read_bytes()
        utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
        return tomllib.loads(content.decode("utf-16" if utf16 else "utf-8-sig"))
    except OSError as error:
        raise InputError(Place(str(path)), f"the catalogue cannot be read: {error.strerror}") from error
    except ValueError as error:
        raise InputError(Place(str(path)), f"the catalogue is not TOML in UTF-8: {error}") from error


def _download(name: str, table: object, place: Place) -> Download:
    if not isinstance(table, dict):
        raise InputError(place, f"must be a table with the keys {', '.join(_REQUIRED)}")
    if fault := _fault(table):
        raise InputError(place, fault)
    return Download(name, **table)


def _fault(table: dict[str, object]) -> str | None:
    for key, value in table.items():
        if key not in _KEYS:
            return f"unknown key {key}; the keys are {', '.join(_KEYS)}"
        if not isinstance(value, str):
            return f"{key} must be text in quotes"
    if missing := [key for key in _REQUIRED if not table.get(key)]:
        return f"lacks {', '.join(missing)}"
    if not re.fullmatch(r"[0-9a-fA-F]{64}", str(table["sha256"])):
        return "sha256 must be 64 hexadecimal digits"
    return None
